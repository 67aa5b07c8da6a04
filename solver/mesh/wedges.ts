// Treats the vertices at which edges meet in a sharp wedge of material.
import { InputError } from '../../app/errors';
import { formatPoint } from '../../app/format';
import { OUTSIDE, type Part } from '../../app/geometry/part';
import { deviation, nearlyStraightPieces, piece, tangent } from '../../app/geometry/pieces';
import { angleOf, distance, positiveAngle, scale, TURN } from '../../app/geometry/vector';
import type { Sizes } from './sizes';

/** A wedge narrower than this cannot be filled with well-shaped triangles, so its tip becomes a single triangle. */
const SHARP_ANGLE = (30 * Math.PI) / 180;
/** The minimum angle of a wedge, in degrees. Elements in a narrower wedge are too ill-conditioned to solve. */
const MIN_WEDGE_DEGREES = 0.1;
/**
 * The minimum angle is multiplied by this factor, so that rounding error does not reject a wedge of exactly that angle.
 */
const ANGLE_MARGIN = 0.999;
/**
 * A tip takes at most a third of an edge's first piece, which leaves space for a tip at the other end and a side
 * between.
 */
const PIECE_TO_TIP_RATIO = 3;
/**
 * The minimum ratio of the wedge's angle to the `deviation` of a curved side of the tip. With a smaller ratio, the
 * element at the tip would be distorted.
 */
const WEDGE_TO_DEVIATION_RATIO = 12;
/** A tip is not shortened below this many geometric tolerances, so that its narrow base can still be resolved. */
const MIN_TIP_IN_TOLERANCES = 100;
/**
 * The edges at a vertex are ordered by their directions at a small distance from it: this share of the distance to the
 * nearest midpoint of those edges. That is far enough for curvature to separate edges with the same tangent.
 */
const ORDERING_DISTANCE_SHARE = 1e-2;
/** The number of bisection steps: one for each bit in the mantissa of a double. */
const BISECTION_STEPS = 52;

interface EdgeEnd {
  edge: number;
  /** 0 where the edge starts at the vertex, 1 where it ends there. */
  end: number;
  angle: number;
}

/**
 * Returns, for each edge, the parameters at which its first side ends and its last side starts, or 0 and 1 if it needs
 * no such cut. All edges at a sharp wedge are cut at the same distance from the vertex, so that one isosceles triangle
 * fills the tip.
 */
export function wedgeTips(part: Part, sizes: Sizes): [number, number][] {
  const edgeEnds: EdgeEnd[][] = part.vertices.map(() => []);
  part.edges.forEach(({ curve, from, to }, edge) => {
    edgeEnds[from].push({ edge, end: 0, angle: angleOf(tangent(curve, 0)) });
    edgeEnds[to].push({ edge, end: 1, angle: angleOf(scale(tangent(curve, 1), -1)) });
  });
  const cuts = part.edges.map((): [number, number] => [0, 1]);
  edgeEnds.forEach((endsAtVertex, vertex) => {
    const narrowest = narrowestWedge(part, vertex, endsAtVertex);
    if (narrowest >= SHARP_ANGLE) return;
    const longestCut = ({ edge, end }: EdgeEnd): number => {
      const { from, to } = nearlyStraightPieces(part.edges[edge].curve).at(-end) ?? piece(part.edges[edge].curve, 0, 1);
      return Math.min(distance(from, to) / PIECE_TO_TIP_RATIO, sizes.edges[edge]);
    };
    const tooBent = (edgeEnd: EdgeEnd, radius: number): boolean => {
      const t = parameterAt(part, edgeEnd, radius);
      return (
        deviation(piece(part.edges[edgeEnd.edge].curve, edgeEnd.end ? t : 0, edgeEnd.end ? 1 : t)) >
        narrowest / WEDGE_TO_DEVIATION_RATIO
      );
    };
    let radius = Math.min(sizes.vertices[vertex], ...endsAtVertex.map(longestCut));
    while (radius > MIN_TIP_IN_TOLERANCES * part.tolerance && endsAtVertex.some((edgeEnd) => tooBent(edgeEnd, radius)))
      radius /= 2;
    for (const edgeEnd of endsAtVertex) cuts[edgeEnd.edge][edgeEnd.end] = parameterAt(part, edgeEnd, radius);
  });
  return cuts;
}

/** The smallest angle of material between the edges at a vertex. */
function narrowestWedge(part: Part, vertex: number, edgeEnds: EdgeEnd[]): number {
  // Edges can leave a vertex with the same tangent, so they are ordered by their direction a short distance further on.
  const directionFurtherOn = (edgeEnd: EdgeEnd): number => {
    const { curve } = part.edges[edgeEnd.edge];
    const [x, y] = curve.at(parameterAt(part, edgeEnd, ORDERING_DISTANCE_SHARE * shortest));
    const [x0, y0] = part.vertices[vertex].at;
    return positiveAngle(angleOf([x - x0, y - y0]));
  };
  const shortest = Math.min(
    ...edgeEnds.map(({ edge }) => distance(part.edges[edge].curve.at(0.5), part.vertices[vertex].at)),
  );
  const sorted = edgeEnds
    .map((edgeEnd) => ({ ...edgeEnd, order: directionFurtherOn(edgeEnd) }))
    .sort((a, b) => a.order - b.order);
  let narrowest = TURN;
  sorted.forEach((edgeEnd, i) => {
    const next = sorted[(i + 1) % sorted.length];
    const edge = part.edges[edgeEnd.edge];
    if (next === edgeEnd || (edgeEnd.end ? edge.right : edge.left) === OUTSIDE) return;
    if (positiveAngle(next.order - edgeEnd.order) > Math.PI) return;
    const angle = Math.abs(positiveAngle(next.angle - edgeEnd.angle + Math.PI) - Math.PI);
    if (angle < (ANGLE_MARGIN * MIN_WEDGE_DEGREES * Math.PI) / 180) {
      const { at } = part.vertices[vertex];
      throw new InputError(
        `Curves "${edge.name}" and "${part.edges[next.edge].name}" meet at ${formatPoint(at)} in a knife edge of less than ${MIN_WEDGE_DEGREES}°; cut the tip off with a short line.`,
        { path: ['curves', edge.name], at },
      );
    }
    narrowest = Math.min(narrowest, angle);
  });
  return narrowest;
}

/** Returns the parameter at which an edge is `radius` away from one of its ends. */
function parameterAt(part: Part, { edge, end }: EdgeEnd, radius: number): number {
  const { curve } = part.edges[edge];
  const origin = curve.at(end);
  const pieces = nearlyStraightPieces(curve);
  let near = end;
  let far = end ? pieces[pieces.length - 1].t0 : pieces[0].t1;
  for (let step = 0; step < BISECTION_STEPS; step++) {
    const middle = (near + far) / 2;
    if (distance(curve.at(middle), origin) < radius) near = middle;
    else far = middle;
  }
  return far;
}
