// The twin of trees.oj.
function build(depth) {
  if (depth === 0) return [null, null];
  return [build(depth - 1), build(depth - 1)];
}

function count(tree) {
  if (!tree[0]) return 1;
  return 1 + count(tree[0]) + count(tree[1]);
}

const kept = build(16);
let total = 0;
for (let round = 0; round < 1300; round++) total += count(build(12));
console.log(total + count(kept));
