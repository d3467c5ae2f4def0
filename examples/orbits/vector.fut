-- | Vectors in the plane, over any kind of real number.

-- | What the simulation needs from a vector.
module type vector = {
  type scalar
  type vec = {x: scalar, y: scalar}

  val zero : vec
  val add : vec -> vec -> vec
  val sub : vec -> vec -> vec

  -- | Stretches a vector by a factor.
  val scale : scalar -> vec -> vec

  -- | The length of a vector.
  val norm : vec -> scalar
}

module mk_vector (R: real) : vector with scalar = R.t = {
  type scalar = R.t
  type vec = {x: scalar, y: scalar}

  def zero = {x = R.i32 0, y = R.i32 0}
  def add (a: vec) (b: vec) = R.({x = a.x + b.x, y = a.y + b.y})
  def sub (a: vec) (b: vec) = R.({x = a.x - b.x, y = a.y - b.y})
  def scale factor ({x, y}: vec) = R.({x = factor * x, y = factor * y})
  def norm ({x, y}: vec) = R.hypot x y
}
