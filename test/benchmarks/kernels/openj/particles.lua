-- The twin of particles.oj.
local function vector(x, y) return {x = x, y = y} end
local function plus(a, b) return vector(a.x + b.x, a.y + b.y) end
local function scaled(a, factor) return vector(a.x * factor, a.y * factor) end

local function move(particle, gravity, time)
  local velocity = plus(particle.velocity, scaled(gravity, time))
  local position = plus(particle.position, scaled(velocity, time))
  if position.y < 0 then
    position.y = -position.y
    velocity.y = -velocity.y
    particle.bounces = particle.bounces + 1
  end
  particle.position = position
  particle.velocity = velocity
end

local first = nil
for i = 0, 999 do
  first = {
    position = vector(0.5, 1.5 + i % 17),
    velocity = vector(0.25 * (i % 7), 0.5 * (i % 11)),
    bounces = 0,
    next = first,
  }
end
local gravity = vector(0.01, -9.81)
for _ = 1, 12000 do
  local p = first
  while p do
    move(p, gravity, 0.01)
    p = p.next
  end
end
local bounces, distance = 0, 0
local p = first
while p do
  bounces = bounces + p.bounces
  distance = distance + p.position.x
  p = p.next
end
print(bounces .. " " .. math.floor(distance))
