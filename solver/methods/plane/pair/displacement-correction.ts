// Displacements that make the displacement solution meet its Dirichlet conditions at every point. The solution meets
// them at the ends of each side, and its mismatch in between is extended into the elements at the side.
import { dot, leftNormal, type Point } from '../../../../app/geometry/vector';
import type { DisplacementResiduals } from '../../../bounds/gap';
import { along, withDivergence, workAlong, type Components } from '../../../corrections/boundary-data';
import { HIGHEST_EXACT_DEGREE, type SampledSide } from '../../../fem/side-quadrature';
import type { NamedVariation } from '../../../fem/smoothness';
import { Extension, type Correction } from '../../../corrections/extension';
import { mismatchCaveat } from '../../../corrections/mismatch';
import { sampledSide } from '../../../corrections/side-residual';
import {
  DX,
  DXX,
  DXY,
  DY,
  DYY,
  fieldValue,
  VALUE,
  type DifferentialOperator,
} from '../../../fem/differential-operator';
import { largestMagnitude, sumOf } from '../../../linalg/vectors';
import { memoised } from '../../../mesh/mesh';
import type { DisplacementModel } from '../displacement/model';
import type { EquilibriumResult } from '../equilibrium/model';
import type { EdgeCondition } from '../problem/boundary-conditions';
import type { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { displacementsAlong } from '../problem/side-basis';
import { directionsAt, dualOf } from './stress-correction';
import { excessForces } from './tractions';

/** A solution of the displacement model. */
export interface DisplacementResult {
  setup: PlaneProblem;
  loading: MeshLoading;
  displacementModel: DisplacementModel;
  displacement: { values: Float64Array };
}

/** The prescribed minus the computed displacement on a side. */
export interface Mismatch {
  side: SampledSide;
  edge: number;
  values: Components;
  /** Why the mismatch cannot be corrected exactly. */
  caveat?: string;
}

/** The displacements ux and uy, and the strains, as operators on the fields of a correction. */
interface Kinematics {
  displacements: DifferentialOperator[];
  components: DifferentialOperator[];
}

/** The fields are ux and uy. */
const DIRECT: Kinematics = {
  displacements: [0, 1].map(fieldValue),
  components: [
    [[0, DX, 1]],
    [[1, DY, 1]],
    [
      [0, DY, 1],
      [1, DX, 1],
    ],
  ],
};

/** The third field is a stream function, whose displacements keep the area. */
const WITH_STREAM_FUNCTION: Kinematics = {
  displacements: [
    [
      [0, VALUE, 1],
      [2, DY, 1],
    ],
    [
      [1, VALUE, 1],
      [2, DX, -1],
    ],
  ],
  components: [
    [...DIRECT.components[0], [2, DXY, 1]],
    [...DIRECT.components[1], [2, DXY, -1]],
    [...DIRECT.components[2], [2, DYY, 1], [2, DXX, -1]],
  ],
};

/** A stream function is tried too if the material's largest stiffness is this many times its least. */
const NEARLY_INCOMPRESSIBLE = 10;

/** Whether the displacements may miss the conditions of an edge between the ends of this side. */
export function mayMiss(setup: PlaneProblem, { mesh, loading }: MeshLoading, edge: number, side: number): boolean {
  const conditions = setup.boundaryConditions.byEdge[edge];
  const degrees = conditions.map((condition) => loading.prescribed.get(condition)?.degree ?? -1);
  if (!conditions.length || setup.hasSlightKink) return conditions.length > 0;
  if (!mesh.segments.get(side)?.chordOffset) return degrees.some((degree) => degree > setup.degree + 1);
  const isFixed = conditions.length === 2 && conditions.every(({ tie }, i) => tie === undefined && degrees[i] < 0);
  return !isFixed;
}

/** For each condition of an edge, its direction and the dual of that at the points of a side. */
const constrainedAlong = memoised(({ samples }: SampledSide) =>
  memoised((conditions: readonly EdgeCondition[]) => {
    const pairs = samples.map(({ tangent }) => directionsAt(conditions, tangent));
    return conditions.map((_, k) => ({
      directions: pairs.map((pair) => pair[k]),
      duals: pairs.map((pair) => dualOf(pair, k)),
    }));
  }),
);

/** The points are chosen to integrate the products with `loads` too. */
function mismatchOn(result: DisplacementResult, edge: number, index: number, loads: NamedVariation[] = []): Mismatch {
  const { mesh, loading } = result.loading;
  const { basis } = result.displacementModel;
  const { values } = result.displacement;
  const conditions = result.setup.boundaryConditions.byEdge[edge];
  const prescribed = conditions.map((condition) => loading.prescribed.get(condition));
  const data = prescribed.flatMap((each, i) => (each ? [{ ...each, name: conditions[i].support }] : []));
  const side = sampledSide(mesh, index, basis.degree, [...data, ...loads]);
  const [x, y] = displacementsAlong(basis, values, side);
  const mismatch = [x, y].map(({ length }) => new Float64Array(length));
  constrainedAlong(side)(conditions).forEach(({ directions, duals }, k) => {
    const { tie } = conditions[k];
    for (let i = 0; i < x.length; i++) {
      const wanted =
        tie === undefined ? prescribed[k]?.at(side.samples[i].at, directions[i]) : values[basis.firstTie + tie];
      const missed = (wanted ?? 0) - (x[i] * directions[i][0] + y[i] * directions[i][1]);
      mismatch[0][i] += missed * duals[i][0];
      mismatch[1][i] += missed * duals[i][1];
    }
  });
  const caveat = mismatchCaveat(side, data, mismatch, () => largestMagnitude(values));
  return { side, edge, values: mismatch, caveat };
}

export function mismatchesOf(result: DisplacementResult): Mismatch[] {
  return [...result.loading.mesh.segments].flatMap(([side, { edge }]) =>
    mayMiss(result.setup, result.loading, edge, side) ? [mismatchOn(result, edge, side)] : [],
  );
}

/** The displacements in one element that equal a mismatch on its side. */
export function displacementCorrection(
  { setup, loading: { mesh } }: DisplacementResult,
  element: number,
  { side, values: [x, y] }: Mismatch,
): { extension: Extension; displacements: DifferentialOperator[] } {
  const { stiffness, leastStiffness } = setup.elasticity[mesh.faces[element]];
  const candidates: (Kinematics & Correction)[] = [{ ...DIRECT, fields: [{ values: x }, { values: y }] }];
  if (largestMagnitude(stiffness) > NEARLY_INCOMPRESSIBLE * leastStiffness && side.grid.panelCount === 1)
    candidates.push({ ...WITH_STREAM_FUNCTION, fields: withDivergence(side, [x, y]) });
  return candidates
    .map((each) => ({ ...each, extension: new Extension(mesh, element, side, each, stiffness, setup.degree + 2) }))
    .reduce((best, each) => (each.extension.norm < best.extension.norm ? each : best));
}

/** Adds the energy norms of the springs and bars that a mismatch strains, each to the element whose gap includes it. */
function addSideNorms(result: DisplacementResult, { side, values: [x, y] }: Mismatch, norms: Float64Array): void {
  const { mesh, springSides, bars } = result.displacementModel;
  const { grid, index } = side;
  for (const spring of springSides.filter((each) => each.side === index || each.twin === index)) {
    const [normal, tangential] = spring.stiffness;
    const energies = along(side, ({ tangent, speed }, i) => {
      const mismatch: Point = [x[i], y[i]];
      return speed * (normal * dot(mismatch, leftNormal(tangent)) ** 2 + tangential * dot(mismatch, tangent) ** 2);
    });
    norms[mesh.elementsAt(spring.side)[0]] += Math.sqrt(grid.total(energies));
  }
  for (const { rigidity } of bars.bars.filter((bar) => bar.side === index)) {
    const [slopeX, slopeY] = [x, y].map((values) => grid.derivative(values));
    const energies = along(side, ({ tangent, speed }, i) => dot(tangent, [slopeX[i], slopeY[i]]) ** 2 / speed);
    norms[mesh.elementsAt(index)[0]] += Math.sqrt(rigidity * grid.total(energies));
  }
}

/** A correction changes the mean displacement of its side, which a point support with a width prescribes. */
function meanConditionCaveat({ setup }: DisplacementResult, { edge, side }: Mismatch): string | undefined {
  const conditions = setup.boundaryConditions.byEdge[edge];
  const changed = setup.boundaryConditions.means.find(
    ({ edges, direction }) =>
      edges.includes(edge) &&
      side.samples.some(({ tangent }) =>
        conditions.some((_, i) => dot(direction, dualOf(directionsAt(conditions, tangent), i)) !== 0),
      ),
  );
  return changed && `the width of support "${changed.support}" lies on a support that is met only approximately`;
}

/** `massOf` gives the mass per area of a face, if the norms of the corrections in that mass are wanted. */
export function displacementResiduals(
  result: DisplacementResult,
  mismatches: Mismatch[],
  massOf?: (face: number) => number,
): DisplacementResiduals & { massNorms: Float64Array } {
  const { mesh } = result.loading;
  const norms = new Float64Array(mesh.elementCount);
  const massNorms = new Float64Array(mesh.elementCount);
  let caveat: string | undefined;
  for (const mismatch of mismatches) {
    for (const element of mesh.elementsAt(mismatch.side.index)) {
      const { extension, displacements } = displacementCorrection(result, element, mismatch);
      const mass = massOf?.(mesh.faces[element]);
      norms[element] += extension.norm;
      if (mass) massNorms[element] += extension.normOf(displacements, Float64Array.of(mass, 0, 0, mass));
    }
    addSideNorms(result, mismatch, norms);
    caveat ??= mismatch.caveat ?? meanConditionCaveat(result, mismatch);
  }
  return { norms, massNorms, caveat };
}

/** The work that the forces of an equilibrium solution do on the mismatches of a displacement solution. */
export function workOnMismatches(pair: EquilibriumResult, result: DisplacementResult, mismatches: Mismatch[]): number {
  const works = mismatches.map((known) => {
    const { index } = known.side;
    const loads = pair.loading.sides.get(index)?.loads.filter(({ degree }) => degree > HIGHEST_EXACT_DEGREE) ?? [];
    const mismatch = loads.length ? mismatchOn(result, known.edge, index, loads) : known;
    return workAlong(mismatch.side, excessForces(pair, mismatch.side), mismatch.values);
  });
  return sumOf(works);
}
