-- case: too few arguments
def mix (a: f32) (b: f32) (t: f32) = a + t * (b - a)
def middle : f32 = mix 0 10
-- case: too few arguments, noticed later
def total (xs: []f32) : f32 =
  let sum = reduce (+) 0f32
  in sum + xs[0]
-- case: an argument left out in the middle
def total (xs: []f32) = reduce (+) xs
def picked (flag: bool) (k: i64) (x: f32) = if flag then x else f32.i64 k
def one = picked true 1f32
-- case: an extra argument
def half (x: f32) = x / 2
def one = half true 2
-- case: a call without its parentheses
def size (x: f32) = f32.sqrt f32.abs x
-- case: swapped arguments
def roots (xs: []f32) = map xs f32.sqrt
-- case: swapped arguments of a polymorphic function
def filled (n: i64) (x: f32) = replicate x n
-- case: a tuple for arguments
def least (x: f32) (y: f32) : f32 = f32.min(x, y + 1)
-- case: arguments for a tuple
def area (w: f32, h: f32) = w * h
def six = area 2 3
-- case: a space before an index
def first (xs: []f32) = xs [0]
-- case: a space before an index in an argument
def root (xs: []f32) = f32.sqrt xs [0]
-- case: no space before an array
def three = f32.sum[1, 2]
-- case: a negative argument
def one = f32.abs -1
-- case: not a function
def area (w: f32) (h: f32) = w h
-- case: a pipe
def roots (xs: []i32) = xs |> map f32.sqrt
-- case: a lambda with too few parameters
def sum (xs: []f32) = reduce (\x -> x + 1f32) 0 xs
-- case: an earlier argument decides
def joined (xs: []f32)
           (ys: []i32) = xs ++ ys
