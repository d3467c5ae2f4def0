-- case: missing members
module type counter = { type t val start : t val next : t -> t }
module up : counter = {
  type t = i32
  def begin = 0i32
}
-- case: a member of another type
module type rows = { type item val fill [n] : [n]item -> item -> [n]item }
module floats : rows = {
  type item = f32
  def fill [n] (_: [n]i32) (x: i32) = replicate n x
}
-- case: an argument that is defined elsewhere
module twice (P: { val step : f32 }) = { def step = 2 * P.step }
module small = { def step = 1u8 }
module big = twice small
