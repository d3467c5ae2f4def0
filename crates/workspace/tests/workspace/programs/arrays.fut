import "shapes"

module total (m: monoid) = {
  def of [n] (xs: [n]m.t) : m.t = reduce m.add m.zero xs

  module nested = {
    def of_rows xss = map of xss
  }
}

def swap 'a [n] (xs: *[n]a) (i: i64) (j: i64) : *[n]a =
  let a = copy xs[i]
  let b = copy xs[j]
  let xs[i] = b
  let xs[j] = a
  in xs

def large (shapes: []shape) = filter (\s -> area s > 1) shapes

def pairs [n] (xs: [n]f32) (ys: [n]f32) = zip xs ys |> map (\(x, y) -> origin +^ {x, y})

def label = tag.make 3
