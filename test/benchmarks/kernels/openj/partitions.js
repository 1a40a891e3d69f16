// The twin of partitions.oj.
function partitions(n) {
  const ways = new Array(n + 1).fill(0n);
  ways[0] = 1n;
  for (let part = 1; part <= n; part++) {
    for (let total = part; total <= n; total++) ways[total] += ways[total - part];
  }
  return ways[n];
}

function factorial(n) {
  let product = 1n;
  for (let factor = 2n; factor <= n; factor++) product *= factor;
  return product;
}

function digitSum(n) {
  let sum = 0n;
  for (; n > 0n; n /= 10n) sum += n % 10n;
  return sum;
}

console.log(`${partitions(4800)}`);
console.log(`${digitSum(factorial(5000n))}`);
