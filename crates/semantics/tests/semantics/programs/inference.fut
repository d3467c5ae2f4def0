-- Polymorphism, overloading, records and sum types.

def same x = x --: same: (x: a) -> a
def both f (x, y) = (f x, f y) --: both: (f: a -> b) -> (a, a) -> (b, b)
def keep 't (x: t) y = (y, x) --: keep: (x: t) -> (y: a) -> (a, t)
def half (x: f32) = x / 2 --: half: (x: f32) -> f32
def whole = 3 --: whole: i32 --! defaulted
def fraction = 1 + 0.5 --: fraction: f64 --! defaulted
def inner_default (b: bool) = b && 1 < 2
def masked (x: u8) = !x & 15 --: masked: (x: u8) -> u8
def shifted (x: f32) = x << 1 --! type-mismatch
def mixed (x: i32) (y: i64) = x + y --! type-mismatch
def plus_one = (+ 1u16) --: plus_one: u16 -> u16
def larger (x: i8) = x `i8.max` 3 --: larger: (x: i8) -> i8

type point = {x: f32, y: f32}

def moved (p: point) = p with x = p.x + 1 --: moved: (p: point) -> point
def xs_of (ps: []point) = map (.x) ps
def heights (ps: [4]point) = map (\p -> p.y) ps --: p: point
def depth (p: point) = p.z --! unknown-field
def vague r = r.width --! ambiguous-type
def second (t: (bool, u8)) = t.1 --: second: (t: (bool, u8)) -> u8
def numbered : (bool, u8) = {1 = 2, 0 = true}

type option 't = #none | #some t

def or_zero (o: option i16) = match o case #none -> 0 case #some n -> n --: n: i16
def wrapped (x: u32) : option u32 = #some x --: wrapped: (x: u32) -> option u32
def unsure (x: bool) = #yes x --! ambiguous-type

def selfish f = f f --! infinite-type
def equal 't (x: t) = x == x --! type-mismatch
def equal_to_what x = x != x --! ambiguous-type
def leaks x = let pick 'u (y: u) = [x, y] in pick --! scope-violation
def too_many (x: f32) = half x x --! argument-count
def unfinished (x: f32) : bool = ??? --! hole

def needless = let ignore x = x in true --: ignore: (x: ()) -> ()
def one_type = let twin x = (x, x) in (twin true, twin 1u8) --! type-mismatch
def two_types = let twin 't (x: t) = (x, x) in (twin true, twin 1u8) --: two_types: ((bool, bool), (u8, u8))

def small : i8 = -128
def too_small : i8 = -129 --! literal-out-of-range
def negative : u32 = -1 --! literal-out-of-range
def wraps : u8 = 300u8
def huge : f32 = 1e39 --! literal-out-of-range

def unsigned_bound (k: u8) = loop s = 0u8 for i < k do s + i --! type-mismatch
