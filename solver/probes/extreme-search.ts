// The search for the greatest value of a field outside some discs, by branch and bound: every element of the target
// gets a ceiling, and each one whose ceiling is above the best value so far is searched. No peak can be passed over
// for being on the slope of another.
import { BoxIndex } from '../../app/geometry/box-index';
import type { Target } from '../../app/geometry/part';
import { boxOf, clamp, distance, TURN, type Point } from '../../app/geometry/vector';
import { memoised, type Mesh } from '../mesh/mesh';
import { mappingsOf } from '../mesh/element-mapping';
import { cornersOf, elementsAtPoint, fieldScale, lattice, locationOf, spreadOver, type CellPoint } from './patch';
import type { FieldReader } from './field-reader';
import { circleAround, pointAtAngle, locationsOf, type CirclePoint, type Disc } from './singular-zones';

/**
 * The lattices that an element is sampled on, first to screen it and then to search it. Between its points a field can
 * rise by at most this share of its range over the element, which is twice what a paraboloid can.
 */
const COARSE = { rings: 2, overshoot: 0.6 };
const FINE = { rings: 4, overshoot: 0.15 };
const RIM_ANGLES = 48;

export interface Peak {
  element: number;
  at: Point;
  /** The field times the sign of the search. */
  height: number;
}

/** The highest point of an element that may hold the extreme. */
export interface Contender extends Peak {
  /** How much higher the element's own field may be somewhere than `height`. */
  overshoot: number;
}

interface Survey {
  points: CellPoint[];
  heights: number[];
  top: number;
  overshoot: number;
  spread: number;
}

/** Looks for the greatest value of `sign` times a field over a target. */
export class ExtremeSearch {
  private readonly mesh: Mesh;
  /** A first look at each element of the target. */
  private readonly screened = new Map<number, Omit<Survey, 'points' | 'heights'>>();
  /** For the elements that are in the target only by some of their sides, those sides. */
  private readonly sides = new Map<number, number[]>();

  constructor(
    private readonly reader: FieldReader,
    private readonly target: Target,
    private readonly sign: number,
  ) {
    const mesh = (this.mesh = reader.solution.mesh);
    const { edges, faces } = target;
    for (const side of edges.flatMap((edge) => mesh.edgeSides[edge])) {
      for (const element of mesh.elementsAt(side).filter((each) => !faces.includes(mesh.faces[each]))) {
        this.sides.set(element, [...(this.sides.get(element) ?? []), mesh.localSide(element, side)]);
      }
    }
    mesh.faces.forEach((face, element) => {
      if (!faces.includes(face) && !this.sides.has(element)) return;
      const { top, overshoot, spread } = this.survey(element, COARSE);
      this.screened.set(element, { top, overshoot, spread });
    });
  }

  private survey(element: number, { rings, overshoot }: typeof COARSE): Survey {
    const [equilibrium, displacement] = this.reader.onLattice(element, rings);
    const cells = this.sides.get(element);
    const isIn = ({ cell, reach }: CellPoint): boolean => !cells || (reach === 1 && cells.includes(cell));
    const all = lattice(element, rings);
    const heights = equilibrium.filter((_, point) => isIn(all[point])).map((value) => this.sign * value);
    const top = Math.max(...heights);
    const spread = Math.max(...equilibrium.map((value, point) => Math.abs(value - displacement[point])));
    return { points: all.filter(isIn), heights, top, overshoot: overshoot * (top - Math.min(...heights)), spread };
  }

  /** Whether the target reaches a vertex. */
  reaches(vertex: number): boolean {
    return elementsAtPoint(this.mesh, vertex).some((element) => {
      const corners = cornersOf(this.mesh, element);
      const ends = this.sides.get(element)?.flatMap((cell) => [corners[cell], corners[(cell + 1) % 3]]);
      return ends ? ends.includes(vertex) : this.screened.has(element);
    });
  }

  /** The highest value in the elements at a vertex. */
  heightNear(vertex: number): number {
    return Math.max(
      ...elementsAtPoint(this.mesh, vertex).map((element) => this.screened.get(element)?.top ?? -Infinity),
    );
  }

