-- Cases that are missing or redundant, and bindings that can fail.

type shape = #dot | #line f32 | #box f32 f32

def complete (s: shape) = match s case #dot -> 0f32 case #line l -> l case #box w h -> w * h
def lacking (s: shape) = match s case #dot -> 0u8 case #line _ -> 1 --! missing-cases
def numbers (x: u8) = match x case 0 -> true case 1 -> false --! missing-cases
def diagonal (a: bool) (b: bool) = match (a, b) case (true, _) -> a case (_, true) -> b --! missing-cases
def fields (r: {a: bool, b: bool}) = match r case {a = true, b} -> b case {b, a = false} -> !b

def covered (b: bool) = match b case true -> 0u8 case false -> 1 case _ -> 2 --! redundant-case
def same_number (x: f32) = match x case 2 -> 0u8 case 2.0 -> 1 case _ -> 2 --! redundant-case
def other_sign (x: f32) = match x case 2.5 -> 0u8 case -2.5 -> 1 case _ -> 2
def two_names (x: f32) = match x case y -> y case z -> z --! redundant-case

def only (s: #just u8) = let (#just x) = s in x
def in_let (s: shape) = let (#line l) = s in l --! refutable-pattern
def in_parameter (0: u8) = true --! refutable-pattern
def in_lambda (bs: []bool) = map (\true -> 1u8) bs --! refutable-pattern
def in_loop (bs: []bool) = loop n = 0u8 for true in bs do n + 1 --! refutable-pattern

-- A misspelt constructor is one error, not two.
def misspelt (s: shape) = match s case #dots -> 0u8 case #line _ -> 1 case #box _ _ -> 2 --! unknown-constructor
