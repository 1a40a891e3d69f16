// The twin of runs.oj.
function describe(text) {
  let result = "";
  let start = 0;
  while (start < text.length) {
    let stop = start + 1;
    while (stop < text.length && text[stop] === text[start]) stop++;
    result += (stop - start) + text[start];
    start = stop;
  }
  return result;
}

function occurrences(pattern, text) {
  let count = 0;
  for (let start = 0; start + pattern.length <= text.length; start++) {
    let matched = 0;
    while (matched < pattern.length && text[start + matched] === pattern[matched]) matched++;
    if (matched === pattern.length) count++;
  }
  return count;
}

let total = 0;
let greatest = "";
for (let seed = 1; seed <= 2400; seed++) {
  let text = String(seed);
  for (let round = 0; round < 20; round++) text = describe(text);
  total += occurrences("1321", text);
  if (text > greatest) greatest = text;
}
console.log(`${total} ${greatest.length}`);
