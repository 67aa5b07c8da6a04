import { errorAt } from '../../../../app/errors';
import type { Distribution } from '../../../../app/expression/compile';
import { variationOf, type Variation } from '../../../../app/expression/variation';
import { formatPoint } from '../../../../app/format';
import { norm, scale, unit, type Point } from '../../../../app/geometry/vector';
import type { Forces } from '../../../../app/model/load-description';
import type { Load, Support } from '../../../../app/model/resolved';
import { CONDUCTION } from '../../../../app/physics/plane/loads';
import type { Problem } from '../../../../app/problem/problem';
import type { LoadingParts } from '../../../bounds/dual-pair';
import { isParallel, spansPlane } from '../../../mesh/corners';
import { memoised } from '../../../mesh/mesh';
import {
  dirichletConditions,
  loadBearingDirections,
  PARALLEL_TOLERANCE,
  type BoundaryConditions,
  type DirichletCondition,
} from './boundary-conditions';

/** The displacement that a Dirichlet condition prescribes. */
export interface PrescribedDisplacement extends Variation {
  /** Its value at a point, given the direction that is constrained there. */
  at: (at: Point, direction: Point) => number;
}

/** All the loads and prescribed values of one solution. They give one right-hand side in each model. */
export interface PlaneLoading extends Required<Forces> {
  /** The prescribed displacements. A condition that is absent from the map prescribes zero. */
  prescribed: ReadonlyMap<DirichletCondition, PrescribedDisplacement>;
  /** A uniform initial strain for some faces. Such a strain is the adjoint load of a mean stress. */
  strains: ReadonlyMap<number, readonly number[]>;
}

export const NO_LOADING: PlaneLoading = {
  crackPressures: [],
  edgeLoads: [],
  bodyLoads: [],
  pointLoads: [],
  temperatureChanges: [],
  prescribed: new Map(),
  strains: new Map(),
};

/** The rise in temperature at a point of a face. */
export const temperatureRiseOf = ({ temperatureChanges }: PlaneLoading, face: number, at: Point): number =>
  temperatureChanges.reduce((sum, change) => (change.face === face ? sum + change.rise(at) : sum), 0);

const isZero = ({ degree, at }: Distribution): boolean => degree === 0 && at(0, 0) === 0;

function scaled(
  { edgeLoads = [], bodyLoads = [], pointLoads = [], temperatureChanges = [], crackPressures = [] }: Forces,
  factor: number,
): Required<Forces> {
  return {
    edgeLoads: edgeLoads.map((load) => ({ ...load, force: (at, along) => scale(load.force(at, along), factor) })),
    bodyLoads: bodyLoads.map((load) => ({ ...load, force: (at) => scale(load.force(at), factor) })),
    pointLoads: pointLoads.map((load) => ({ ...load, force: scale(load.force, factor) })),
    crackPressures: crackPressures.map((load) => ({ ...load, pressure: (at) => factor * load.pressure(at) })),
    temperatureChanges: temperatureChanges.map((load) => ({
      ...load,
      rise: (at) => factor * load.rise(at),
      computed: load.computed && { factor: factor * load.computed.factor, offset: factor * load.computed.offset },
    })),
  };
}

/** Whether a point force at a vertex has finite energy, which is so only if stiffeners or supports carry it. */
export function canCarryPointForce(
  problem: Problem,
  { byEdge }: BoundaryConditions,
  vertex: number,
  force: Point,
): boolean {
  const directions = loadBearingDirections(problem, byEdge, vertex);
  return (
    spansPlane(directions) ||
    !norm(force) ||
    (directions.length > 0 && isParallel(unit(force), directions[0], PARALLEL_TOLERANCE))
  );
}

/** All scenarios share the forces of a load, and so the quadrature rules that are found for them. */
const forcesOf = memoised((problem: Problem) => memoised((load: Load) => load.kind.forces?.(load, problem) ?? {}));

/** Combines the problem's loads and prescribed displacements. `factorOf` gives the load factor of each one. */
export function loadingOf(
  problem: Problem,
  boundaryConditions: BoundaryConditions,
  factorOf: (entry: Load | Support) => number,
): PlaneLoading {
  const active = problem.loads.filter(
    (load) => factorOf(load) && (load.kind.type === CONDUCTION || !load.value.every(isZero)),
  );
  const forces = active.map((load) => scaled(forcesOf(problem)(load), factorOf(load)));
  const pointLoads = forces.flatMap((each) => each.pointLoads);
  const misaligned = pointLoads.find(
    ({ vertex, force }) => !canCarryPointForce(problem, boundaryConditions, vertex, force),
  );
  if (misaligned) {
    const { at } = problem.part.vertices[misaligned.vertex];
    throw errorAt(
      ['loads', misaligned.name],
      `the force at ${formatPoint(at)} is not along the stiffener there, and across it a point force has infinite energy; align it, or add "width".`,
      at,
    );
  }
  const prescribed = dirichletConditions(boundaryConditions).flatMap(
    (condition): [DirichletCondition, PrescribedDisplacement][] => {
      const { value } = condition;
      const [factor] = problem.supports.filter(({ name }) => name === condition.support).map(factorOf);
      return value && factor && !isZero(value)
        ? [[condition, { ...variationOf(value), at: (at) => factor * value.at(...at) }]]
        : [];
    },
  );
  return {
    ...NO_LOADING,
    edgeLoads: forces.flatMap((each) => each.edgeLoads),
    bodyLoads: forces.flatMap((each) => each.bodyLoads),
    pointLoads,
    temperatureChanges: forces.flatMap((each) => each.temperatureChanges),
    crackPressures: forces.flatMap((each) => each.crackPressures),
    prescribed: new Map(prescribed),
  };
}

/** Splits a loading into its applied forces, and its prescribed displacements and initial strains. */
export function partsOf(loading: PlaneLoading): LoadingParts<PlaneLoading> {
  const { edgeLoads, bodyLoads, pointLoads, temperatureChanges, prescribed, strains } = loading;
  return {
    forces:
      edgeLoads.length + bodyLoads.length + pointLoads.length
        ? { ...NO_LOADING, edgeLoads, bodyLoads, pointLoads }
        : undefined,
    imposed:
      temperatureChanges.length + prescribed.size + strains.size
        ? { ...NO_LOADING, temperatureChanges, prescribed, strains }
        : undefined,
  };
}

/**
 * For each load and prescribed displacement, the lowest degree of the equilibrium elements that represents it exactly
 * on straight sides.
 */
export function degreesNeeded({ edgeLoads, bodyLoads, temperatureChanges, prescribed }: PlaneLoading): number[] {
  return [
    ...[...edgeLoads, ...temperatureChanges].map(({ degree }) => degree),
    ...bodyLoads.map(({ degree }) => degree + 1),
    ...[...prescribed.values()].map(({ degree }) => degree - 1),
  ];
}
