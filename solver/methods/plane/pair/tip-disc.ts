// The disc around a crack tip over which the interaction integral for the stress intensity is taken.
import { facesOf, type Edge } from '../../../../app/geometry/part';
import { nearestOnCurve, tangent } from '../../../../app/geometry/pieces';
import { angleBetween, distance, scale, subtract, type Point } from '../../../../app/geometry/vector';
import type { CrackTip } from '../../../../app/physics/plane/cracks';
import { bilinear } from '../../../materials/elasticity';
import { endsAt } from '../../../mesh/corners';
import type { PlaneProblem } from '../problem/setup';
import { TipField } from './tip-field';

/**
 * A curved crack causes a relative error of about the angle that it turns through within the disc. That angle is kept
 * below this fraction of the tolerance.
 */
const BEND_PER_TOLERANCE = 0.02;
/**
 * A bend of this many radians is always accepted, so that a very fine tolerance does not shrink the disc without end.
 */
const NEGLIGIBLE_BEND = 1e-5;
/** The radius is at most this fraction of the distance to the nearest obstacle, so the disc stays clear of it. */
const CLEARANCE_FRACTION = 0.8;
/**
 * The load terms have a fixed quadrature rule, which is not accurate over a large disc for loads above this polynomial
 * degree.
 */
const MAX_LOAD_DEGREE = 8;
/** For such loads the radius is divided by this number, so that they vary little over the disc. */
const ROUGH_LOAD_RADIUS_DIVISOR = 8;
/** The disc stops shrinking at this multiple of the size of the elements at the tip, which must still resolve it. */
const MIN_RADIUS_IN_ELEMENTS = 16;

export interface TipDisc {
  centre: Point;
  /** The unit vector along the crack at its tip, pointing into the material. */
  tipDirection: Point;
  radius: number;
  /** The angle through which the crack turns inside the disc. */
  bend: number;
  face: number;
  /** The compliance of the material in the tip's axes, for unit thickness. */
  compliance: Float64Array;
  field: TipField;
  /** Rotates the xx, yy and xy components of a stress into the tip's axes, or back if `sign` is −1. */
  rotate(stress: ArrayLike<number>, offset: number, sign?: number): number[];
}

/**
 * Chooses a disc that contains only the crack and one material, and that the elements at the tip can resolve. `finest`
 * is the size of those elements.
 */
export function discAt(
  { problem, elasticity, boundaryConditions, loadings }: PlaneProblem,
  { vertex, edge }: CrackTip,
  finest: number,
): TipDisc | { reason: string } {
  const { whole = problem.part } = problem.part;
  const { curve, from, to, left: face } = whole.edges[edge];
  const centre = whole.vertices[vertex].at;
  const [end, sign] = vertex === to ? [1, 1] : [0, -1];
  const tipDirection = scale(tangent(curve, end), sign);
  const { thickness, compliance } = elasticity[face];
  const hasSameSection = (other: number): boolean =>
    elasticity[other].thickness === thickness &&
    elasticity[other].compliance.every((value, i) => value === compliance[i]);
  const { edgeLoads, temperatureChanges, bodyLoads } = loadings[0];
  const isRestrained = (index: number): boolean =>
    boundaryConditions.byEdge[index].length + boundaryConditions.springs[index].length > 0 ||
    boundaryConditions.means.some(({ edges }) => edges.includes(index)) ||
    problem.stiffeners.some(({ edges }) => edges.includes(index));
  // An edge may cross the disc if it lies within one section, and has no load or support.
  const mayCrossDisc = (index: number): boolean => {
    const other: Edge = problem.part.edges[index];
    const isInner = other.left >= 0 && other.right >= 0;
    return (
      isInner &&
      facesOf(other).every(hasSameSection) &&
      !isRestrained(index) &&
      !edgeLoads.some((load) => load.edge === index)
    );
  };
  if (
    !hasSameSection(whole.edges[edge].right) ||
    isRestrained(edge) ||
    endsAt(whole, vertex).some((edgeEnd) => edgeEnd.edge !== edge && !mayCrossDisc(edgeEnd.edge))
  )
    return {
      reason:
        'it lies where materials, thicknesses, loads or supports meet, and the field there is not that of a plain crack',
    };

  const others = whole.edges.filter((_, index) => index !== edge && !mayCrossDisc(index));
  let radius =
    CLEARANCE_FRACTION *
    Math.min(
      distance(centre, whole.vertices[from + to - vertex].at),
      ...others.map((other) => nearestOnCurve(other.curve, centre).distance),
    );
  const hasRoughLoad = [...temperatureChanges, ...bodyLoads, ...edgeLoads].some(
    ({ degree }) => degree > MAX_LOAD_DEGREE,
  );
  const maxRadius = hasRoughLoad ? radius / ROUGH_LOAD_RADIUS_DIVISOR : radius;
  const bendWithin = (length: number): number => {
    const { t } = nearestOnCurve(curve, subtract(centre, scale(tipDirection, length)));
    return curve.straight
      ? 0
      : Math.max(...[t, (t + end) / 2].map((at) => Math.abs(angleBetween(tangent(curve, at), tangent(curve, end)))));
  };
  const isTooLarge = (): boolean =>
    radius > maxRadius || bendWithin(radius) > Math.max(NEGLIGIBLE_BEND, BEND_PER_TOLERANCE * problem.tolerance);
  while (isTooLarge() && radius > MIN_RADIUS_IN_ELEMENTS * finest) radius /= 2;

  const rotate: TipDisc['rotate'] = (stress, offset, rotationSign = 1) => {
    const c = tipDirection[0];
    const s = rotationSign * tipDirection[1];
    const xx = stress[offset];
    const yy = stress[offset + 1];
    const xy = stress[offset + 2];
    return [
      c * c * xx + s * s * yy + 2 * c * s * xy,
      s * s * xx + c * c * yy - 2 * c * s * xy,
      c * s * (yy - xx) + (c * c - s * s) * xy,
    ];
  };
  const unitStresses = Float64Array.from([0, 3, 6].flatMap((row) => rotate([1, 0, 0, 0, 1, 0, 0, 0, 1], row, -1)));
  const rotated = compliance.map(
    (_, entry) => thickness * bilinear(compliance, unitStresses, entry - (entry % 3), unitStresses, 3 * (entry % 3)),
  );
  return {
    centre,
    tipDirection,
    radius,
    bend: bendWithin(radius),
    face,
    compliance: rotated,
    field: new TipField(rotated),
    rotate,
  };
}
