// The twin of life.oj.
function neighbours(grid, row, column, size) {
  let count = 0;
  for (let down = -1; down <= 1; down++) {
    const line = grid[(row + down + size) % size];
    for (let right = -1; right <= 1; right++) count += line[(column + right + size) % size];
  }
  return count - grid[row][column];
}

function step(grid, size) {
  const next = [];
  for (let row = 0; row < size; row++) {
    const line = [];
    for (let column = 0; column < size; column++) {
      const count = neighbours(grid, row, column, size);
      line.push(count === 3 || (count === 2 && grid[row][column] === 1) ? 1 : 0);
    }
    next.push(line);
  }
  return next;
}

const size = 150;
let seed = 1;
let grid = [];
for (let row = 0; row < size; row++) {
  grid.push([]);
  for (let column = 0; column < size; column++) {
    seed = seed * 16807 % 2147483647;
    grid[row].push(seed % 2 === 1 ? 1 : 0);
  }
}
for (let generation = 0; generation < 900; generation++) grid = step(grid, size);
console.log(grid.flat().reduce((alive, cell) => alive + cell, 0));
