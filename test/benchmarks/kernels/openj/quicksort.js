// The twin of quicksort.oj.
function partition(items, low, high) {
  const pivot = items[(low + high) >> 1];
  while (low <= high) {
    while (items[low] < pivot) low++;
    while (items[high] > pivot) high--;
    if (low <= high) {
      [items[low], items[high]] = [items[high], items[low]];
      low++;
      high--;
    }
  }
  return [high, low];
}

function sort(items, low, high) {
  if (low >= high) return;
  const [leftEnd, rightStart] = partition(items, low, high);
  sort(items, low, leftEnd);
  sort(items, rightStart, high);
}

const items = [];
let seed = 1;
for (let i = 0; i < 1500000; i++) {
  seed = seed * 16807 % 2147483647;
  items.push(seed % 1000000);
}
sort(items, 0, items.length - 1);
console.log(items.reduce((checksum, item) => (checksum * 31 + item) % 1000000007, 0));
