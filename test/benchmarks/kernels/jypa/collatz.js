// Small integers: the longest Collatz chain.
function chainLength(n) {
  let length = 1;
  while (n !== 1) {
    n = n % 2 === 0 ? n / 2 : 3 * n + 1;
    length++;
  }
  return length;
}

let best = 1;
let longest = 1;
for (let start = 1; start < 1200000; start++) {
  const length = chainLength(start);
  if (length > longest) {
    best = start;
    longest = length;
  }
}
console.log(`${best} ${longest}`);