  /**
   * The elements in which the exact field may, outside the discs, be as high as the highest that `counts` accepts.
   * `marginOf` tells how far the exact field may be above an element's, given how much the two models differ there.
   */
  contenders(
    discs: Disc[],
    marginOf: (element: number, spread: number) => number,
    counts: (element: number) => boolean,
  ): Contender[] {
    const { mesh, reader } = this;
    const index = new BoxIndex(discs, ({ at, radius }) => boxOf([at], radius));
    const rims = memoised((disc: Disc) => this.rimOf(disc));
    const [scale, found]: [number, Contender[]] = [fieldScale(reader), []];
    // The two models of a sheet share their displacements inside an element, so its lattice shows no spread in those.
    const unseen = reader.field.derivative ? 0 : reader.solution.error * scale;
    const ceilings = [...this.screened].map(([element, { top, overshoot, spread }]) => ({
      element,
      ceiling: top + overshoot + marginOf(element, 2 * spread + unseen),
    }));
    let best = -Infinity;
    for (const { element, ceiling } of ceilings.sort((a, b) => b.ceiling - a.ceiling)) {
      if (ceiling <= best) break;
      const corners = cornersOf(mesh, element).map((point) => mesh.point(point));
      const near = index.search(boxOf(corners, mappingsOf(mesh)[element].curved ? 0.15 * mesh.diameter(element) : 0));
      if (near.some(({ at, radius }) => corners.every((corner) => distance(corner, at) < 0.9 * radius))) continue;
      const survey = this.survey(element, FINE);
      const spread = reader.field.derivative ? survey.spread : spreadOver(reader, [element]);
      if (survey.top + survey.overshoot + marginOf(element, spread) <= best) continue;
      const climbs = survey.top + survey.overshoot > best && survey.overshoot > 1e-12 * scale;
      const peaks = [...this.cellPeaks(survey, near, climbs), ...near.flatMap((disc) => rims(disc).get(element) ?? [])];
      if (!peaks.length) continue;
      const peak = peaks.reduce((a, b) => (b.height > a.height ? b : a));
      found.push({ ...peak, overshoot: (climbs ? 1e-6 : 1) * survey.overshoot });
      if (counts(element)) best = Math.max(best, peak.height);
    }
    return found;
  }

  private placeOf(point: CellPoint): Point {
    const { xi, eta } = locationOf(this.mesh, point);
    return mappingsOf(this.mesh)[point.element].position(xi, eta);
  }

  /** The highest point of each of an element's cells, outside the discs. */
  private cellPeaks({ points, heights, top, overshoot }: Survey, discs: Disc[], climbs: boolean): Peak[] {
    const isOutside = (point: CellPoint): boolean =>
      discs.every(({ at, radius }) => distance(this.placeOf(point), at) >= radius);
    const allowed = points.map((point, i) => ({ point, height: heights[i] })).filter(({ point }) => isOutside(point));
    return [0, 1, 2].flatMap((cell) => {
      const own = allowed.filter(({ point }) => point.cell === cell);
      if (!own.length) return [];
      const start = own.reduce((a, b) => (b.height > a.height ? b : a));
      const mayLead = climbs && (discs.length > 0 || start.height + overshoot > top);
      const { point, height } = mayLead ? this.climb(start, isOutside) : start;
      return { element: point.element, at: this.placeOf(point), height };
    });
  }

  /** A pattern search within one cell. */
  private climb(start: { point: CellPoint; height: number }, isAllowed: (point: CellPoint) => boolean): typeof start {
    const moves = [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ].slice(0, this.sides.has(start.point.element) ? 2 : 4);
    let best = start;
    for (let step = 0.25, count = 0; step > 1e-4 && count < 200; count++) {
      const { point: from } = best;
      for (const [along, out] of moves) {
        const point = { ...from, s: clamp(from.s + step * along, -1, 1), reach: clamp(from.reach + step * out, 0, 1) };
        if ((point.s === from.s && point.reach === from.reach) || !isAllowed(point)) continue;
        const height = this.sign * this.reader.at(locationOf(this.mesh, point))[0];
        if (height > best.height) best = { point, height };
      }
      if (best.point === from) step /= 2;
    }
    return best;
  }

  /** For each element that a disc's rim crosses, its highest point on the rim. */
  private rimOf({ at: centre, radius }: Disc): Map<number, Peak> {
    const { mesh, target } = this;
    const peaks = new Map<number, Peak>();
    const visit = (point: CirclePoint): number => {
      const heights = locationsOf(mesh, target, point).map((location) => {
        const { element } = location;
        const height = this.sign * this.reader.at(location)[0];
        if (height > (peaks.get(element)?.height ?? -Infinity)) peaks.set(element, { element, at: point.at, height });
        return height;
      });
      return Math.max(...heights);
    };
    const scanned = circleAround(mesh.part, centre, radius, target.faces.length ? RIM_ANGLES : 0)
      .map((point) => ({ angle: point.angle, height: visit(point) }))
      .filter((point): point is { angle: number; height: number } => point.angle !== undefined);
    scanned.forEach(({ angle, height }, i) => {
      const neighbours = [scanned.at(i - 1), scanned.at((i + 1) % scanned.length)];
      if (height === -Infinity || neighbours.some((other) => other && other.height > height)) return;
      for (let step = TURN / RIM_ANGLES / 2; step > 2e-4; step /= 2) {
        for (const trial of [angle - step, angle + step]) {
          const reached = visit(pointAtAngle(centre, radius, trial));
          if (reached > height) {
            angle = trial;
            height = reached;
          }
        }
      }
    });
    return peaks;
  }
}
