// Doubles: the steps that the points around the Mandelbrot set take to escape.
function escapeTime(real, imaginary) {
  let x = 0;
  let y = 0;
  for (let step = 0; step < 200; step++) {
    if (x * x + y * y > 4) return step;
    const nextX = x * x - y * y + real;
    y = 2 * x * y + imaginary;
    x = nextX;
  }
  return 200;
}

const size = 1150;
let total = 0;
for (let row = 0; row < size; row++) {
  for (let column = 0; column < size; column++) {
    total += escapeTime((2 * column) / size - 1.5, (2 * row) / size - 1);
  }
}
console.log(`${total}`);
