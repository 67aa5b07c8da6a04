// The forces per length on the sides of the mesh, in the equilibrium solution of a scalar problem.
import type { NamedVariation } from '../fem/smoothness';
import { sumOf } from '../linalg/vectors';
import { mappingsOf } from '../mesh/element-mapping';
import { locationOnSide } from '../mesh/locate';
import type { SideSample } from '../mesh/side';
import { ambientOn } from './loading';
import type { ScalarPair } from './pair';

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
  return (sample) =>
    sumOf(lines.map(({ density }) => density(sample.at))) -
    sumOf(robinSides.map((robin) => (robin.side === side ? 1 : -1) * pair.outflow(0, robin, sample)));
}

/** The traction on one side of an element that is in equilibrium with the element's stresses. */
export function elementTraction(
  pair: ScalarPair,
  element: number,
  side: number,
  trace: number,
  { s, tangent, curvature }: SideSample,
): number {
  const { mesh, setup } = pair;
  const operator = setup.theory.traces[trace].traction(tangent, curvature);
  const location = locationOnSide(mesh, element, side, s);
  const [value] = pair.solutionsOn(element).equilibrated.evaluate(mappingsOf(mesh)[element], location, operator);
  return mesh.sideElements[2 * side] === element ? value : -value;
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
