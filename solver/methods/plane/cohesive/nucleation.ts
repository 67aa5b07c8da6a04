// Where a new crack starts: at the largest principal stress beyond the strength that no crack nearby will relieve.
import { isBoundary } from '../../../../app/geometry/part';
import { between, distance, projectOnSegment, type Point } from '../../../../app/geometry/vector';
import type { Cohesion } from '../../../../app/physics/cohesion';
import { cornersOf } from '../../../probes/patch';
import { latticeOn } from '../../../fem/lattice';
import { locate, locationOnSide } from '../../../mesh/locate';
import { memoised, type Segment } from '../../../mesh/mesh';
import { REFERENCE_MAPPING, mappingsOf } from '../../../mesh/element-mapping';
import { Side } from '../../../mesh/side';
import { firstHeading } from './heading';
import { clearanceAt, distanceAhead, sideLength, zoneLength } from './scales';
import type { CrackedFields } from './snapshot';
import type { CrackedStructure } from './structure';

export interface Site {
  side: number;
  /** Where along the side, from 0 to 1. */
  share: number;
  at: Point;
  heading: Point;
  length: number;
  usage: number;
  /** Its element is too large to show where the peak is. */
  isCoarse: boolean;
}

/** Beside a process zone the stress stays at the strength or a little above, so a crack starts there only beyond this. */
const BESIDE_CRACK = 1.6;
/** Between equal stresses, a crack starts from a free boundary rather than inside, and beside a load or a support last. */
const BIAS = 1.005;
const STATIONS = 8;

const major = (stress: Float64Array, at: number): number =>
  (stress[at] + stress[at + 1]) / 2 + Math.hypot((stress[at] - stress[at + 1]) / 2, stress[at + 2]);

interface StressPeak {
  element: number;
  at: Point;
  usage: number;
  cohesion: Cohesion;
}

/** For each point of the mesh, how much its stress counts. */
const biasOf = memoised(({ mesh, setup }: CrackedStructure): Float64Array => {
  const biases = new Float64Array(mesh.points.length / 2).fill(1);
  const isActedOn = ({ edge }: Segment): boolean =>
    setup.boundaryConditions.byEdge[edge].length > 0 || setup.loadings[0].edgeLoads.some((load) => load.edge === edge);
  const outer = [...mesh.segments.values()].filter(({ edge }) => isBoundary(mesh.part.edges[edge]));
  for (const { from, to } of outer) biases[from] = biases[to] = BIAS;
  for (const { from, to } of outer.filter(isActedOn)) biases[from] = biases[to] = BIAS ** -3;
  return biases;
});

/** Of the lattice on which each element is searched. */
const RINGS = 3;

/** The most stressed point of each element that is beyond a share of its strength, the worst first. */
function stressPeaks(snapshot: CrackedFields, least: number): StressPeak[] {
  const { mesh, structure } = snapshot;
  const values = new Float64Array(3 * latticeOn(REFERENCE_MAPPING, RINGS).count);
  return mappingsOf(mesh)
    .flatMap((mapping, element) => {
      const { cohesion, thickness } = structure.setup.problem.sections[mesh.faces[element]];
      if (!cohesion) return [];
      const rule = latticeOn(mapping, RINGS);
      snapshot.resultantsOn(element, rule, values);
      let best = 0;
      for (let point = 1; point < rule.count; point++)
        if (major(values, 3 * point) > major(values, 3 * best)) best = point;
      const usage = major(values, 3 * best) / (thickness * cohesion.strength);
      if (usage < least) return [];
      const bias = cornersOf(mesh, element).reduce((product, corner) => product * biasOf(structure)[corner], 1);
      return [{ element, at: mapping.position(rule.xi[best], rule.eta[best]), usage, cohesion, rank: usage * bias }];
    })
    .sort((a, b) => b.rank - a.rank);
}

function siteIn(snapshot: CrackedFields, { element, cohesion, usage }: StressPeak): Site {
  const { mesh, structure } = snapshot;
  const stress = new Float64Array(3);
  const { side, share } = [...mesh.elementSides.subarray(3 * element, 3 * element + 3)]
    .flatMap((each) =>
      Array.from({ length: STATIONS + 1 }, (_, i) => {
        snapshot.stressAt(locationOnSide(mesh, element, each, (2 * i) / STATIONS - 1), stress);
        return {
          side: each,
          share: i / STATIONS,
          rank: major(stress, 0) * (mesh.elementsAt(each).length < 2 ? BIAS : 1),
        };
      }),
    )
    .reduce((best, each) => (each.rank > best.rank ? each : best));
  const { at } = new Side(mesh, side).point(2 * share - 1);
  const size = mesh.diameter(element);
  const ray = Math.min(size, mappingsOf(mesh)[element].det / size) / 2;
  const heading = firstHeading(snapshot, at, ray);
  const zone = zoneLength(structure.setup, mesh.faces[element], cohesion);
  const wanted = sideLength(structure.setup, zone, 0, distanceAhead(mesh, at, heading));
  return { side, share, at, heading, length: Math.min(size, wanted), usage, isCoarse: size > 2 * wanted };
}

/** `cracks` are the ends of the sides that are open or ready to open, and of the places where none could be laid. */
export function findSite(
  snapshot: CrackedFields,
  least: number,
  cracks: readonly { ends: [Point, Point]; spacing: number }[],
): Site | undefined {
  const isRelieved = ({ at, usage }: StressPeak): boolean =>
    cracks.some(({ ends: [from, to], spacing }) => {
      const nearest = between(from, to, projectOnSegment(at, from, to));
      const reach = usage < BESIDE_CRACK ? spacing : Math.min(spacing, 3 * distance(from, to) || Infinity);
      const gap = distance(at, nearest);
      const middle = between(at, nearest, 0.5);
      // A crack on the other side of a hole relieves nothing.
      return (
        gap < reach && (locate(snapshot.mesh, middle).length > 0 || clearanceAt(snapshot.mesh, middle) < 0.2 * gap)
      );
    });
  const location = stressPeaks(snapshot, least).find((each) => !isRelieved(each));
  return location && siteIn(snapshot, location);
}

/** The largest principal stress at a point, as a share of the strength. */
export function usageAt(snapshot: CrackedFields, at: Point): number {
  const { mesh, structure } = snapshot;
  const stress = new Float64Array(3);
  return locate(mesh, at).reduce((most, location) => {
    snapshot.stressAt(location, stress);
    const { strength = Infinity } = structure.setup.problem.sections[mesh.faces[location.element]].cohesion ?? {};
    return Math.max(most, major(stress, 0) / strength);
  }, 0);
}
