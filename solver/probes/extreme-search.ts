// The search for the extreme of a field outside the singular zones, by branch and bound. It maximises an objective,
// which is the field for a maximum and minus the field for a minimum. Every element of the target gets an upper bound,
// and each element whose bound exceeds the best value so far is searched. Unlike hill climbing, this cannot miss a peak
// that lies on the slope of another. See "The regular peak" in docs/peaks.md.
import { BoxIndex } from '../../app/geometry/box-index';
import type { Target } from '../../app/geometry/part';
import { boxOf, clamp, distance, type Point } from '../../app/geometry/vector';
import { mappingsOf } from '../mesh/element-mapping';
import { memoised, type Mesh } from '../mesh/mesh';
import { latticePoints, locationOf, type CellPoint } from './cell-points';
import { discrepancyIn, FINE_RINGS } from './discrepancy';
import type { FieldReader } from './field-reader';
import { fieldScale } from './field-scale';
import { cornersOf, elementsAtPoint } from './patch';
import { peaksOnRim, type ElementPeak } from './rim-search';
import type { SingularZone } from './singular-zones';

interface Lattice {
  rings: number;
  /**
   * Between the lattice's points, a field is assumed to rise by at most this share of its range over the element. The
   * share is twice what a paraboloid can rise.
   */
  riseShare: number;
}

/**
 * Every element is screened on the coarse lattice. Only those that may contain the extreme are sampled on the fine one.
 */
const COARSE: Lattice = { rings: 2, riseShare: 0.6 };
const FINE: Lattice = { rings: FINE_RINGS, riseShare: 0.15 };
/**
 * The coarse lattice can miss the largest discrepancy in an element, so its discrepancy is multiplied by this factor.
 */
const COARSE_DISCREPANCY_FACTOR = 2;
/** A curved side can bulge out of the box around its element's corners by this share of the element's diameter. */
const BULGE_SHARE = 0.15;
/**
 * An element is skipped if all its corners are nearer to a singular point than this share of the zone's radius. The
 * share is below 1 to allow for curved sides.
 */
const INSIDE_SHARE = 0.9;
/**
 * If the possible rise is below this share of the field's size, the field is constant apart from rounding error, and
 * has no peak.
 */
const FLAT_SHARE = 1e-12;
/**
 * The share of the possible rise that remains after the pattern search, which stops very near the exact peak but not on
 * it.
 */
const RISE_LEFT_BY_SEARCH = 1e-6;
/**
 * The pattern search's steps, in cell coordinates. The first is the spacing of the fine lattice's rings. Near a maximum
 * the value changes as the square of the step, so the smallest step gives about eight digits. The limit on iterations
 * ends a slow zigzag along a ridge or a rim.
 */
const PATTERN_SEARCH = { firstStep: 0.25, minStep: 1e-4, maxIterations: 200 };
const MOVES_ALONG_SIDE = [
  [1, 0],
  [-1, 0],
];
const MOVES_IN_CELL = [...MOVES_ALONG_SIDE, [0, 1], [0, -1]];

/** The peak of an element that may contain the extreme. */
export interface PeakCandidate extends ElementPeak {
  /** How far the computed objective may exceed `objective` at points of the element that were not sampled. */
  possibleRise: number;
}

interface Sample {
  point: CellPoint;
  objective: number;
}

/** The equilibrium model's objective at those points of an element's lattice that belong to the target. */
interface LatticeSamples {
  points: CellPoint[];
  objectives: number[];
  greatest: number;
  /** How far the objective may exceed `greatest` between the points. */
  possibleRise: number;
}

/** Searches for the greatest value of `sign` times a field over a target. */
export class ExtremeSearch {
  private readonly mesh: Mesh;
  /** What the coarse lattice shows in each element of the target. */
  private readonly screened = new Map<number, { greatest: number; possibleRise: number; discrepancy: number }>();
  /** Some elements touch the target's edges but lie outside its faces. This gives their local sides on those edges. */
  private readonly targetSides = new Map<number, number[]>();

