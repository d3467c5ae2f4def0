-- | A point in the plane.
type point = {x: f32, y: f32}

type shape = #circle point f32 | #box point point

module type monoid = {
  type t
  val zero : t
  val add : t -> t -> t
}

module sum : monoid with t = f32 = {
  type t = f32
  def zero : t = 0
  def add (a: t) (b: t) = a + b
}

module tag : {type t val make : i64 -> t val size : t -> i64} = {
  type t = i64
  def make (n: i64) = n
  def size (n: t) = n
}

def origin : point = {x = 0, y = 0}

def (+^) (a: point) (b: point) : point = {x = a.x + b.x, y = a.y + b.y}

def area (s: shape) =
  match s
  case #circle _ r -> f32.pi * r * r
  case #box a b -> (b.x - a.x) * (b.y - a.y)
