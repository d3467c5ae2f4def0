-- What differs before 0.27.

def two_types = let twin x = (x, x) in (twin true, twin 1u8) --: twin: (x: a) -> (a, a)
def still_overloaded = let inc x = x + 1 in (inc 1u8, inc 1u16) --! type-mismatch
def reverse (xs: []f32) = map (* 2) (reverse xs)
def countdown (k: i32) : i32 = countdown (k - 1) --! unknown-name
def newer = flatmap --! unknown-name

module holds (P: { type~ t }) = {
  def again (x: P.t) = opaque x
}
