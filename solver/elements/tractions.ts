// The forces per length on the sides of the mesh, in the equilibrium solution of a scalar problem.
import type { NamedVariation } from '../fem/smoothness';
import { along } from '../corrections/boundary-data';
import type { SampledSide } from '../fem/side-quadrature';
import { matrixProduct, scaledRows } from '../linalg/dense-matrices';
import { addScaled, sumOf } from '../linalg/vectors';
import { memoised } from '../mesh/mesh';
import type { SideSample } from '../mesh/side';
import type { ScalarDiscretisation } from './discretisation';
import { ambientOn } from './loading';
import type { ScalarPair } from './pair';
import { valuesAlong } from './side-integrals';

/** The traction that is applied to a trace on a side: the line loads, minus the outflow through Robin conditions. */
export function appliedTraction(
  pair: ScalarPair,
  side: number,
  edge: number,
  trace: number,
): (sample: SideSample) => number {
  const { mesh, loading, models } = pair;
  const lines = loading.lines.filter((line) => line.edge === edge && line.trace === trace);
  const twin = mesh.twinOf(side);
  const robinSides = models[0].robinSides.filter(
    (robin) => trace === 0 && (robin.side === side || (robin.isContact && robin.side === twin)),
  );
  if (!lines.length && !robinSides.length) return () => 0;
  return (sample) =>
    sumOf(lines.map(({ density }) => density(sample.at))) -
    sumOf(robinSides.map((robin) => (robin.side === side ? 1 : -1) * pair.outflow(0, robin, sample)));
}

const knownTractions = memoised<ScalarDiscretisation, (side: SampledSide) => Map<number, Float64Array[]>>(() =>
  memoised(() => new Map()),
);

/**
 * For each trace, the force per unit of s of each stress mode of an element on one of its sides. The matrices have a row
 * for each point.
 */
export function modeTractions(model: ScalarDiscretisation, element: number, side: SampledSide): Float64Array[] {
  const { mesh, setup, elements } = model;
  const known = knownTractions(model)(side);
  const sign = mesh.sideElements[2 * side.index] === element ? 1 : -1;
  const tractions =
    known.get(element) ??
    setup.theory.traces.map(({ traction }) =>
      scaledRows(
        valuesAlong({ mesh, element, side: side.index, samples: side.samples }, elements[element].space, traction),
        along(side, ({ speed }) => sign * speed),
      ),
    );
  known.set(element, tractions);
  return tractions;
}

/**
 * The force per unit of s on a trace that is in equilibrium with the stresses of the given elements at a side, minus the
 * applied traction if `isLoaded`.
 */
export function excessForce(
  pair: ScalarPair,
  elements: readonly number[],
  side: SampledSide,
  trace: number,
  isLoaded: boolean,
): Float64Array {
  const applied = isLoaded && appliedTraction(pair, side.index, pair.mesh.segments.get(side.index)?.edge ?? -1, trace);
  const excess = along(side, (sample) => (applied ? -sample.speed * applied(sample) : 0));
  for (const element of elements) {
    const { amplitudes } = pair.solutionsOn(element);
    const carried = matrixProduct(modeTractions(pair.models[0], element, side)[trace], amplitudes, amplitudes.length);
    addScaled(excess, 0, 1, carried, 0, excess.length);
  }
  return excess;
}

/** The line loads and the ambient temperatures of an edge. */
export function loadsOn({ setup, loading }: ScalarPair, edge: number): NamedVariation[] {
  const ambients = setup.robinConditions
    .filter((robin) => robin.edge === edge && !robin.isContact)
    .flatMap(({ name }) => {
      const ambient = ambientOn(loading, { name, edge });
      return ambient ? [{ ...ambient, name }] : [];
    });
  return [...loading.lines.filter((line) => line.edge === edge), ...ambients];
}
