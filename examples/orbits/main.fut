-- | Planets in orbit around a star.

import "body"

def star : body = {position = vec2.zero, mass = 1000, motion = #fixed}

-- | A light planet on a circular orbit.
def planet (radius: f32) : body =
  let speed = f32.sqrt (star.mass / radius)
  let position = {x = radius, y = 0}
  in {position, mass = 0.01, motion = #moving {x = 0, y = speed}}

-- | Moves every body forward by `dt` seconds.
def step [n] dt (bodies: [n]body) =
  let total_pull body = reduce vec2.add vec2.zero (map (pull body) bodies)
  let accelerations = map total_pull bodies
  in map2 (advance dt) bodies accelerations

-- | How far each planet is from the star after some steps.
entry main [n] (steps: i32) (radii: [n]f32) : [n]f32 =
  let start = [star] ++ map planet radii
  let (_, planets) = split (iterate steps (step 0.01) start)
  in map (\p -> vec2.norm p.position) planets
