// The stresses on a straight cut, and their resultants. With the thickness t and the distance s along the cut,
//   N = ∫ σ t ds,   V = ∫ τ t ds,   M = ∫ σ (s − s_centroid) t ds,
// plus the forces of the stiffeners that cross it. N is positive in tension. V acts along the cut, on the face whose
// outward normal points to the right of the cut. M is positive when the tension is towards the end of the cut.
// The values come from the equilibrium model, so a cut through the whole part balances the loads on each side of it.
import { errorAt } from '../../app/errors';
import { add, cross, distance, dot, scale, subtract, unit, type Point } from '../../app/geometry/vector';
import type { Probe, Problem } from '../../app/problem/problem';
import type { Cut, CutStretch } from '../../app/result/display';
import type { Both } from '../fem/both';
import { fromEach, type FieldSet, type TriangleField } from '../fem/triangle-field';
import { mappingsOf } from '../mesh/element-mapping';
import { locate, type MeshLocation } from '../mesh/locate';
import { Side } from '../mesh/side';
import { gauss } from '../polynomials/legendre';
import { cellCrossings, signChanges } from './cut-crossings';
import type { TriangleSolution } from './solution';
import { estimate } from './uncertainty';

/** The diagram of the stresses has this many straight pieces in each cell, so that a polynomial looks smooth. */
const DIAGRAM_STEPS = 6;
/**
 * The two models' resultants can agree by chance even though their stresses differ along the cut. So the uncertainty
 * includes this share of the integral of the absolute difference. Most of the difference cancels in a resultant, so the
 * whole integral would overstate the error.
 */
const ABSOLUTE_DIFFERENCE_SHARE = 0.25;
/** The allowance for rounding errors, relative to the total force that the cut carries. */
const CUT_ROUNDING = 1e-9;
/**
 * An interval shorter than this share of the part's size is skipped, because its ends are the same crossing found
 * twice.
 */
const SHORTEST_INTERVAL = 1e-14;
/**
 * For stiffeners, the cut is shifted sideways by this share of the part's tolerance. Two bars that meet exactly on the
 * cut are then counted once, not twice.
 */
const STIFFENER_SHIFT = 1e-3;

interface CutLine {
  from: Point;
  length: number;
  /** The unit vector along the cut. */
  along: Point;
  /** The unit vector to the right of the cut. */
  normal: Point;
}

/** The part of a cut that lies in one cell. */
interface CutInterval {
  start: number;
  span: number;
  thickness: number;
  /** Each model's normal and shear stress at the distance s from the start of the cut. */
  tractionsAt(s: number): Both<Point>;
}

interface CutIntegrals {
  /** For each model: N, V, and the moment about the start of the cut. */
  resultants: Both<number[]>;
  /** The difference between the models' normal and shear forces at each quadrature point. */
  differences: { s: number; force: Point }[];
  area: number;
  /** The first moment of the area about the start of the cut. */
  firstMoment: number;
  /** The integral of the traction's magnitude, summed over both models. */
  magnitude: number;
}

function intervalsOf(
  { physics, sections }: Problem,
  solution: FieldSet,
  { from, length, along, normal }: CutLine,
  faces?: readonly number[],
): CutInterval[] {
  const { mesh } = solution;
  const [nx, ny] = normal;
  const components = new Float64Array(physics.componentCount);
  const tractionAt = (field: TriangleField, location: MeshLocation): Point => {
    field.sample(location, components, 'derived');
    const [xx, yy, xy] = (physics.tensor ?? []).map((index) => components[index]);
    const traction: Point = [xx * nx + xy * ny, xy * nx + yy * ny];
    return [dot(traction, normal), dot(traction, along)];
  };

  const intervals: CutInterval[] = [];
  const crossings = cellCrossings(mesh, from, along, length);
  for (let i = 1; i < crossings.length; i++) {
    const start = crossings[i - 1];
    const span = crossings[i] - start;
    if (span <= SHORTEST_INTERVAL * mesh.part.size) continue;
    const middle = add(from, scale(along, start + span / 2));
    const location = locate(mesh, middle).find(({ element }) => faces?.includes(mesh.faces[element]) ?? true);
    if (!location) continue;
    const mapping = mappingsOf(mesh)[location.element];
    const tractionsAt = (s: number): Both<Point> => {
      const [xi, eta] = mapping.toReference(from[0] + s * along[0] - mapping.x0, from[1] + s * along[1] - mapping.y0);
      return fromEach(solution, (field) => tractionAt(field, { ...location, xi, eta }));
    };
    intervals.push({ start, span, thickness: sections[mesh.faces[location.element]].thickness, tractionsAt });
  }
  return intervals;
}

function integrate(intervals: CutInterval[], degree: number): CutIntegrals {
  const integrals: CutIntegrals = {
    resultants: [
      [0, 0, 0],
      [0, 0, 0],
    ],
    differences: [],
    area: 0,
    firstMoment: 0,
    magnitude: 0,
  };
  const { points, weights } = gauss(degree + 2);
  for (const { start, span, thickness, tractionsAt } of intervals) {
    points.forEach((point, k) => {
      const s = start + (span * (1 + point)) / 2;
      const weight = (thickness * span * weights[k]) / 2;
      const tractions = tractionsAt(s);
      integrals.differences.push({ s, force: scale(subtract(tractions[0], tractions[1]), weight) });
      tractions.forEach(([normal, shear], model) => {
        const sums = integrals.resultants[model];
        sums[0] += weight * normal;
        sums[1] += weight * shear;
        sums[2] += weight * (normal * s);
        integrals.magnitude += weight * Math.hypot(normal, shear);
      });
      integrals.area += weight;
      integrals.firstMoment += weight * s;
    });
  }
  return integrals;
}

