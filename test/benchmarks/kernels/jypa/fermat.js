// The twin of fermat.jypa.
function power(base, exponent, modulus) {
  let result = 1n;
  while (exponent > 0n) {
    if (exponent % 2n === 1n) result = result * base % modulus;
    base = base * base % modulus;
    exponent /= 2n;
  }
  return result;
}

const start = 10n ** 30n;
let count = 0;
for (let offset = 1n; offset < 50000n; offset += 2n) {
  const candidate = start + offset;
  if (power(2n, candidate - 1n, candidate) === 1n) count++;
}
console.log(`${count}`);
