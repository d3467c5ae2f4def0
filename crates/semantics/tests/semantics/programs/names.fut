-- Scopes, and what may be bound in them.

def limit = 10u8
def limit = 11u8 --! duplicate-name
local def limit = true
def shadowed = limit --: shadowed: bool

def twice (a: i32) (a: i32) = a --! duplicate-name
def in_pattern (p: (i32, i32)) = let (b, b) = p in b --! duplicate-name
def in_record = {k = true, k = false} --! duplicate-name
def ignored (_n: i32) = _n --! underscore-use
def (&&) (a: bool) (_: bool) = a --! reserved-operator
def early = late --! unknown-name
def late = 1i32
def opened (x: f32) = f32.(sqrt x + pi) --: opened: (x: f32) -> f32
def opened_wins (pi: bool) = f64.(pi) --: opened_wins: (pi: bool) -> f64
def misspelt = f32.sqr --! unknown-name
def not_a_value = f32 --! unknown-name
def not_a_type (x: float32) = x --! unknown-name
def sibling (n: i64, xs: [n]u8) = xs --! unknown-name

type pair 'a = (a, a)

def bare (p: pair) = p --! type-arguments
def (a: pair i32) +. (b: pair i32) = (a.0 + b.0, a.1 + b.1)
def added = (1, 2) +. (3, 4) --: added: (i32, i32)

module own_plus = {
  def (+) (a: bool) (b: bool) = a || b
  def sum (x: u8) = x intrinsics.+ 1 --: sum: (x: u8) -> u8 --! intrinsic
}