  constructor(
    private readonly reader: FieldReader,
    private readonly target: Target,
    private readonly sign: number,
  ) {
    const { mesh } = reader.solution;
    this.mesh = mesh;
    const { edges, faces } = target;
    for (const side of edges.flatMap((edge) => mesh.edgeSides[edge])) {
      for (const element of mesh.elementsAt(side).filter((each) => !faces.includes(mesh.faces[each]))) {
        this.targetSides.set(element, [...(this.targetSides.get(element) ?? []), mesh.localSide(element, side)]);
      }
    }
    mesh.faces.forEach((face, element) => {
      if (!faces.includes(face) && !this.targetSides.has(element)) return;
      const [equilibrium, displacement] = reader.onLattice(element, COARSE.rings);
      const { greatest, possibleRise } = this.samplesInTarget(element, COARSE, equilibrium);
      const discrepancy = Math.max(...equilibrium.map((value, point) => Math.abs(value - displacement[point])));
      this.screened.set(element, { greatest, possibleRise, discrepancy });
    });
  }

  /** Whether a vertex belongs to the target or to its boundary. */
  touches(vertex: number): boolean {
    return elementsAtPoint(this.mesh, vertex).some((element) => {
      const corners = cornersOf(this.mesh, element);
      const ends = this.targetSides.get(element)?.flatMap((side) => [corners[side], corners[(side + 1) % 3]]);
      return ends ? ends.includes(vertex) : this.screened.has(element);
    });
  }

  /** The greatest objective that the screening found in the elements at a vertex. */
  greatestAround(vertex: number): number {
    return Math.max(
      ...elementsAtPoint(this.mesh, vertex).map((element) => this.screened.get(element)?.greatest ?? -Infinity),
    );
  }

  /**
   * Finds every element in which the exact objective may reach the best computed value, and returns its peak outside
   * the zones. `errorOf` estimates from an element's discrepancy how far the exact objective may exceed the computed
   * one there. Only elements that `isTrusted` accepts can set the best value.
   */
  candidates(
    zones: SingularZone[],
    errorOf: (element: number, discrepancy: number) => number,
    isTrusted: (element: number) => boolean,
  ): PeakCandidate[] {
    const { mesh, reader } = this;
    const index = new BoxIndex(zones, ({ at, radius }) => boxOf([at], radius));
    const rimPeaks = memoised((zone: SingularZone) => peaksOnRim(reader, this.target, this.sign, zone));
    const fieldSize = fieldScale(reader);
    // Inside an element, the two models of a plane part share their displacements. The lattice then shows no
    // discrepancy, so the global error is used instead.
    const hiddenDiscrepancy = reader.field.derivative ? 0 : reader.solution.error * fieldSize;
    const bounds = [...this.screened].map(([element, { greatest, possibleRise, discrepancy }]) => ({
      element,
      upperBound:
        greatest + possibleRise + errorOf(element, COARSE_DISCREPANCY_FACTOR * discrepancy + hiddenDiscrepancy),
    }));

    const found: PeakCandidate[] = [];
    let best = -Infinity;
    for (const { element, upperBound } of bounds.sort((a, b) => b.upperBound - a.upperBound)) {
      if (upperBound <= best) break;
      const corners = cornersOf(mesh, element).map((point) => mesh.point(point));
      const bulge = mappingsOf(mesh)[element].curved ? BULGE_SHARE * mesh.diameter(element) : 0;
      const nearZones = index.search(boxOf(corners, bulge));
      if (nearZones.some(({ at, radius }) => corners.every((corner) => distance(corner, at) < INSIDE_SHARE * radius)))
        continue;

      const values = reader.onLattice(element, FINE.rings);
      const samples = this.samplesInTarget(element, FINE, values[0]);
      const { greatest, possibleRise } = samples;
      if (greatest + possibleRise + errorOf(element, discrepancyIn(reader, element, values)) <= best) continue;

      const searchesCells = greatest + possibleRise > best && possibleRise > FLAT_SHARE * fieldSize;
      const peaks = [
        ...this.cellPeaks(samples, nearZones, searchesCells),
        ...nearZones.flatMap((zone) => rimPeaks(zone).get(element) ?? []),
      ];
      if (!peaks.length) continue;
      const peak = peaks.reduce((a, b) => (b.objective > a.objective ? b : a));
      found.push({ ...peak, possibleRise: searchesCells ? RISE_LEFT_BY_SEARCH * possibleRise : possibleRise });
      if (isTrusted(element)) best = Math.max(best, peak.objective);
    }
    return found;
  }

