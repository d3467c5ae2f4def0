-- | Stars and planets, and how they pull on each other.

import "vector"

module vec2 = mk_vector f32

type vec2 = vec2.vec

-- | A star stays where it is. A planet moves, and has a velocity.
type motion = #fixed | #moving vec2

type body = {position: vec2, mass: f32, motion: motion}

-- | The acceleration that `other` gives to `body`.
def pull (body: body) (other: body) : vec2 =
  let offset = vec2.sub other.position body.position
  let distance = vec2.norm offset
  in if distance == 0
     then vec2.zero
     else vec2.scale (other.mass / distance ** 3) offset

-- | Where a body is, and how fast it goes, `dt` seconds later.
def advance (dt: f32) (body: body) (acceleration: vec2) : body =
  match body.motion
  case #fixed -> body
  case #moving before ->
    let velocity = vec2.add before (vec2.scale dt acceleration)
    let position = vec2.add body.position (vec2.scale dt velocity)
    in {position, mass = body.mass, motion = #moving velocity}
