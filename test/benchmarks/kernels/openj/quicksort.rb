# The twin of quicksort.oj.
def partition(items, low, high)
  pivot = items[(low + high) / 2]
  while low <= high
    low += 1 while items[low] < pivot
    high -= 1 while items[high] > pivot
    if low <= high
      items[low], items[high] = items[high], items[low]
      low += 1
      high -= 1
    end
  end
  [high, low]
end

def sort(items, low, high)
  return if low >= high
  left_end, right_start = partition(items, low, high)
  sort(items, low, left_end)
  sort(items, right_start, high)
end

items = []
seed = 1
1_500_000.times do
  seed = seed * 16807 % 2147483647
  items << seed % 1_000_000
end
sort(items, 0, items.size - 1)
puts items.inject(0) { |checksum, item| (checksum * 31 + item) % 1_000_000_007 }
