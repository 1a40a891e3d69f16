-- The twin of trees.oj.
local function build(depth)
  if depth == 0 then return {false, false} end
  return {build(depth - 1), build(depth - 1)}
end

local function count(tree)
  if not tree[1] then return 1 end
  return 1 + count(tree[1]) + count(tree[2])
end

local kept = build(16)
local total = 0
for _ = 1, 1300 do total = total + count(build(12)) end
print(total + count(kept))
