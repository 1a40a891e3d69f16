// Large integers: the digits of pi, by Gibbons's unbounded spigot.
let [q, r, t, k] = [1n, 0n, 1n, 0n];
let digits = "";
for (let count = 0; count < 3700; count++) {
  let digit = -1n;
  while (digit < 0n || digit !== (4n * q + r) / t) {
    k++;
    r = (2n * q + r) * (2n * k + 1n);
    t *= 2n * k + 1n;
    q *= k;
    digit = (3n * q + r) / t;
  }
  digits += digit;
  r = 10n * (r - digit * t);
  q *= 10n;
}
console.log(digits);
