-- Size types.

def joined [n] [m] (xs: [n]u8) (ys: [m]u8) = let zs = xs ++ ys in zs --: zs: [n + m]u8
def counted (k: i64) = let is = iota (k * 2) in is --: is: [k * 2]i64
def paired [n] [m] (xs: [n]u8) (ys: [m]u8) = zip xs ys --! size-mismatch
def coerced [n] [m] (xs: [n]u8) (ys: [m]u8) = zip xs (ys :> [n]u8)
def tied (xs: []u8) (ys: []u8) = f32.i64 (length (zip xs ys)) --: tied: (xs: [n]u8) -> (ys: [n]u8) -> f32
def free (xs: []u8) = xs[0] --: free: (xs: []u8) -> u8
def flipped [n] (xs: [n + 1]u8) : [1 + n]u8 = xs --! size-mismatch

def slices [n] (xs: [n]f32) (i: i64) =
  let front = xs[:i] --: front: [i]f32
  let back = xs[i:] --: back: [n - i]f32
  let middle = xs[1:i] --: middle: [i - 1]f32
  let mirrored = xs[::-1] --: mirrored: [n]f32
  let evens = xs[::2] --: evens: []f32
  in (front, back, middle, mirrored, evens)

def ranges (k: i64) =
  let upto = 0..<k --: upto: [k]i64
  let through = 2...k --: through: [k - 2 + 1]i64
  let stuck = k..k...9 --! empty-range
  in (upto, through, stuck)

def positive [n] (xs: [n]f32) =
  let kept = filter (> 0) xs --: kept: []f32
  let twice = (kept, kept) --: twice: ([n]f32, [n]f32)
  let piped = xs |> filter (> 0) |> length --: piped: i64
  let [k] (named: [k]f32) = kept --: named: [k]f32
  in (twice, piped, named)

def not_kept [n] (xs: [n]f32) : [n]f32 = filter (> 0) xs --! size-mismatch
def irregular (ks: []i64) = map iota ks --! existential-size
def composed = filter (> 0f32) >-> length --! existential-size
def inlined (k: i64) = let zs = (let m = k + 1 in replicate m true) in zs --: zs: [k + 1]bool
def bound_inside (k: i64) = iota (let m = k in m) --! size-with-binding

def branches [n] (b: bool) (xs: [n][2]u8) =
  let differ = if b then xs else [[1, 2]] --: differ: [][2]u8
  let agree = if b then xs else reverse xs --: agree: [n][2]u8
  in (differ, agree)

def branch_decides (b: bool) (xs: []u8) = if b then xs else [1, 2] --: xs: [2]u8
def branch_cannot (b: bool) (xs: []u8) = length (if b then filter (> 0) xs else xs)

def loops [n] (xs: [n]f32) =
  let steady = loop xs for _i < 3 do map (+ 1) xs --: steady: [n]f32
  let growing = loop xs for _i < 3 do xs ++ xs --: growing: []f32
  let (swapped, _) = loop (a, b) = (xs, xs) for _i < 3 do (b, a) --: swapped: [n]f32
  in (steady, growing, swapped)

def pinned [n] (xs: [n]f32) = loop (ys: [n]f32) = xs for _i < 3 do ys ++ ys --! size-mismatch

def idle [n] (x: bool) = x --! unused-size
def undecided = length (rep true) --! ambiguous-size
def too_soon (xs: []f32) = let zeros = rep 0f32 in zip zeros (filter (> 0) xs) --! causality
def in_time (xs: []f32) = let ys = filter (> 0) xs in zip (rep 0f32) ys
def out_of_order xs (k: i64) = zip xs (iota k) --! size-scope
def buried (k: i64, b: bool) (xs: [k]u8) = b --! size-scope
def unwitnessed (x: ?[k].bool) = x --! unused-size
def compared (xs: [2]u8) = xs == [1, 2] --! array-equality
def starred (x: *f32) = x --! useless-unique

def table = filter (> 1u8) [1, 2, 3]
def same_table = zip table table

def through_local (w: i64) =
  let call make = make w
  in length (call iota)
