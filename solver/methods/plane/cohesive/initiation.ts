// Crack initiation. A new crack starts where the largest principal stress divided by the strength is highest and above
// 1, unless a crack nearby will relieve that stress.
import { isBoundary } from '../../../../app/geometry/part';
import { between, distance, projectOnSegment, type Point } from '../../../../app/geometry/vector';
import type { Cohesion } from '../../../../app/model/resolved';
import { latticeOn } from '../../../fem/lattice';
import { mappingsOf, REFERENCE_MAPPING } from '../../../mesh/element-mapping';
import { locate, locationOnSide } from '../../../mesh/locate';
import { memoised, type Segment } from '../../../mesh/mesh';
import { Side } from '../../../mesh/side';
import { cornersOf } from '../../../probes/patch';
import type { CrackedField } from './field';
import { initialDirection } from './growth-direction';
import { clearanceAt, distanceAhead, processZoneLength, sideLength } from './length-scales';
import type { CrackedStructure } from './structure';

export interface InitiationSite {
  side: number;
  /** The position along the side, from 0 to 1. */
  fraction: number;
  at: Point;
  direction: Point;
  /** The length of the first side. */
  length: number;
  /** The largest principal stress, as a fraction of the strength. */
  stressRatio: number;
  /** Whether the triangle is too large to locate the peak of the stress, and must be refined first. */
  isCoarse: boolean;
}

/**
 * Near a process zone the stress stays at the strength or a little above it. A second crack starts there only when the
 * stress exceeds this multiple of the strength, and then needs to be only a few sides away.
 */
const STRESS_RATIO_NEAR_CRACK = 1.6;
const MIN_SPACING_IN_SIDES = 3;
/**
 * This small factor decides between equal stresses. A crack starts at a free boundary rather than inside the part, and
 * a place next to a load or a support has the lowest priority.
 */
const BOUNDARY_BIAS = 1.005;
/**
 * The number of intervals into which each side of the most stressed triangle is divided, to search for the peak stress.
 */
const SIDE_INTERVALS = 8;
/**
 * A triangle is refined before a crack starts in it if its diameter exceeds this multiple of the crack's side length.
 */
const MAX_TRIANGLE_TO_SIDE_RATIO = 2;
/**
 * The midpoint between a stress peak and a crack may lie outside the part. If its distance from the boundary is below
 * this fraction of the distance between the two, it is next to a curved boundary and not in a hole.
 */
const CURVED_BOUNDARY_CLEARANCE = 0.2;

const largestPrincipal = (stress: Float64Array, at: number): number =>
  (stress[at] + stress[at + 1]) / 2 + Math.hypot((stress[at] - stress[at + 1]) / 2, stress[at + 2]);

interface StressPeak {
  element: number;
  at: Point;
  stressRatio: number;
  cohesion: Cohesion;
}

/** For each point of the mesh, the factor by which the stresses of the triangles around it are ranked. */
const biasOf = memoised(({ mesh, setup }: CrackedStructure): Float64Array => {
  const biases = new Float64Array(mesh.points.length / 2).fill(1);
  const isActedOn = ({ edge }: Segment): boolean =>
    setup.boundaryConditions.byEdge[edge].length > 0 || setup.loadings[0].edgeLoads.some((load) => load.edge === edge);
  const outer = [...mesh.segments.values()].filter(({ edge }) => isBoundary(mesh.part.edges[edge]));
  for (const { from, to } of outer) for (const point of [from, to]) biases[point] = BOUNDARY_BIAS;
  for (const { from, to } of outer.filter(isActedOn))
    for (const point of [from, to]) biases[point] = BOUNDARY_BIAS ** -3;
  return biases;
});

/**
 * The number of rings in the lattice of points at which each triangle is searched for its peak stress. This search runs
 * in every step, so the lattice is coarse.
 */
const LATTICE_RINGS = 3;

/**
 * The most stressed point of each triangle in which the stress exceeds `minStressRatio` times the strength, highest
 * first.
 */
