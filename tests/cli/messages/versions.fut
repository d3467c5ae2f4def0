-- case: a function that used to call an earlier one of its name
module mean = {
  def length (xs: []f32) : f32 = f32.i64 (length xs)
}

-- case: a local function used at two types
def pair =
  let same x = x
  in (same 1i32, same true)

-- case: a lifted abstract type for a plain type parameter
module shelf : { type~ t val make : i64 -> t } = {
  type~ t = []i64
  def make (n: i64) : t = iota n
}
def keep 'a (x: a) = x
def stock (n: i64) = keep (shelf.make n)
