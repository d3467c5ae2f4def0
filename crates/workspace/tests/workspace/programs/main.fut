import "arrays"

module shapes = import "shapes"

open shapes

module areas = total sum

def step (p: point) (n: i64) =
  loop p for i < n do
    if i % 2 == 0 then p +^ p else p with x = f32.i64 i

entry main (rs: []f32) : (f32, i64) =
  let circles = map (\r -> #circle (step origin 2) r : shape) rs
  let kept = large circles
  let order = swap (iota (length kept)) 0 1
  let unused = pairs rs rs
  in (areas.of (map area kept), order[0] + tag.size label)