  /** `values` are the field's values at all points of the lattice. */
  private samplesInTarget(element: number, { rings, riseShare }: Lattice, values: number[]): LatticeSamples {
    const sides = this.targetSides.get(element);
    const isInTarget = ({ cell, radial }: CellPoint): boolean => !sides || (radial === 1 && sides.includes(cell));
    const all = latticePoints(element, rings);
    const objectives = values.filter((_, point) => isInTarget(all[point])).map((value) => this.sign * value);
    const greatest = Math.max(...objectives);
    const possibleRise = riseShare * (greatest - Math.min(...objectives));
    return { points: all.filter(isInTarget), objectives, greatest, possibleRise };
  }

  private positionOf(point: CellPoint): Point {
    const { xi, eta } = locationOf(this.mesh, point);
    return mappingsOf(this.mesh)[point.element].position(xi, eta);
  }

  /**
   * The best point outside the zones in each cell of an element. If `searchesCells` is false, only the lattice points
   * are compared.
   */
  private cellPeaks(samples: LatticeSamples, zones: SingularZone[], searchesCells: boolean): ElementPeak[] {
    const { points, objectives, greatest, possibleRise } = samples;
    const isOutside = (point: CellPoint): boolean =>
      zones.every(({ at, radius }) => distance(this.positionOf(point), at) >= radius);
    const allowed = points
      .map((point, i) => ({ point, objective: objectives[i] }))
      .filter(({ point }) => isOutside(point));
    return [0, 1, 2].flatMap((cell) => {
      const inCell = allowed.filter(({ point }) => point.cell === cell);
      if (!inCell.length) return [];
      const start = inCell.reduce((a, b) => (b.objective > a.objective ? b : a));
      // The greatest sample may lie inside a zone, and then it cannot rule out any cell.
      const mayContainPeak = zones.length > 0 || start.objective + possibleRise > greatest;
      const { point, objective } = searchesCells && mayContainPeak ? this.patternSearch(start, isOutside) : start;
      return { element: point.element, at: this.positionOf(point), objective };
    });
  }

  /** Climbs to a local maximum within one cell. The step is halved whenever no move improves the objective. */
  private patternSearch(start: Sample, isAllowed: (point: CellPoint) => boolean): Sample {
    const { firstStep, minStep, maxIterations } = PATTERN_SEARCH;
    const moves = this.targetSides.has(start.point.element) ? MOVES_ALONG_SIDE : MOVES_IN_CELL;
    let best = start;
    let step = firstStep;
    for (let iteration = 0; step > minStep && iteration < maxIterations; iteration++) {
      const from = best.point;
      for (const [along, across] of moves) {
        const s = clamp(from.s + step * along, -1, 1);
        const radial = clamp(from.radial + step * across, 0, 1);
        const point = { ...from, s, radial };
        if ((s === from.s && radial === from.radial) || !isAllowed(point)) continue;
        const objective = this.sign * this.reader.at(locationOf(this.mesh, point))[0];
        if (objective > best.objective) best = { point, objective };
      }
      if (best.point === from) step /= 2;
    }
    return best;
  }
}