function stressPeaks(field: CrackedField, minStressRatio: number): StressPeak[] {
  const { mesh, structure } = field;
  const values = new Float64Array(3 * latticeOn(REFERENCE_MAPPING, LATTICE_RINGS).count);
  return mappingsOf(mesh)
    .flatMap((mapping, element) => {
      const { cohesion, thickness } = structure.setup.problem.sections[mesh.faces[element]];
      if (!cohesion) return [];
      const rule = latticeOn(mapping, LATTICE_RINGS);
      field.resultantsOn(element, rule, values);
      let best = 0;
      for (let point = 1; point < rule.count; point++)
        if (largestPrincipal(values, 3 * point) > largestPrincipal(values, 3 * best)) best = point;
      const stressRatio = largestPrincipal(values, 3 * best) / (thickness * cohesion.strength);
      if (stressRatio < minStressRatio) return [];
      const bias = cornersOf(mesh, element).reduce((product, corner) => product * biasOf(structure)[corner], 1);
      return [
        {
          element,
          at: mapping.position(rule.xi[best], rule.eta[best]),
          stressRatio,
          cohesion,
          rank: stressRatio * bias,
        },
      ];
    })
    .sort((a, b) => b.rank - a.rank);
}

function siteIn(field: CrackedField, { element, cohesion, stressRatio }: StressPeak): InitiationSite {
  const { mesh, structure } = field;
  const stress = new Float64Array(3);
  const { side, fraction } = [...mesh.elementSides.subarray(3 * element, 3 * element + 3)]
    .flatMap((each) =>
      Array.from({ length: SIDE_INTERVALS + 1 }, (_, i) => {
        field.stressAt(locationOnSide(mesh, element, each, (2 * i) / SIDE_INTERVALS - 1), stress);
        return {
          side: each,
          fraction: i / SIDE_INTERVALS,
          rank: largestPrincipal(stress, 0) * (mesh.elementsAt(each).length < 2 ? BOUNDARY_BIAS : 1),
        };
      }),
    )
    .reduce((best, each) => (each.rank > best.rank ? each : best));
  const { at } = new Side(mesh, side).point(2 * fraction - 1);
  const size = mesh.diameter(element);
  const rayLength = Math.min(size, mappingsOf(mesh)[element].det / size) / 2;
  const direction = initialDirection(field, at, rayLength);
  const zone = processZoneLength(structure.setup, mesh.faces[element], cohesion);
  const wantedLength = sideLength(structure.setup, zone, 0, distanceAhead(mesh, at, direction));
  return {
    side,
    fraction,
    at,
    direction,
    length: Math.min(size, wantedLength),
    stressRatio,
    isCoarse: size > MAX_TRIANGLE_TO_SIDE_RATIO * wantedLength,
  };
}

/**
 * Returns the place for a new crack, or undefined if no stress exceeds `minStressRatio` times the strength. `cracks`
 * are the sides that are open or ready to open, and the places where no side could be inserted. Each relieves the
 * stress within its `spacing`.
 */
export function findInitiationSite(
  field: CrackedField,
  minStressRatio: number,
  cracks: readonly { ends: [Point, Point]; spacing: number }[],
): InitiationSite | undefined {
  const isRelieved = ({ at, stressRatio }: StressPeak): boolean =>
    cracks.some(({ ends: [from, to], spacing }) => {
      const nearest = between(from, to, projectOnSegment(at, from, to));
      const reach =
        stressRatio < STRESS_RATIO_NEAR_CRACK
          ? spacing
          : Math.min(spacing, MIN_SPACING_IN_SIDES * distance(from, to) || Infinity);
      const gap = distance(at, nearest);
      const middle = between(at, nearest, 0.5);
      // A crack on the other side of a hole does not relieve the stress.
      return (
        gap < reach &&
        (locate(field.mesh, middle).length > 0 || clearanceAt(field.mesh, middle) < CURVED_BOUNDARY_CLEARANCE * gap)
      );
    });
  const peak = stressPeaks(field, minStressRatio).find((each) => !isRelieved(each));
  return peak && siteIn(field, peak);
}

/** The largest principal stress at a point, as a fraction of the strength. */
export function stressRatioAt(field: CrackedField, at: Point): number {
  const { mesh, structure } = field;
  const stress = new Float64Array(3);
  return locate(mesh, at).reduce((most, location) => {
    field.stressAt(location, stress);
    const { strength = Infinity } = structure.setup.problem.sections[mesh.faces[location.element]].cohesion ?? {};
    return Math.max(most, largestPrincipal(stress, 0) / strength);
  }, 0);
}
