import { InputError } from '../../app/errors';
import { constant, type Distribution } from '../../app/expression/compile';
import { facesOf, isBoundary, OUTSIDE } from '../../app/geometry/part';
import { curveLength } from '../../app/geometry/pieces';
import { leftNormal, scale, type Point } from '../../app/geometry/vector';
import type { Load, Problem } from '../../app/model/problem';
import type { Restraint } from './restraints';

export interface EdgeLoad {
  name: string;
  edge: number;
  /** Its polynomial degree along a straight edge. */
  degree: number;
  /** Per length. */
  force: (at: Point, tangent: Point) => Point;
}

export interface BodyLoad {
  name: string;
  face: number;
  degree: number;
  /** Per area. */
  force: (at: Point) => Point;
}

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

type Forces = Partial<Pick<Loading, 'edgeLoads' | 'bodyLoads'>>;

const degreeOf = ({ value }: Load): number => Math.max(...value.map(({ degree }) => degree));
const vectorAt = ({ value: [x, y] }: Load, at: Point, factor: number): Point => [
  factor * x.at(...at),
  factor * y.at(...at),
];

function onEdges(load: Load, forceOn: (edge: number) => EdgeLoad['force']): Forces {
  return {
    edgeLoads: load.target.edges.map((edge) => ({
      name: load.name,
      edge,
      degree: degreeOf(load),
      force: forceOn(edge),
    })),
  };
}

function refuse(load: Load, { part }: Problem, edge: number, complaint: string): never {
  const { name, curve } = part.edges[edge];
  throw new InputError(`Load "${load.name}" is on curve "${name}", ${complaint}`, {
    path: ['loads', load.name],
    at: curve.at(0.5),
  });
}

function thicknessAt(load: Load, problem: Problem, edge: number): number {
  const [first, second = first] = facesOf(problem.part.edges[edge]).map((face) => problem.sections[face].thickness);
  if (first !== second)
    refuse(load, problem, edge, 'where the thickness changes and a stress is ambiguous; give a force instead.');
  return first;
}

const LOAD_TYPES: Record<string, (load: Load, problem: Problem) => Forces> = {
  traction: (load, problem) =>
    onEdges(load, (edge) => {
      const thickness = thicknessAt(load, problem, edge);
      return (at) => vectorAt(load, at, thickness);
    }),
  pressure: (load, problem) =>
    onEdges(load, (index) => {
      const edge = problem.part.edges[index];
      if (!isBoundary(edge))
        refuse(
          load,
          problem,
          index,
          'which has material on both sides, so a pressure has no direction; give a traction instead.',
        );
      const inwards = (edge.right === OUTSIDE ? 1 : -1) * thicknessAt(load, problem, index);
      return (at, tangent) => scale(leftNormal(tangent), inwards * load.value[0].at(...at));
    }),
  force(load, { part }) {
    const length = load.target.edges.reduce((sum, edge) => sum + curveLength(part.edges[edge].curve), 0);
    return onEdges(load, () => (at) => vectorAt(load, at, 1 / length));
  },
  body: (load, { sections }) => ({
    bodyLoads: load.target.faces.map((face) => ({
      name: load.name,
      face,
      degree: degreeOf(load),
      force: (at) => vectorAt(load, at, sections[face].thickness),
    })),
  }),
};

export function loadingOf(problem: Problem, restraints: readonly Restraint[]): Loading {
  const forces = problem.loads
    .filter((load) => !load.value.every(isZero))
    .map((load) => LOAD_TYPES[load.type](load, problem));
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
