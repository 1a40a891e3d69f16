-- The twin of life.oj.
local function neighbours(grid, row, column, size)
  local count = 0
  for down = -1, 1 do
    local line = grid[(row + down - 1) % size + 1]
    for right = -1, 1 do count = count + line[(column + right - 1) % size + 1] end
  end
  return count - grid[row][column]
end

local function step(grid, size)
  local next_grid = {}
  for row = 1, size do
    local line = {}
    for column = 1, size do
      local count = neighbours(grid, row, column, size)
      line[column] = (count == 3 or count == 2 and grid[row][column] == 1) and 1 or 0
    end
    next_grid[row] = line
  end
  return next_grid
end

local size = 150
local seed = 1
local grid = {}
for row = 1, size do
  grid[row] = {}
  for column = 1, size do
    seed = seed * 16807 % 2147483647
    grid[row][column] = seed % 2
  end
end
for _ = 1, 900 do grid = step(grid, size) end
local alive = 0
for row = 1, size do
  for column = 1, size do alive = alive + grid[row][column] end
end
print(alive)
