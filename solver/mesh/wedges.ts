import { InputError } from '../../app/errors';
import { OUTSIDE, type Part } from '../../app/geometry/part';
import { deviation, gentlePieces, piece, tangent } from '../../app/geometry/pieces';
import { angleOf, distance, positiveAngle, scale, TURN } from '../../app/geometry/vector';
import { formatPoint } from '../../app/result/format';
import type { Sizes } from './sizes';

const SHARP = (30 * Math.PI) / 180;
/** Elements in a narrower wedge are too ill-conditioned to solve. */
const SHARPEST_DEGREES = 0.1;

interface Ray {
  edge: number;
  /** 0 where the edge starts at the vertex, 1 where it ends there. */
  end: number;
  angle: number;
}

/**
 * For each edge, the parameters at which its first side ends and its last one starts (0 and 1 for no such cut).
 * All edges at a sharp wedge are cut at one distance from it, so that a single isosceles triangle fills the tip.
 */
export function wedgeTips(part: Part, sizes: Sizes): [number, number][] {
  const rays: Ray[][] = part.vertices.map(() => []);
  part.edges.forEach(({ curve, from, to }, edge) => {
    rays[from].push({ edge, end: 0, angle: angleOf(tangent(curve, 0)) });
    rays[to].push({ edge, end: 1, angle: angleOf(scale(tangent(curve, 1), -1)) });
  });
  const cuts = part.edges.map((): [number, number] => [0, 1]);
  rays.forEach((around, vertex) => {
    const narrowest = narrowestWedge(part, vertex, around);
    if (narrowest >= SHARP) return;
    const room = ({ edge, end }: Ray): number => {
      const { from, to } = gentlePieces(part.edges[edge].curve).at(-end) ?? piece(part.edges[edge].curve, 0, 1);
      return Math.min(distance(from, to) / 3, sizes.edges[edge]);
    };
    const tooBent = (ray: Ray, radius: number): boolean => {
      const t = parameterAt(part, ray, radius);
      return deviation(piece(part.edges[ray.edge].curve, ray.end ? t : 0, ray.end ? 1 : t)) > narrowest / 12;
    };
    let radius = Math.min(sizes.vertices[vertex], ...around.map(room));
    while (radius > 100 * part.tolerance && around.some((ray) => tooBent(ray, radius))) radius /= 2;
    for (const ray of around) cuts[ray.edge][ray.end] = parameterAt(part, ray, radius);
  });
  return cuts;
}

/** The smallest angle of material between the edges at a vertex. */
function narrowestWedge(part: Part, vertex: number, rays: Ray[]): number {
  // Edges that leave in one direction are ordered by where they go next.
  const onward = (ray: Ray): number => {
    const { curve } = part.edges[ray.edge];
    const [x, y] = curve.at(parameterAt(part, ray, 1e-2 * shortest));
    const [x0, y0] = part.vertices[vertex].at;
    return positiveAngle(angleOf([x - x0, y - y0]));
  };
  const shortest = Math.min(
    ...rays.map(({ edge }) => distance(part.edges[edge].curve.at(0.5), part.vertices[vertex].at)),
  );
  const sorted = rays.map((ray) => ({ ...ray, order: onward(ray) })).sort((a, b) => a.order - b.order);
  let narrowest = TURN;
  sorted.forEach((ray, i) => {
    const next = sorted[(i + 1) % sorted.length];
    const edge = part.edges[ray.edge];
    if (next === ray || (ray.end ? edge.right : edge.left) === OUTSIDE) return;
    if (positiveAngle(next.order - ray.order) > Math.PI) return;
    const angle = Math.abs(positiveAngle(next.angle - ray.angle + Math.PI) - Math.PI);
    if (angle < (0.999 * SHARPEST_DEGREES * Math.PI) / 180) {
      const { at } = part.vertices[vertex];
      throw new InputError(
        `Curves "${edge.name}" and "${part.edges[next.edge].name}" meet at ${formatPoint(at)} in a knife edge of less than ${SHARPEST_DEGREES}°; cut the tip off with a short line.`,
        { path: ['curves', edge.name], at },
      );
    }
    narrowest = Math.min(narrowest, angle);
  });
  return narrowest;
}

/** Where an edge is `radius` away from one of its ends. */
function parameterAt(part: Part, { edge, end }: Ray, radius: number): number {
  const { curve } = part.edges[edge];
  const origin = curve.at(end);
  const pieces = gentlePieces(curve);
  let near = end;
  let far = end ? pieces[pieces.length - 1].t0 : pieces[0].t1;
  for (let step = 0; step < 52; step++) {
    const middle = (near + far) / 2;
    if (distance(curve.at(middle), origin) < radius) near = middle;
    else far = middle;
  }
  return far;
}
