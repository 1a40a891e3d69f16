// The twin of mandelbrot.oj.
function escapeTime(cx, cy) {
  let x = 0.0, y = 0.0;
  let steps = 0;
  while (steps < 200 && x * x + y * y <= 4.0) {
    const nextX = x * x - y * y + cx;
    y = 2.0 * x * y + cy;
    x = nextX;
    steps++;
  }
  return steps;
}

const size = 2000;
let total = 0;
for (let row = 0; row < size; row++) {
  for (let column = 0; column < size; column++) {
    total += escapeTime(3.0 * column / size - 2.0, 3.0 * row / size - 1.5);
  }
}
console.log(total);
