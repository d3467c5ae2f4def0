-- Each mistake is reported once, and hides no other.

def two_mistakes (x: f32) (b: bool) =
  let a = x && b --! type-mismatch
  let c = if x then 1u8 else 2 --! type-mismatch --: c: u8
  in (a, c)

def lost x = missing x + 1 --! unknown-name
def uses_lost (y: f64) : f64 = lost y

def promised (xs: []f32) : []f32 = absent xs --! unknown-name
def uses_promised = length (promised [1, 2])

def shape_and_size [n] (xs: [n]f32) =
  let b : bool = xs[0] --! type-mismatch
  let ys : [n + 1]f32 = xs --! size-mismatch
  in (b, ys)
