import { errorAt } from '../../../../app/errors';
import type { Distribution } from '../../../../app/expression/compile';
import { norm, scale, unit, type Point } from '../../../../app/geometry/vector';
import type { Load, Problem, Support } from '../../../../app/model/problem';
import type { Forces } from '../../../../app/physics/description';
import { CONDUCTION } from '../../../../app/physics/plane-loads';
import { formatPoint } from '../../../../app/result/format';
import type { LoadingParts } from '../../../bounds/dual-pair';
import { isParallel, spansPlane } from '../../../mesh/corners';
import {
  carriedAt,
  dirichletConditions,
  PARALLEL_TOLERANCE,
  type BoundaryConditions,
  type DirichletCondition,
} from './boundary-conditions';

/** The displacement that a Dirichlet condition prescribes. */
export interface Movement {
  /** Its polynomial degree in x and y. */
  degree: number;
  /** Its value at a point, given the direction that is constrained there. */
  at: (at: Point, direction: Point) => number;
}

/** All the loads and prescribed values of one solution. They give one right-hand side in each model. */
export interface PlaneLoading extends Required<Forces> {
  /** The prescribed displacements. A condition that is absent from the map prescribes zero. */
  movements: ReadonlyMap<DirichletCondition, Movement>;
  /** A uniform initial strain for some faces. Such a strain is the adjoint load of a mean stress. */
  strains: ReadonlyMap<number, readonly number[]>;
}

export const NO_LOADING: PlaneLoading = {
  crackPressures: [],
  edgeLoads: [],
  bodyLoads: [],
  pointLoads: [],
  heatings: [],
  movements: new Map(),
  strains: new Map(),
};

/** The rise in temperature at a point of a face. */
export const riseOf = ({ heatings }: PlaneLoading, face: number, at: Point): number =>
  heatings.reduce((sum, heating) => (heating.face === face ? sum + heating.rise(at) : sum), 0);

const isZero = ({ degree, at }: Distribution): boolean => degree === 0 && at(0, 0) === 0;

function scaled(
  { edgeLoads = [], bodyLoads = [], pointLoads = [], heatings = [], crackPressures = [] }: Forces,
  factor: number,
): Required<Forces> {
  return {
    edgeLoads: edgeLoads.map((load) => ({ ...load, force: (at, along) => scale(load.force(at, along), factor) })),
    bodyLoads: bodyLoads.map((load) => ({ ...load, force: (at) => scale(load.force(at), factor) })),
    pointLoads: pointLoads.map((load) => ({ ...load, force: scale(load.force, factor) })),
    crackPressures: crackPressures.map((load) => ({ ...load, pressure: (at) => factor * load.pressure(at) })),
    heatings: heatings.map((load) => ({ ...load, rise: (at) => factor * load.rise(at) })),
  };
}

/** Whether a point force at a vertex has finite energy, which is so only if stiffeners or supports carry it. */
export function canCarry(problem: Problem, { byEdge }: BoundaryConditions, vertex: number, force: Point): boolean {
  const carried = carriedAt(problem, byEdge, vertex);
  return (
    spansPlane(carried) ||
    !norm(force) ||
    (carried.length > 0 && isParallel(unit(force), carried[0], PARALLEL_TOLERANCE))
  );
}

/** Combines the problem's loads and prescribed displacements. `factorOf` gives the load factor of each one. */
export function loadingOf(
  problem: Problem,
  restraints: BoundaryConditions,
  factorOf: (entry: Load | Support) => number,
): PlaneLoading {
  const active = problem.loads.filter(
    (load) => factorOf(load) && (load.kind.type === CONDUCTION || !load.value.every(isZero)),
  );
  const forces = active.map((load) => scaled(load.kind.forces?.(load, problem) ?? {}, factorOf(load)));
  const pointLoads = forces.flatMap((each) => each.pointLoads);
  const askew = pointLoads.find(({ vertex, force }) => !canCarry(problem, restraints, vertex, force));
  if (askew) {
    const { at } = problem.part.vertices[askew.vertex];
    throw errorAt(
      ['loads', askew.name],
      `the force at ${formatPoint(at)} is not along the stiffener there, and across it a point force has infinite energy; align it, or add "width".`,
      at,
    );
  }
  const movements = dirichletConditions(restraints).flatMap((hold): [DirichletCondition, Movement][] => {
    const { value } = hold;
    const [factor] = problem.supports.filter(({ name }) => name === hold.support).map(factorOf);
    return value && factor && !isZero(value)
      ? [[hold, { degree: value.degree, at: (at) => factor * value.at(...at) }]]
      : [];
  });
  return {
    ...NO_LOADING,
    edgeLoads: forces.flatMap((each) => each.edgeLoads),
    bodyLoads: forces.flatMap((each) => each.bodyLoads),
    pointLoads,
    heatings: forces.flatMap((each) => each.heatings),
    crackPressures: forces.flatMap((each) => each.crackPressures),
    movements: new Map(movements),
  };
}

/** Splits a loading into its applied forces, and its prescribed displacements and initial strains. */
export function partsOf(loading: PlaneLoading): LoadingParts<PlaneLoading> {
  const { edgeLoads, bodyLoads, pointLoads, heatings, movements, strains } = loading;
  return {
    forces:
      edgeLoads.length + bodyLoads.length + pointLoads.length
        ? { ...NO_LOADING, edgeLoads, bodyLoads, pointLoads }
        : undefined,
    imposed:
      heatings.length + movements.size + strains.size ? { ...NO_LOADING, heatings, movements, strains } : undefined,
  };
}

/** For each load and prescribed displacement, the lowest degree of equilibrium element with which it is represented exactly on straight sides. */
export function degreesNeeded({
  edgeLoads,
  bodyLoads,
  heatings,
  movements,
}: PlaneLoading): { subject: string; degree: number }[] {
  return [
    ...[...edgeLoads, ...heatings].map(({ name, degree }) => ({ subject: `load "${name}"`, degree })),
    ...bodyLoads.map(({ name, degree }) => ({ subject: `load "${name}"`, degree: degree + 1 })),
    ...[...movements].map(([{ support }, { degree }]) => ({ subject: `support "${support}"`, degree: degree - 1 })),
  ];
}
