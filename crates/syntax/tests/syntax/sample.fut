-- | A little of everything, to be edited at random.

import "lib/vectors"
open import "other"

-- | A point.
-- In two dimensions.
type point = {x: f32, y: f32}

type~ shape [n] 't = #dot point | #path ([n]point) t

module type field = {
  type t
  -- | Addition.
  val + : t -> t -> t
  val sum [n] : (xs: [n]t) -> ?[m].[m]t
  module inner : {val zero : t}
}

module plane (F: field) : field with t = F.t = {
  type t = F.t

  local def twice x = x F.+ x

  #[inline]
  def (a: t) + b = F.(a + b)

  module inner = {
    def zero = ???
    module deeper = { def one = 1 let two = 2 }
  }

  def sum [n] (xs: [n]t) =
    let total = loop acc = inner.zero for i < n do acc + xs[i]
    let pair = {left = total, right = (1, 2.5e3f32)}
    in [pair.left]
} : {type t val sum [n] : [n]t -> [n + 1]t} with t = F.t

let old_style = "naïve \"text\"" -- a comment
let older = 'x'

module lifted = \(F: field) -> plane F

def classify (s: shape [2] i32) =
  match s
  case #dot {x, y = _} -> if x < 0 then -1 else 0x1F
  case #path ps _ ->
    let qs = copy ps
    let qs[0] = ps[1]
    in map (\p -> p.x) qs[::-1]
       |> reduce (+) 0
       |> i32.f32

entry main (n: i64) =
  assert (n > 0) (map (.0) (zip (0..2..<n) (iota n) :> [n](i64, i64)) with [0] = n `i64.max` 1)
