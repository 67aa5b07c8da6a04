import { assert } from '../../../app/errors';
import { cross, subtract, type Point } from '../../../app/geometry/vector';
import type { Filling } from '../mesher';
import type { Outline } from '../outline';

const POINT = 15;
const TRIANGLE = 2;

function section(text: string, name: string): number[][] {
  const start = text.indexOf(`$${name}`);
  const end = text.indexOf(`$End${name}`);
  assert(start >= 0 && end > start, `Gmsh writes a ${name} section`);
  const lines = text.slice(start, end).trim().split(/\r?\n/).slice(2);
  return lines.map((line) => line.trim().split(/\s+/).map(Number));
}

/** Reads the format 2.2 text that Gmsh wrote for the script of `writeGeo`. */
export function readMsh(text: string, outline: Outline): Filling {
  const nodes = new Map(section(text, 'Nodes').map(([tag, x, y]): [number, Point] => [tag, [x, y]]));
  const elements = section(text, 'Elements').map((row) => ({
    type: row[1],
    entity: row[4] - 1,
    tags: row.slice(3 + row[2]),
  }));
  const points = [...outline.points];
  const pointOf = new Map(elements.filter(({ type }) => type === POINT).map(({ entity, tags }) => [tags[0], entity]));
  const indexOf = (tag: number): number => {
    const node = nodes.get(tag);
    assert(node, 'the triangles of Gmsh use its nodes');
    const index = pointOf.get(tag) ?? points.push(node) - 1;
    pointOf.set(tag, index);
    return index;
  };
  const cells = elements.filter(({ type }) => type === TRIANGLE);
  const triangles = cells.flatMap(({ tags }) => {
    const [a, b, c] = tags.map(indexOf);
    return cross(subtract(points[b], points[a]), subtract(points[c], points[a])) > 0 ? [a, b, c] : [a, c, b];
  });
  return { points, triangles, faces: cells.map(({ entity }) => entity) };
}
