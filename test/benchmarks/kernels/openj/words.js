// The twin of words.oj.
let seed = 1;

function random(limit) {
  seed = seed * 16807 % 2147483647;
  return seed % limit;
}

const letters = "etaoinshrd";
const counts = new Map();
for (let i = 0; i < 1800000; i++) {
  let word = "";
  for (let n = 2 + random(4); n > 0; n--) word += letters[random(10)];
  counts.set(word, (counts.get(word) ?? 0) + 1);
}
let most = 0;
for (const count of counts.values()) most = Math.max(most, count);
console.log(`${counts.size} ${most}`);
