// The twin of happy.oj.
function squaredDigits(n, base) {
  let sum = 0;
  while (n > 0) {
    const digit = n % base;
    sum += digit * digit;
    n = Math.floor(n / base);
  }
  return sum;
}

function isHappy(candidate, base) {
  let slow = candidate, fast = squaredDigits(candidate, base);
  while (slow !== fast) {
    slow = squaredDigits(slow, base);
    fast = squaredDigits(squaredDigits(fast, base), base);
  }
  return slow === 1;
}

function countHappy(base, limit) {
  let count = 0;
  for (let candidate = 1; candidate <= limit; candidate++) {
    if (isHappy(candidate, base)) count++;
  }
  return count;
}

for (let base = 5; base <= 16; base++) console.log(`base ${base}: ${countHappy(base, 160000)}`);
