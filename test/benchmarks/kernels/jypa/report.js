// The twin of report.jypa.
function padded(n) {
  return n < 10 ? `0${n}` : `${n}`;
}

function clock(seconds) {
  const hours = Math.floor(seconds / 3600) % 24;
  const minutes = Math.floor(seconds / 60) % 60;
  return `${padded(hours)}:${padded(minutes)}:${padded(seconds % 60)}`;
}

function page(start) {
  let text = "";
  for (let lap = 1; lap <= 500; lap++) text += `lap ${lap} ended at ${clock(start + lap * 97)}\n`;
  return text;
}

let previous = "";
let repeats = 0;
for (let number = 0; number < 7500; number++) {
  const current = page(Math.floor(number * 2 / 3));
  if (current === previous) repeats++;
  previous = current;
}
console.log(`${previous}${repeats} pages repeat`);
