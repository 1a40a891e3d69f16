-- The twin of happy.oj.
local function squared_digits(n, base)
  local sum = 0
  while n > 0 do
    local digit = n % base
    sum = sum + digit * digit
    n = math.floor(n / base)
  end
  return sum
end

local function is_happy(candidate, base)
  local slow, fast = candidate, squared_digits(candidate, base)
  while slow ~= fast do
    slow, fast = squared_digits(slow, base), squared_digits(squared_digits(fast, base), base)
  end
  return slow == 1
end

local function count_happy(base, limit)
  local count = 0
  for candidate = 1, limit do
    if is_happy(candidate, base) then count = count + 1 end
  end
  return count
end

for base = 5, 16 do print("base " .. base .. ": " .. count_happy(base, 160000)) end
