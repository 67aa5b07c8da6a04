import { constant, type Distribution } from '../../app/expression/compile';
import type { Problem } from '../../app/model/problem';
import type { BodyLoad, EdgeLoad } from '../../app/physics/description';
import type { Restraint } from './restraints';

/** Everything that drives one solution: one right-hand side for each model. */
export interface Loading {
  edgeLoads: EdgeLoad[];
  bodyLoads: BodyLoad[];
  /** The value of a restraint, where it is not zero. */
  movements: Map<Restraint, Distribution>;
}

export const NO_LOADING: Loading = { edgeLoads: [], bodyLoads: [], movements: new Map() };
export const ZERO = constant(0);

const isZero = ({ degree, at }: Distribution): boolean => degree === 0 && at(0, 0) === 0;

export function loadingOf(problem: Problem, restraints: readonly Restraint[]): Loading {
  const forces = problem.loads
    .filter((load) => !load.value.every(isZero))
    .map((load) => load.kind.forces(load, problem));
  return {
    edgeLoads: forces.flatMap(({ edgeLoads = [] }) => edgeLoads),
    bodyLoads: forces.flatMap(({ bodyLoads = [] }) => bodyLoads),
    movements: new Map(
      restraints.flatMap((restraint) =>
        restraint.value && !isZero(restraint.value) ? [[restraint, restraint.value] as const] : [],
      ),
    ),
  };
}

export const hasForces = ({ edgeLoads, bodyLoads }: Loading): boolean => edgeLoads.length + bodyLoads.length > 0;
export const hasMovements = ({ movements }: Loading): boolean => movements.size > 0;

/** The lowest degree of equilibrium element that carries each datum exactly on straight sides. */
export function degreesNeeded({ edgeLoads, bodyLoads, movements }: Loading): { subject: string; degree: number }[] {
  return [
    ...edgeLoads.map(({ name, degree }) => ({ subject: `load "${name}"`, degree })),
    ...bodyLoads.map(({ name, degree }) => ({ subject: `load "${name}"`, degree: degree + 1 })),
    ...[...movements].map(([{ support }, { degree }]) => ({ subject: `support "${support}"`, degree: degree - 1 })),
  ];
}
