# The twin of words.oj.
$seed = 1

def random(limit)
  $seed = $seed * 16807 % 2147483647
  $seed % limit
end

letters = "etaoinshrd"
counts = Hash.new(0)
1_800_000.times do
  word = +""
  (2 + random(4)).times { word << letters[random(10)] }
  counts[word] += 1
end
puts "#{counts.size} #{counts.values.max}"
