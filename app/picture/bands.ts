// Filled contours as SVG paths. Each triangle is cut into one polygon for each colour band. A side that two polygons of
// the same band share is removed, which leaves only the outline of the band.
import { clamp } from '../geometry/vector';
import type { Figure } from '../result/figure';
import { toScreen, type View } from '../drawing/view';

/** A position is rounded to a tenth of a pixel, and its two coordinates are packed into one number. */
const PER_PIXEL = 10;
const SPAN = 2 ** 26;

/** For each packed position, the end positions of the sides that start there. */
type Sides = Map<number, number[]>;

function addSide(sides: Sides, from: number, to: number): void {
  if (from === to) return;
  const back = sides.get(to);
  const twin = back?.indexOf(from) ?? -1;
  if (back && twin >= 0) {
    if (back.length > 1) back.splice(twin, 1);
    else sides.delete(to);
    return;
  }
  const ends = sides.get(from);
  if (ends) ends.push(to);
  else sides.set(from, [to]);
}

function pathOf(sides: Sides): string {
  const unpack = (place: number): number[] => [Math.floor(place / SPAN) - SPAN / 2, (place % SPAN) - SPAN / 2];
  let path = '';
  for (const [start, ends] of sides) {
    while (ends.length) {
      let [x, y] = unpack(start);
      const moves: number[] = [];
      const head = `M${x / PER_PIXEL} ${y / PER_PIXEL}l`;
      for (let next = ends.pop(); next !== undefined && next !== start; next = sides.get(next)?.pop()) {
        const [nextX, nextY] = unpack(next);
        moves.push((nextX - x) / PER_PIXEL, (nextY - y) / PER_PIXEL);
        x = nextX;
        y = nextY;
      }
      if (moves.length > 2) path += `${head}${moves.join(' ')}z`;
    }
  }
  return path;
}

const unsharedSidesCache = new WeakMap<Uint32Array, Uint8Array>();

/**
 * Marks with 1 each triangle side that no other triangle shares. The shared sides can be skipped, as they would cancel.
 */
function unsharedSidesOf(triangles: Uint32Array): Uint8Array {
  const known = unsharedSidesCache.get(triangles);
  if (known) return known;
  const isUnshared = new Uint8Array(triangles.length).fill(1);
  const waiting = new Map<number, number>();
  triangles.forEach((from, corner) => {
    const to = triangles[corner % 3 === 2 ? corner - 2 : corner + 1];
    const twin = waiting.get(to * SPAN + from);
    if (twin === undefined) {
      waiting.set(from * SPAN + to, corner);
      return;
    }
    isUnshared[twin] = 0;
    isUnshared[corner] = 0;
    waiting.delete(to * SPAN + from);
  });
  unsharedSidesCache.set(triangles, isUnshared);
  return isUnshared;
}

/**
 * A path for each of `count` equal bands of the range. The first and last bands include the values beyond the range.
 */
export function bandPaths(
  view: View,
  figure: Figure,
  values: Float32Array,
  [least, most]: readonly number[],
  count: number,
): string[] {
  const bands = Array.from({ length: count }, (): Sides => new Map());
  const screen = Array.from(values, (_, node) => toScreen(view, figure.node(node)));
  // A uniform field lies in the middle of its range. The small shift keeps it off the border between two bands.
  const levels = Float64Array.from(values, (value) => count * ((value - least) / (most - least) + 1e-3));
  const rounded = (pixels: number): number => clamp(Math.round(PER_PIXEL * pixels) + SPAN / 2, 0, SPAN - 1);
  function placeAt(a: number, b: number, level: number): number {
    const [from, to] = a < b ? [a, b] : [b, a];
    const share = from === to ? 0 : (level - levels[from]) / (levels[to] - levels[from]);
    const along = (axis: number): number =>
      rounded(screen[from][axis] + share * (screen[to][axis] - screen[from][axis]));
    return along(0) * SPAN + along(1);
  }
  const { triangles } = figure.mesh;
  const isUnshared = unsharedSidesOf(triangles);
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = [triangles[first], triangles[first + 1], triangles[first + 2]];
    const cornerBands = corners.map((node) => clamp(Math.floor(levels[node]), 0, count - 1));
    const lowest = Math.min(cornerBands[0], cornerBands[1], cornerBands[2]);
    const highest = Math.max(cornerBands[0], cornerBands[1], cornerBands[2]);
    if (lowest === highest && !(isUnshared[first] || isUnshared[first + 1] || isUnshared[first + 2])) continue;
    for (let band = lowest; band <= highest; band++) {
      const segments = [0, 1, 2].flatMap((i) => {
        const node = corners[i];
        const next = corners[(i + 1) % 3];
        const here = cornerBands[i];
        const there = cornerBands[(i + 1) % 3];
        if (Math.min(here, there) > band || Math.max(here, there) < band) return [];
        const end = (at: number, nodeBand: number): number =>
          nodeBand === band ? placeAt(at, at, 0) : placeAt(node, next, nodeBand < band ? band : band + 1);
        return [{ from: end(node, here), to: end(next, there), isUnshared: isUnshared[first + i] }];
      });
      segments.forEach((segment, i) => {
        if (segment.isUnshared) addSide(bands[band], segment.from, segment.to);
        addSide(bands[band], segment.to, segments[(i + 1) % segments.length].from);
      });
    }
  }
  return bands.map(pathOf);
}
