-- Where functions and lifted types may not go, and the rules of recursion and entry points.

def listed = [f32.sin, f32.cos] --! function-not-allowed
def chosen (b: bool) = if b then f32.sin else f32.cos --! function-not-allowed
def looped = loop g = f32.sin for _i < 3 do g --! function-not-allowed
def copied = copy f32.sin --! function-not-allowed
def passed = id f32.sin 1 --: passed: f32
def boxed '^t (x: t) = [x] --! lifted-type

type callback = f32 -> f32 --! lifted-type
type ragged = []f32 --! lifted-type
type~ row = []f32
type rows = [3]row --! lifted-type

def gcd (a: u32) b = if b == 0 then a else gcd b (a % b) --: gcd: (a: u32) -> (b: u32) -> u32
def total [n] (xs: [n]f32) : f32 = if n == 0 then 0 else xs[0] + total xs[1:]
def nest (f: f32 -> f32) (k: i32) (x: f32) : f32 = if k == 0 then x else nest f (k - 1) (f x)
def grows (f: f32 -> f32) (k: i32) : f32 = if k == 0 then f 0 else grows (f >-> f) (k - 1) --! recursion
def staged (k: i32) : f32 -> f32 = \x -> staged (k - 1) x --! recursion

entry generic x = (x, x) --! entry-point
entry takes_function (f: i32 -> i32) = f 0 --! entry-point
entry odd_size [n] (xs: [n * 2]u8) = xs --! entry-point
entry curried = map f32.abs

module inner = {
  entry hidden (x: i32) = x --! entry-point
}
