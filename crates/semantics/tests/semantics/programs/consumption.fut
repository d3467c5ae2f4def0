-- Consumption and aliases.

def eat (xs: *[]u8) = xs[0]
def both (_: []u8) (_: *[]u8) = 0u8
def pair (_: *([]u8, []u8)) = 0u8
def view (xs: []u8) : []u8 = xs[1:]
def table = [1u8, 2]

-- Using what was consumed.
def direct (xs: *[]u8) = eat xs + xs[0] --! use-after-consume
def renamed (xs: *[]u8) = let ys = xs in eat ys + xs[0] --! use-after-consume
def sliced (xs: *[]u8) = let ys = view xs in eat xs + ys[0] --! use-after-consume
def captured (xs: *[]u8) = let at (i: i64) = xs[i] in eat xs + at 0 --! use-after-consume
def in_payload (xs: *[2]u8) = let s: #a [2]u8 = #a xs in (eat xs, s) --! use-after-consume
def other_field (t: *([]u8, []u8)) = eat t.0 + t.1[0] --! use-after-consume
def unzipped (xs: []u8) = let (a, b) = unzip (zip xs xs) in eat a + b[0] --! use-after-consume
def one_error (xs: *[]u8) = eat xs + xs[0] + xs[1] --! use-after-consume
def element (xs: *[]u8) = let x = xs[0] in eat xs + x
def copied (xs: *[]u8) = let ys = copy xs in eat xs + ys[0]
def siblings (xs: *[]u8) (ys: *[]u8) = let (a, _) = (xs, ys) in eat a + ys[0]

-- Arguments go from right to left, operands from left to right.
def earlier (xs: *[]u8) = u8.max (eat xs) xs[0]
def later (xs: *[]u8) = u8.max xs[0] (eat xs) --! use-after-consume

-- Branches.
def either (c: bool) (xs: *[]u8) = if c then eat xs else xs[0]
def after (c: bool) (xs: *[]u8) = (if c then eat xs else 0) + xs[0] --! use-after-consume
def handed_on (c: bool) (xs: *[]u8) = let ys = if c then xs else xs with [0] = 1 in eat ys
def joined (c: bool) (xs: *[]u8) (ys: []u8) = eat (if c then xs else ys) --! not-consumable

-- What cannot be consumed.
def borrowed (xs: []u8) = xs with [0] = 1 --! not-consumable
def global (i: i64) = table with [i] = 1 --! not-consumable
def in_lambda (xs: *[]u8) = map (\x -> x + eat xs) [1] --! not-consumable
def in_loop (xs: *[]u8) = loop s = 0 for _i < 3 do s + eat xs --! not-consumable
def row (xss: *[][]u8) = loop s = 0 for xs in xss do s + eat xs --! not-consumable
def in_size (xs: *[]u8) (_: [i64.u8 (eat xs)]u8) = 0u8 --! not-consumable
def constant : *[]u8 = [1] --! not-consumable
def unstarred_part (xs: []u8, ys: *[]u8) = eat ys + eat xs --! not-consumable

-- Arguments that overlap.
def twice (xs: *[]u8) = xs `both` xs --! aliased-argument
def same_parts (xs: *[]u8) = pair (xs, xs) --! aliased-argument
def own_parts (t: *([]u8, []u8)) = pair t
def own_row (xss: *[][]u8) = xss with [0] = xss[1] --! aliased-argument
def unnamed_overlap (xs: []u8) = let (a, b) = unzip (zip xs xs) in a `both` b

-- Results.
def promised (xs: []u8) : *[]u8 = view xs --! aliased-result
def owned (xs: *[]u8) : *[]u8 = view xs
def doubled (xs: *[]u8) : (*[]u8, []u8) = (xs, xs) --! aliased-result
def leaks (_: bool) = table --! aliased-result
def counting [n] : [n]i64 = iota n
def made_anew (n: i64) : *[n]i64 = counting
def field_update [n] (r: *{a: [n]u8, b: [n]u8}) : *{a: [n]u8, b: [n]u8} = (r with a[0] = 1) with b[0] = 2

-- Alias-free results are inferred.
def made [n] (xs: [n]u8) = (map (+ 1) xs, xs) --: made: (xs: [n]u8) -> (*[n]u8, [n]u8)
def uses_made (xs: []u8) = eat (made xs).0
def local_made (xs: []u8) = let double (ys: []u8) = ys ++ ys in eat (double xs)
def written (xs: []u8) : []u8 = copy xs
def uses_written (xs: []u8) = eat (written xs) --! not-consumable
module fresh : {val make : i64 -> *[]i64} = {def make n = iota n}

module opaque_values (P: {type t val zero : t val next : i32 -> t}) = {
  def start (_: bool) = P.zero
  def step (i: i32) = P.next i --: step: (i: i32) -> P.t
}

-- Functions that consume.
def partial (xs: *[]u8) = let put = scatter xs in put [0] [1] --! consuming-function
def recursive (xs: *[]u8) : u8 = recursive xs + xs[0] --! use-after-consume

-- Loops.
def fill (xs: *[]u8) = loop xs for i < 3 do xs with [i] = 0
def fill_borrowed (xs: []u8) = loop xs for i < 3 do xs with [i] = 0 --! not-consumable
def reads_start (xs: *[]u8) = loop ys = xs for i < 3 do ys with [i] = xs[0] --! use-after-consume
def swaps (xs: *[3]u8) (ys: [3]u8) = loop (xs, ys) for i < 3 do (ys, xs with [i] = 0) --! not-consumable
def keeps (xs: *[3]u8) (ys: [3]u8) = loop (xs, ys) for i < 3 do (xs with [i] = 0, ys)
def from_outside (xs: *[3]u8) (ys: *[3]u8) = loop xs for _i < 3 do if eat xs == 0 then ys else [1, 2, 3] --! aliased-result
def shared_next (xs: *[3]u8) (ys: [3]u8) = loop (xs, ys) for i < 3 do let zs = xs with [i] = ys[0] in (zs, zs) --! aliased-result
def starred (xs: [3]u8) = loop (ys: *[3]u8) = xs for _i < 3 do ys --! not-consumable
def idle_star (xs: [3]u8) = loop (ys: *[3]u8) = xs for _i < 3 do let zs = copy ys in zs

-- Another error leaves it open what is consumed.
def mistyped (xs: []u8) = both true xs --! type-mismatch
