-- case: a misspelt name, used twice
def area (radius: f32) = raduis * raduis
-- case: a binding that is never used
def speed (distance: f32) (duration: f32) = distance / time
-- case: a name that is out of reach
def area (w: f32) = (let h = 2 * w in h) * h
-- case: a misspelt module
module vector = { def zero = 0f32 }
def origin = vectr.zero
-- case: a misspelt member
module vector = { def zero = 0f32 }
def origin = vector.zeros
-- case: a type for a value
type metres = f32
def far = metres
