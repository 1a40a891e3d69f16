-- The twin of words.oj.
local seed = 1

local function random(limit)
  seed = seed * 16807 % 2147483647
  return seed % limit
end

local letters = "etaoinshrd"
local counts = {}
for _ = 1, 1800000 do
  local word = ""
  for _ = 1, 2 + random(4) do
    local position = random(10) + 1
    word = word .. letters:sub(position, position)
  end
  counts[word] = (counts[word] or 0) + 1
end
local different, most = 0, 0
for _, count in pairs(counts) do
  different = different + 1
  most = math.max(most, count)
end
print(different .. " " .. most)
