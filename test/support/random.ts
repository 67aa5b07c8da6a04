/** A seeded generator of numbers in [least, most), by the mulberry32 recurrence. */
export function seeded(seed) {
  let state = Math.imul(seed, 2654435761);
  return (least = 0, most = 1) => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return least + ((most - least) * ((mixed ^ (mixed >>> 14)) >>> 0)) / 2 ** 32;
  };
}

export const range = (count, first = 0) => Array.from({ length: count }, (_, i) => first + i);

/** An anticlockwise polygon that is star-shaped about the origin and contains the disc of radius 0.1. */
export function randomPolygon(random, most = 9) {
  const count = Math.floor(random(4, most + 1));
  return range(count).map((i) => {
    const angle = (2 * Math.PI * (i + random(-0.3, 0.3))) / count;
    const radius = random(0.4, 1.3);
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}
