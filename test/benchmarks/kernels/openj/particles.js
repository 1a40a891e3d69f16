// The twin of particles.oj.
const vector = (x, y) => ({ x, y });
const plus = (a, b) => vector(a.x + b.x, a.y + b.y);
const scaled = (a, factor) => vector(a.x * factor, a.y * factor);

function move(particle, gravity, time) {
  const velocity = plus(particle.velocity, scaled(gravity, time));
  const position = plus(particle.position, scaled(velocity, time));
  if (position.y < 0) {
    position.y = -position.y;
    velocity.y = -velocity.y;
    particle.bounces++;
  }
  particle.position = position;
  particle.velocity = velocity;
}

let first = null;
for (let i = 0; i < 1000; i++) {
  first = {
    position: vector(0.5, 1.5 + i % 17),
    velocity: vector(0.25 * (i % 7), 0.5 * (i % 11)),
    bounces: 0,
    next: first,
  };
}
const gravity = vector(0.01, -9.81);
for (let tick = 0; tick < 12000; tick++) {
  for (let p = first; p; p = p.next) move(p, gravity, 0.01);
}
let bounces = 0, distance = 0;
for (let p = first; p; p = p.next) {
  bounces += p.bounces;
  distance += p.position.x;
}
console.log(`${bounces} ${Math.floor(distance)}`);