/** Adds the forces and the areas of the stiffeners that cross the cut. */
function addStiffeners(integrals: CutIntegrals, { mesh, bars = [] }: FieldSet, line: CutLine): void {
  const { from, length, along, normal } = line;
  const { tolerance } = mesh.part;
  for (const { side, force, area } of bars) {
    const geometry = new Side(mesh, side);
    const offsetAt = (s: number): number =>
      cross(along, subtract(geometry.point(s).at, from)) + STIFFENER_SHIFT * tolerance;
    for (const s of signChanges(offsetAt, Boolean(geometry.chordOffset))) {
      const { at, tangent } = geometry.point(s);
      const position = dot(along, subtract(at, from));
      if (position < -tolerance || position > length + tolerance) continue;
      const outwards = scale(tangent, Math.sign(dot(tangent, normal)));
      force(s).forEach((axial, model) => {
        const sums = integrals.resultants[model];
        sums[0] += axial * dot(outwards, normal);
        sums[1] += axial * dot(outwards, along);
        sums[2] += axial * (dot(outwards, normal) * position);
      });
      integrals.area += area;
      integrals.firstMoment += area * position;
    }
  }
}

/** The equilibrium model's stresses along the cut. A new stretch begins wherever the cut enters the material. */
function diagramOf(intervals: CutInterval[], tolerance: number): CutStretch[] {
  const stretches: CutStretch[] = [];
  for (const { start, span, tractionsAt } of intervals) {
    const lastEnd = stretches.at(-1)?.distances.at(-1) ?? -Infinity;
    if (start - lastEnd > tolerance) stretches.push({ distances: [], normal: [], shear: [] });
    const stretch = stretches[stretches.length - 1];
    for (let step = 0; step <= DIAGRAM_STEPS; step++) {
      const s = start + (span * step) / DIAGRAM_STEPS;
      const [[normal, shear]] = tractionsAt(s);
      stretch.distances.push(s);
      stretch.normal.push(normal);
      stretch.shear.push(shear);
    }
  }
  return stretches;
}

/** N, V and M with their uncertainties. `error` is the solution's relative error in the energy norm. */
function estimateResultants(
  [equilibrium, displacement]: number[][],
  { differences, magnitude }: CutIntegrals,
  centroid: number,
  error: number,
): Cut['resultants'] {
  const absoluteDifferences = [0, 0, 0];
  for (const { s, force } of differences) {
    absoluteDifferences[0] += Math.abs(force[0]);
    absoluteDifferences[1] += Math.abs(force[1]);
    absoluteDifferences[2] += Math.abs(force[0] * (s - centroid));
  }
  const longestArm = Math.max(...[0, -1].map((end) => Math.abs((differences.at(end)?.s ?? 0) - centroid)));
  const forcePollution = ((error ** 2 + CUT_ROUNDING) * magnitude) / 2;
  const pollution = [forcePollution, forcePollution, forcePollution * longestArm];
  const [N, V, M] = equilibrium.map((value, j) =>
    estimate(
      value,
      Math.abs(value - displacement[j]) + ABSOLUTE_DIFFERENCE_SHARE * absoluteDifferences[j] + pollution[j],
    ),
  );
  return { N, V, M };
}

/**
 * Evaluates the cut between two points. `byModel` holds N, V and M of the equilibrium and of the displacement model.
 * If `faces` is given, only those faces count, stiffeners are left out, and no diagram of the stresses is made.
 */
export function cutThrough(
  problem: Problem,
  solution: FieldSet & Partial<Pick<TriangleSolution, 'error'>>,
  degree: number,
  from: Point,
  to: Point,
  faces?: readonly number[],
): Cut & { byModel: number[][] } {
  const along = unit(subtract(to, from));
  const line: CutLine = { from, length: distance(from, to), along, normal: [along[1], -along[0]] };
  const intervals = intervalsOf(problem, solution, line, faces);
  const integrals = integrate(intervals, degree);
  if (!faces) addStiffeners(integrals, solution, line);

  const centroid = integrals.area ? integrals.firstMoment / integrals.area : 0;
  const byModel = integrals.resultants.map(([normal, shear, moment]) => [normal, shear, moment - centroid * normal]);
  return {
    stretches: faces ? [] : diagramOf(intervals, solution.mesh.part.tolerance),
    centroid: add(from, scale(along, centroid)),
    resultants: estimateResultants(byModel, integrals, centroid, solution.error ?? 0),
    byModel,
  };
}

/** Evaluates the cut of a probe. Throws an InputError if the cut misses the part. */
export function cutOfProbe(
  problem: Problem,
  solution: FieldSet & Partial<Pick<TriangleSolution, 'error'>>,
  degree: number,
  { name, from, to }: Extract<Probe, { type: 'cut' }>,
): Cut & { byModel: number[][] } {
  const cut = cutThrough(problem, solution, degree, from, to);
  if (!cut.stretches.length) throw errorAt(['probes', name], 'the cut misses the part; move it.', from);
  return cut;
}
