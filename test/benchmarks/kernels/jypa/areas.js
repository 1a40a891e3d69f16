// The twin of areas.jypa.
function height(peak, x) {
  return 1 / (0.01 + (x - peak) * (x - peak));
}

function area(peak, low, high) {
  const middle = (low + high) / 2;
  const coarse = (height(peak, low) + height(peak, high)) / 2 * (high - low);
  const fine = coarse / 2 + height(peak, middle) * (high - low) / 2;
  if (Math.abs(fine - coarse) < 1e-12) return fine;
  return area(peak, low, middle) + area(peak, middle, high);
}

let total = 0;
for (let step = 0; step < 300; step++) total += area(step * 0.003, 0, 1);
console.log(`${Math.round(total * 1000)}`);
