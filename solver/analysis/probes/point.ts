import { assert } from '../../../app/errors';
import { clamp, distance, type Point } from '../../../app/geometry/vector';
import type { Quantity } from '../../../app/result/summary';
import { locate } from '../../mesh/locate';
import { shrinkTip, type RefinementPlan } from '../../mesh/refine';
import { CENTROID, shapesOf } from '../../mesh/shape';
import { estimate, type GaugeContext } from './gauge';
import { cornersOf, spreadOver, surroundings } from './patch';
import type { FieldReader } from './reader';

const MARGIN = 1.5;
/** A reading aims at this share of the tolerance, since a peak is what an engineer acts on. */
const STRICTNESS = 0.5;

/** The root mean square of a field, against which a value near zero is judged. */
export function fieldScale(reader: FieldReader): number {
  let [sum, area] = [0, 0];
  shapesOf(reader.solution.mesh).forEach(({ det }, element) => {
    sum += det * reader.at({ element, cell: 0, xi: CENTROID + 0.1, eta: CENTROID - 0.2 })[0] ** 2;
    area += det;
  });
  return Math.sqrt(sum / area);
}

/** Estimates a field at a point, pass after pass, and asks for refinement there until it is certain enough. */
export class PointHistory {
  /** How many times refining at the point has failed to bring the models together. */
  stalls = 0;
  private last?: { value: number; spread: number; size: number };

  constructor(private readonly context: GaugeContext) {}

  /** `face` picks a side where faces meet; otherwise it is the side with the larger value. */
  read(reader: FieldReader, at: Point, plan: RefinementPlan, face?: number): Quantity {
    const { mesh, error } = reader.solution;
    const { degree, problem, singular } = this.context;
    const readings = locate(mesh, at).map((spot) => ({ ...spot, value: reader.at(spot)[0] }));
    assert(readings.length, 'a probe lies in the mesh');
    const largest = readings.reduce((most, reading) =>
      Math.abs(reading.value) > Math.abs(most.value) ? reading : most,
    );
    const chosen = problem.sections[face ?? mesh.faces[largest.element]];
    const own = readings.filter(({ element }) => {
      const { materialName, thickness } = problem.sections[mesh.faces[element]];
      return materialName === chosen.materialName && thickness === chosen.thickness;
    });
    const elements = [...new Set(own.map(({ element }) => element))];
    // The cells along the boundary carry its tractions exactly.
    const outer = own.filter(
      ({ element, cell }) => mesh.elementsAt(mesh.elementSides[3 * element + cell]).length === 1,
    );
    const best = outer.length ? outer : own;
    const value = best.reduce((sum, reading) => sum + reading.value, 0) / best.length;
    const scale = Math.max(Math.abs(value), fieldScale(reader));
    const scatter = Math.max(...own.map((reading) => Math.abs(reading.value - value)));
    const spread = Math.max(scatter, spreadOver(reader, elements));
    const size = Math.max(...elements.map((element) => mesh.diameter(element)));

    // The last pass shows whether its spread understated its error, and this one's is taken to do so as much.
    const { last } = this;
    const change = last ? Math.abs(value - last.value) : 0;
    const understated = last?.spread ? Math.min(change, (change * spread) / last.spread) : 0;
    let uncertainty = MARGIN * Math.max(spread, understated) + (error ** 2 + 1e-11) * scale;
    const poles = reader.field.derivative
      ? elements.flatMap((element) => cornersOf(mesh, element)).filter((point) => singular.has(point))
      : [];
    for (const pole of new Set(poles)) {
      // An element at a singular point says little of how the field rises inside it.
      const closeness = size / distance(at, mesh.point(pole));
      if (size / closeness <= 4 * mesh.part.tolerance) continue;
      shrinkTip(plan, pole, 4 * Math.max(1, closeness));
      uncertainty +=
        Math.abs(value) * Math.max(0, closeness ** (1 - Math.min(0.9, singular.get(pole)?.exponent ?? 1)) - 1);
    }
    if (last && !poles.length && size < 0.6 * last.size) this.stalls += Number(spread > 0.7 * last.spread);
    this.last = { value, spread, size };

    const excess = (MARGIN * spread) / (STRICTNESS * problem.tolerance * scale);
    if (excess > 1 && this.stalls < 2 && !poles.length && !(reader.field.derivative && reader.solution.isStressFree)) {
      // One bisection divides a pointwise error by 2^((p + 1) / 2).
      const bisections = clamp(Math.ceil((2 * Math.log2(excess)) / degree), 2, 4);
      const wanted = (element: number, count: number): number =>
        (plan.bisections[element] = Math.max(plan.bisections[element], count));
      for (const element of surroundings(mesh, elements)) wanted(element, bisections - 2);
      for (const element of elements) wanted(element, bisections);
    }
    const jumps = own.length < readings.length;
    return {
      ...estimate(value, uncertainty),
      ...(jumps && { reason: `it jumps here; this is the side in "${mesh.part.faces[mesh.faces[elements[0]]].name}"` }),
    };
  }
}

/** The part's vertex at a point, if there is one. */
export function vertexAt({ problem: { part } }: GaugeContext, at: Point): number | undefined {
  const vertex = part.vertices.findIndex((candidate) => distance(candidate.at, at) <= 4 * part.tolerance);
  return vertex < 0 ? undefined : vertex;
}
