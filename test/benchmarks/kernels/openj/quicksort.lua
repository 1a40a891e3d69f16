-- The twin of quicksort.oj.
local function partition(items, low, high)
  local pivot = items[math.floor((low + high) / 2)]
  while low <= high do
    while items[low] < pivot do low = low + 1 end
    while items[high] > pivot do high = high - 1 end
    if low <= high then
      items[low], items[high] = items[high], items[low]
      low = low + 1
      high = high - 1
    end
  end
  return high, low
end

local function sort(items, low, high)
  if low >= high then return end
  local left_end, right_start = partition(items, low, high)
  sort(items, low, left_end)
  sort(items, right_start, high)
end

local items = {}
local seed = 1
for i = 1, 1500000 do
  seed = seed * 16807 % 2147483647
  items[i] = seed % 1000000
end
sort(items, 1, #items)
local checksum = 0
for i = 1, #items do checksum = (checksum * 31 + items[i]) % 1000000007 end
print(checksum)
