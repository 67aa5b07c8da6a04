// The drive whose work on a solution is a probe's value.
import { integrateAlong } from '../../app/geometry/part';
import { distance } from '../../app/geometry/vector';
import type { Probe } from '../../app/model/problem';
import { NO_SCALAR_LOADING, type ScalarLoading, type ScalarProblem } from './setup';

/** Text says why this probe has no bounds although its kind can; nothing, that its kind never has. */
export function adjointOf({ problem, theory, free }: ScalarProblem, probe: Probe): ScalarLoading | string | undefined {
  const { part, physics, supports } = problem;
  const { name } = probe;
  if (probe.type === 'reaction') {
    const jets = theory.rigid[physics.resultants.findIndex(({ key }) => key === probe.component)];
    return supports.some((support) => support.name === probe.support)
      ? {
          ...NO_SCALAR_LOADING,
          movements: new Map([[probe.support, { degree: 1, jets: (at) => jets(at).map((value) => -value) }]]),
        }
      : { ...NO_SCALAR_LOADING, levels: new Map([[probe.support, { degree: 0, at: () => -1 }]]) };
  }
  if ((probe.type !== 'mean' && probe.type !== 'point') || probe.field.derivative) return undefined;
  if (probe.type === 'point' && !theory.cornerForce) return undefined;
  if (free.length) return 'nothing holds the part, so its level is arbitrary';
  if (probe.type === 'point') {
    const vertex = part.vertices.findIndex(({ at }) => distance(at, probe.at) <= 4 * part.tolerance);
    return vertex < 0
      ? 'the point is a hair away from an edge or another point'
      : { ...NO_SCALAR_LOADING, points: [{ vertex, amount: 1 }] };
  }
  const { edges, faces } = probe.target;
  const measure = faces.reduce(
    (sum, face) => sum + part.faces[face].area,
    integrateAlong(part, edges, () => 1),
  );
  const common = { name, degree: 0, density: () => 1 / measure };
  return {
    ...NO_SCALAR_LOADING,
    areas: faces.map((face) => ({ ...common, face })),
    lines: edges.map((edge) => ({ ...common, edge, trace: 0 })),
  };
}
