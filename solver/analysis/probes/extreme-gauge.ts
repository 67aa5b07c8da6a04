import { formatNumber } from '../../../app/result/format';
import { findCrossings } from '../../../app/geometry/crossings';
import { ellipticArc } from '../../../app/geometry/curve';
import { facesOf, type Part, type Target } from '../../../app/geometry/part';
import { curveLength } from '../../../app/geometry/pieces';
import { distance, type Point } from '../../../app/geometry/vector';
import type { FieldDescription } from '../../../app/physics/description';
import type { Quantity } from '../../../app/result/summary';
import { locate } from '../../mesh/locate';
import type { Mesh } from '../../mesh/mesh';
import { shrinkTip, type RefinementPlan } from '../../mesh/refine';
import { SINGULAR_REACH, type Solution } from '../../physics';
import { ExtremeSearch, type Peak } from './extremes';
import { estimate, type Gauge, type GaugeContext } from './gauge';
import { elementsAtPoint, spreadOver, tipSize } from './patch';
import { fieldScale, PointHistory, vertexAt } from './point';
import { FieldReader } from './reader';

/** To see whether a field grows towards a point, the elements there must be this much smaller than at first. */
const GRADED = 256;
/**
 * Real corners are rounded, so a rise closer to one than this does not count as a peak: a thousandth of the part,
 * and less at a small feature.
 */
function cornerRadius({ edges, size }: Part, vertex: number): number {
  const lengths = edges
    .filter(({ from, to }) => from === vertex || to === vertex)
    .map(({ curve }) => curveLength(curve));
  return Math.min(size / 1000, Math.min(...lengths) / 200);
}

/** The greatest or least value of a field. Where that is unbounded, it gives the highest regular peak beside it. */
export class ExtremeGauge implements Gauge {
  private readonly suspects: Set<number>;
  private readonly rimHistory: PointHistory;
  private tracks: { at: Point; history: PointHistory }[] = [];

  constructor(
    private readonly context: GaugeContext,
    private readonly field: FieldDescription,
    private readonly target: Target,
    private readonly sign: 1 | -1,
  ) {
    this.rimHistory = new PointHistory(context);
    const { vertices } = context.problem.part;
    const corners = field.isRough ? [...vertices.keys()].filter((vertex) => vertices[vertex].name !== undefined) : [];
    this.suspects = new Set([...corners, ...(field.derivative ? context.singular.keys() : [])]);
  }

  read(solution: Solution, plan: RefinementPlan): Quantity {
    const { mesh } = solution;
    const reader = new FieldReader(solution, this.field, this.context.problem.physics);
    const search = new ExtremeSearch(reader, this.target, this.sign);
    // Where the models agree at a singular point, the load does not excite it.
    const noise = solution.isStressFree ? Infinity : 1e-7 * fieldScale(reader);
    const suspects = [...this.suspects].filter(
      (vertex) => search.reaches(vertex) && spreadOver(reader, elementsAtPoint(mesh, vertex)) > noise,
    );
    const poles = suspects.filter((vertex) => !this.grade(mesh, vertex, plan) || search.growsTowards(vertex));
    const shunned = suspects.filter((vertex) => poles.includes(vertex) || this.context.singular.has(vertex));
    const regular = this.highest(reader, search.peaks(shunned), plan);
    if (regular && !poles.length) return regular;
    const radiusAt = (vertex: number): number => cornerRadius(mesh.part, vertex);
    const staysBelow = (vertex: number, { value }: Quantity): boolean =>
      this.grade(mesh, vertex, plan) &&
      search.heightAtDistance(
        vertex,
        radiusAt(vertex),
        Math.min(0.99, this.context.singular.get(vertex)?.exponent ?? 0.9),
      ) <
        this.sign * value;
    if (regular && poles.every((vertex) => staysBelow(vertex, regular))) {
      return {
        ...regular,
        reason: `exceeded only within ${formatNumber(Math.max(...poles.map(radiusAt)), 2)} of a singular point`,
      };
    }

    const worst = (poles.length ? poles : suspects).reduce((best, vertex) =>
      search.heightNear(vertex) > search.heightNear(best) ? vertex : best,
    );
    const value = this.sign * search.heightNear(worst);
    const rough = { ...estimate(value, spreadOver(reader, elementsAtPoint(mesh, worst))), at: mesh.point(worst) };
    if (!poles.length) return rough;
    const beside = regular ?? this.highestClearOf(reader, poles, plan);
    return { ...rough, singular: true, ...(beside && { regular: beside }) };
  }

