// Short-lived strings: the numbers that read the same backwards in some base.
function isPalindrome(n, base) {
  let forwards = "";
  let backwards = "";
  while (n > 0) {
    forwards = (n % base) + forwards;
    backwards += n % base;
    n = Math.floor(n / base);
  }
  return forwards === backwards;
}

for (let base = 2; base <= 10; base += 2) {
  let count = 0;
  for (let n = 1; n < 400000; n++) {
    if (isPalindrome(n, base)) count++;
  }
  console.log(`base ${base}: ${count}`);
}
