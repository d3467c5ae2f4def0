//! A valid project with most kinds of name in it, for the property tests. Few names are used for
//! many things, so that they are easily confused.

pub const PROJECT: &str = r#"
import "shapes"
module algebra = import "algebra"

module sums = algebra.mk_fold { type t = f32 def zero = 0f32 def add (a: t) b = a + b }
open sums

def limit = 3i64

def grow k ({x, y}: point) = {x = x * k, y}

def spread [n] (ps: [n]point) k =
  let xs = map (\p -> (grow k p).x) ps
  let xs[0] = k
  let [m] (big: [m]f32) = filter (> k) xs
  let (a, b) = unzip (zip big (iota m))
  let step acc x = acc + x
  in (fold a, b, loop k for x in a do step k x)

def countdown (n: i64) : i64 = if n <= 0 then limit else countdown (n - 1)

def clear [n] (xs: *[n]u8) = loop xs for i < n do xs with [i] = 0

def pair xs ys = zip xs ys

def tally n =
  let count = 0i64
  let {count, total} = loop {count, total} = {count, total = 1f64} for i < n do {count = count + i, total}
  let (count, total) = loop (count, total) while count > limit do (count - 1, f64.(total * pi))
  in (replicate count total, iota (n + limit))

entry main (s: f32) =
  let shapes = [#circle s, #box {x = s, y = 1}]
  let areas = map area shapes
  in sums.(fold areas) +++ algebra.first (s, true)
--- shapes.fut
type point = {x: f32, y: f32}
type shape = #circle f32 | #box point
type~ bag 't = ?[n].([n]t, [n]bool)

def (+++) a b = a + b + 0f32

def area (s: shape) =
  match s
  case #circle r -> f32.pi * r * r
  case #box {x, y} -> x * y

def size 't (b: bag t) = let (xs, _) = b in length xs
def apply '^a '^b (f: (x: a) -> b) x = f x
--- algebra.fut
module type monoid = {
  type t
  val zero : t
  val add : t -> t -> t
}

module type fold = {
  include monoid
  val fold [n] : [n]t -> t
}

module mk_fold (M: monoid) : fold with t = M.t = {
  open M
  local def go xs = reduce add zero xs
  def fold [n] (xs: [n]t) = let sum = go xs in sum
}

module counter : { type c val start : c module inner : { val next : c -> c } } = {
  type c = i32
  def start = 0i32
  module inner = { def next c = c + 1i32 }
}

def first (a, _) = a
def two = let one = counter.inner.next counter.start in counter.inner.next one
"#;