  /** Where the field only climbs towards singular points, its highest value on the rim of their surroundings. */
  private highestClearOf(reader: FieldReader, poles: number[], plan: RefinementPlan): Quantity | undefined {
    const { mesh } = reader.solution;
    const { edges, faces } = this.target;
    const radius = SINGULAR_REACH * mesh.part.size;
    const curves = mesh.part.edges
      .filter((edge, index) => edges.includes(index) || facesOf(edge).some((face) => faces.includes(face)))
      .map(({ curve }) => curve);
    const places = poles.flatMap((vertex) => {
      const rim = ellipticArc({ center: mesh.point(vertex), radii: [radius, radius], angle: 0 });
      const onCurves = findCrossings(
        new Map([rim, ...curves].map((curve, index) => [`${index}`, curve])),
        mesh.part.tolerance,
      ).filter(({ first }) => first === '0');
      return [
        ...onCurves.map(({ second, t }) => curves[Number(second) - 1].at(t)),
        ...Array.from({ length: faces.length ? 72 : 0 }, (_, i) => rim.at(i / 72)),
      ];
    });
    const [best] = places
      .filter((at) => poles.every((vertex) => distance(at, mesh.point(vertex)) > 0.999 * radius))
      .flatMap((at) =>
        locate(mesh, at).map((spot) => ({
          at,
          face: mesh.faces[spot.element],
          height: this.sign * reader.at(spot)[0],
        })),
      )
      .filter(({ face }) => edges.length || faces.includes(face))
      .sort((a, b) => b.height - a.height);
    const reason = `no peak of its own, but the highest value ${formatNumber(radius, 2)} away from the singular points`;
    return best && { ...this.rimHistory.read(reader, best.at, plan, best.face), at: best.at, reason };
  }

  /** Whether the mesh is graded enough at a vertex. If not, asks for that. */
  private grade(mesh: Mesh, vertex: number, plan: RefinementPlan): boolean {
    const excess = (GRADED * tipSize(mesh, vertex)) / tipSize(this.context.firstMesh, vertex);
    if (excess > 1) shrinkTip(plan, vertex, excess);
    return excess <= 1;
  }

  /** Follows each peak that may yet prove the highest. The uncertainty reaches up to all of them. */
  private highest(reader: FieldReader, peaks: Peak[], plan: RefinementPlan): Quantity | undefined {
    const { mesh } = reader.solution;
    const unused = new Set(this.tracks);
    this.tracks = [];
    const readings: Quantity[] = [];
    const top = (quantity: Quantity, side: number): number =>
      this.sign * quantity.value + side * (quantity.uncertainty ?? 0);
    for (const { at, point, height } of peaks) {
      if (readings.length && height + 2 * spreadOver(reader, [point.element]) < top(readings[0], 1)) continue;
      const earlier = [...unused].find((track) => distance(track.at, at) < 4 * mesh.diameter(point.element));
      const history = earlier?.history ?? new PointHistory(this.context);
      if (earlier) unused.delete(earlier);
      this.tracks.push({ at, history });
      readings.push({ ...history.read(reader, at, plan, mesh.faces[point.element]), at });
      // A vertex where refinement gets nowhere has a jump in its data, and may be singular after all.
      const vertex = history.stalls ? vertexAt(this.context, at) : undefined;
      if (vertex !== undefined && this.field.derivative) {
        this.suspects.add(vertex);
        this.grade(mesh, vertex, plan);
      }
    }
    if (!readings.length) return undefined;
    // A smooth peak is flat, so its place is known no better than this.
    const onAxis = (length: number): number => (Math.abs(length) < 1e-5 * mesh.part.size ? 0 : length);
    const best = readings.reduce((a, b) => (top(b, 0) > top(a, 0) ? b : a));
    return {
      ...best,
      at: best.at && [onAxis(best.at[0]), onAxis(best.at[1])],
      reason: undefined,
      uncertainty: Math.max(...readings.map((reading) => top(reading, 1))) - top(best, 0),
    };
  }
}
