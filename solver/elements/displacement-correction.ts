// Displacements that make the displacement solution of a scalar problem continuous, and make it meet its Dirichlet
// conditions at every point. The solution does both at the ends of each side. Its mismatch in between is extended into
// the elements at the side.
import type { DisplacementResiduals } from '../bounds/gap';
import { along, workAlong, type Components } from '../corrections/boundary-data';
import { HIGHEST_EXACT_DEGREE, type SampledSide } from '../fem/side-quadrature';
import type { NamedVariation } from '../fem/smoothness';
import { Extension } from '../corrections/extension';
import { mismatchCaveat } from '../corrections/mismatch';
import { sampledSide } from '../corrections/side-residual';
import { applyOperator, type DifferentialOperator } from '../fem/differential-operator';
import { matrixProduct } from '../linalg/dense-matrices';
import { largestMagnitude, sumOf } from '../linalg/vectors';
import { memoised } from '../mesh/mesh';
import type { ScalarDiscretisation } from './discretisation';
import { prescribedOn } from './loading';
import type { ScalarPair } from './pair';
import { valuesAlong } from './side-integrals';
import { excessForce, loadsOn } from './tractions';

/** The traces that one element should have on a side, minus those that it has. */
export interface Mismatch {
  element: number;
  side: SampledSide;
  edge: number;
  values: Components;
  /** Why the mismatch cannot be corrected exactly. */
  caveat?: string;
}

const knownTraces = memoised<ScalarDiscretisation, (side: SampledSide) => Map<number, Float64Array[]>>(() =>
  memoised(() => new Map()),
);

/** A trace of the displacement solution of an element, at the points of one of its sides. */
export function traceAlong(pair: ScalarPair, element: number, side: SampledSide, trace: number): Float64Array {
  const { mesh, setup, models } = pair;
  const known = knownTraces(models[1])(side);
  const tables = known.get(element) ?? [];
  known.set(element, tables);
  tables[trace] ??= valuesAlong(
    { mesh, element, side: side.index, samples: side.samples },
    models[1].elements[element].space,
    setup.theory.traces[trace].operator,
  );
  const { weights } = pair.solutionsOn(element);
  return matrixProduct(tables[trace], weights, weights.length);
}

/** The points are chosen to integrate the products with `loads` too. */
function mismatchesOn(pair: ScalarPair, index: number, edge: number, loads: NamedVariation[] = []): Mismatch[] {
  const { mesh, setup, loading } = pair;
  const { traces, laws, displacementSpace } = setup.theory;
  const { degree } = displacementSpace.basis;
  const elements = mesh.elementsAt(index);
  const supports = setup.dirichletEdges[edge];
  const isSupported = supports.some((support) => support !== undefined);
  const prescribed = supports.map((name) => (name === undefined ? undefined : prescribedOn(loading, name, { edge })));
  const data = prescribed.flatMap((each, trace) => (each ? [{ ...each, name: supports[trace] ?? '' }] : []));
  const mayMiss = mesh.segments.get(index)?.chordOffset
    ? isSupported || elements.length > 1
    : data.some((each) => each.degree > degree) || (isSupported && setup.hasSlightKink);
  if (!mayMiss) return [];
  const side = sampledSide(mesh, index, degree, [...data, ...loads]);
  // Two neighbours meet at a mean that is weighted by their stiffness, so that the softer one gives way.
  const stiffnesses = elements.map((element) => laws[mesh.faces[element]].stiffness[0]);
  const byTrace = traces.map(({ operator }, trace) => {
    if (supports[trace] === undefined && elements.length === 1) return [along(side, () => 0)];
    const computed = elements.map((element) => traceAlong(pair, element, side, trace));
    const wanted = along(side, ({ at, tangent }, i) =>
      supports[trace] === undefined
        ? sumOf(computed.map((values, k) => stiffnesses[k] * values[i])) / sumOf(stiffnesses)
        : applyOperator(operator(tangent), prescribed[trace]?.field(at) ?? []),
    );
    return computed.map((values) => values.map((value, i) => wanted[i] - value));
  });
  return elements.map((element, k) => {
    const values = byTrace.map((each) => each[k]);
    const caveat = mismatchCaveat(side, data, values, () => largestMagnitude(pair.values[1]));
    return { element, side, edge, values, caveat };
  });
}

export const mismatchesOf = memoised((pair: ScalarPair): Mismatch[] =>
  [...pair.mesh.segments].flatMap(([side, { edge }]) => mismatchesOn(pair, side, edge)),
);

/** The displacements in one element that equal a mismatch, and the operator that gives their primary field. */
export function displacementCorrection(
  { mesh, setup: { theory } }: ScalarPair,
  { element, side, values }: Mismatch,
): { extension: Extension; fields: readonly DifferentialOperator[] } {
  const { stiffness } = theory.laws[mesh.faces[element]];
  const degree = theory.displacementSpace.basis.degree + 1;
  return theory
    .displacementCorrections(side, values)
    .map((each) => ({
      fields: each.displacements,
      extension: new Extension(mesh, element, side, each, stiffness, degree),
    }))
    .reduce((best, each) => (each.extension.norm < best.extension.norm ? each : best));
}

/** `massOf` gives the mass per area of a face, if the norms of the corrections in that mass are wanted. */
export function displacementResiduals(
  pair: ScalarPair,
  massOf?: (face: number) => number,
): DisplacementResiduals & { massNorms: Float64Array } {
  const { mesh, models } = pair;
  const norms = new Float64Array(mesh.elementCount);
  const massNorms = new Float64Array(mesh.elementCount);
  let caveat: string | undefined;
  for (const mismatch of mismatchesOf(pair)) {
    const { element, side, values } = mismatch;
    const { extension, fields } = displacementCorrection(pair, mismatch);
    norms[element] += extension.norm;
    if (massOf) massNorms[element] += extension.normOf([fields[0]], Float64Array.of(massOf(mesh.faces[element])));
    caveat ??= mismatch.caveat;
    const twin = mesh.twinOf(side.index);
    for (const robin of models[1].robinSides) {
      if (robin.side !== side.index && !(robin.isContact && robin.side === twin)) continue;
      const squared = side.grid.total(along(side, ({ speed }, i) => speed * values[0][i] ** 2));
      norms[mesh.elementsAt(robin.side)[0]] += Math.sqrt(robin.conductance * squared);
    }
  }
  return { norms, massNorms, caveat };
}

/** For each trace, the force per unit of s of an equilibrium solution that does work on a mismatch. */
export function forcesOnMismatch(pair: ScalarPair, { element, side }: Pick<Mismatch, 'element' | 'side'>): Components {
  // A line load acts on the first element at its side.
  const isLoaded = element === pair.mesh.elementsAt(side.index)[0];
  return pair.setup.theory.traces.map((_, trace) => excessForce(pair, [element], side, trace, isLoaded));
}

/** The work that the forces of one equilibrium solution do on the mismatches of another displacement solution. */
export function missedWork(forces: ScalarPair, displacements: ScalarPair): number {
  const works = mismatchesOf(displacements).map((known) => {
    const { edge, element, side } = known;
    const loads = loadsOn(forces, edge).filter(({ degree }) => degree > HIGHEST_EXACT_DEGREE);
    const again = loads.length ? mismatchesOn(displacements, side.index, edge, loads) : [];
    const mismatch = again.find((each) => each.element === element) ?? known;
    return workAlong(mismatch.side, forcesOnMismatch(forces, mismatch), mismatch.values);
  });
  return sumOf(works);
}
