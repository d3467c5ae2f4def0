-- case: an invented size
def positive [n] (xs: [n]f32) : [n]f32 =
  let kept = filter (> 0) xs
  in kept
-- case: two invented sizes
def paired (xs: []f32) = zip (filter (> 0) xs) (filter (< 0) xs)
-- case: two sizes of one name
def grown (n: i64) =
  let xs = iota n
  let n = length (filter (> 0) xs)
  in zip xs (iota n)
-- case: a size that a local hides
def paired [n] [m] (xs: [n]f32) (ys: [m]f32) = \(n: bool) -> (n, zip xs ys)
-- case: constants
def norm (v: [3]f32) = f32.sum v
def flat = norm [1, 2]
-- case: the order of a sum
type row [n] = [n]f32
def joined [n] [m] (xs: row [n]) (ys: row [m]) : row [n + m] = ys ++ xs
