# The twin of trees.oj.
def build(depth)
  return [nil, nil] if depth == 0
  [build(depth - 1), build(depth - 1)]
end

def count(tree)
  return 1 unless tree[0]
  1 + count(tree[0]) + count(tree[1])
end

kept = build(16)
total = 0
1300.times { total += count(build(12)) }
puts total + count(kept)
