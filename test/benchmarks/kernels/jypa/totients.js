// The twin of totients.jypa.
function totient(n) {
  let result = n;
  for (let factor = 2; factor * factor <= n; factor++) {
    if (n % factor === 0) {
      while (n % factor === 0) n /= factor;
      result -= result / factor;
    }
  }
  if (n > 1) result -= result / n;
  return result;
}

let total = 0;
for (let n = 1; n <= 950000; n++) total += totient(n);
console.log(`${total}`);
