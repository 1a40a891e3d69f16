// Recursion and null: the fewest coins that make an amount, by trying every way.
function fewest(amount, coin) {
  if (amount === 0) return 0;
  if (amount < 0 || coin < 5) return null;
  const without = fewest(amount, coin - 6);
  const rest = fewest(amount - coin, coin);
  if (rest === null || (without !== null && without <= rest)) return without;
  return rest + 1;
}

for (let amount = 47; amount < 600; amount += 75) {
  console.log(`${fewest(amount, 47) ?? "None"}`);
}
