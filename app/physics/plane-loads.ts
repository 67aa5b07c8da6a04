import { InputError } from '../errors';
import { facesOf, isBoundary, OUTSIDE } from '../geometry/part';
import { curveLength } from '../geometry/pieces';
import { leftNormal, scale, type Point } from '../geometry/vector';
import type { Load, Problem } from '../model/problem';
import type { EdgeLoad, Forces, LoadDescription } from './description';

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

const force: LoadDescription = {
  type: 'force',
  label: 'Force',
  help: 'The total force, spread evenly along the curves.',
  on: ['curve'],
  measure: 'force',
  components: ['Fx', 'Fy'],
  varies: false,
  forces(load, { part }) {
    const length = load.target.edges.reduce((sum, edge) => sum + curveLength(part.edges[edge].curve), 0);
    return onEdges(load, () => (at) => vectorAt(load, at, 1 / length));
  },
};

const pressure: LoadDescription = {
  type: 'pressure',
  label: 'Pressure',
  help: 'Positive pushes on the part. It may use x and y.',
  on: ['curve'],
  measure: 'stress',
  components: ['p'],
  varies: true,
  forces: (load, problem) =>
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
};

const traction: LoadDescription = {
  type: 'traction',
  label: 'Traction',
  help: 'Force per area of the edge. It may use x and y.',
  on: ['curve'],
  measure: 'stress',
  components: ['tx', 'ty'],
  varies: true,
  forces: (load, problem) =>
    onEdges(load, (edge) => {
      const thickness = thicknessAt(load, problem, edge);
      return (at) => vectorAt(load, at, thickness);
    }),
};

const body: LoadDescription = {
  type: 'body',
  label: 'Body force',
  help: 'Force per volume. It may use x and y.',
  on: ['region'],
  measure: 'forcePerVolume',
  components: ['bx', 'by'],
  varies: true,
  forces: (load, { sections }) => ({
    bodyLoads: load.target.faces.map((face) => ({
      name: load.name,
      face,
      degree: degreeOf(load),
      force: (at) => vectorAt(load, at, sections[face].thickness),
    })),
  }),
};

export const PLANE_LOADS = [force, pressure, traction, body];
