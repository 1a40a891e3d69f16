-- The twin of mandelbrot.oj.
local function escape_time(cx, cy)
  local x, y = 0.0, 0.0
  local steps = 0
  while steps < 200 and x * x + y * y <= 4.0 do
    x, y = x * x - y * y + cx, 2.0 * x * y + cy
    steps = steps + 1
  end
  return steps
end

local size = 2000
local total = 0
for row = 0, size - 1 do
  for column = 0, size - 1 do
    total = total + escape_time(3.0 * column / size - 2.0, 3.0 * row / size - 1.5)
  end
end
print(total)
