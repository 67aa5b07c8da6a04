// The adjoint loading of a probe is the one whose work on the solution is the probe's value:
//   a mean displacement   a unit force, spread evenly
//   a mean stress         a unit free strain, spread evenly
//   a reaction            a unit movement of the support, against it
import { integrateAlong } from '../../../../app/geometry/part';
import { distance, dot, scale, type Point } from '../../../../app/geometry/vector';
import type { Probe } from '../../../../app/model/problem';
import { patchLoads } from '../../../bounds/output';
import type { Mesh } from '../../../mesh/mesh';
import { CornerConditions } from '../displacement/corner-conditions';
import { canCarry, NO_LOADING, type PlaneLoading, type Movement } from '../problem/loading';
import { MeshLoading } from '../problem/mesh-loading';
import { inertiaRelief } from './placement';
import { dirichletConditions } from '../problem/boundary-conditions';
import type { PlaneProblem } from '../problem/setup';
import { springForce } from '../problem/springs';

const AXES: Partial<Record<string, Point>> = { ux: [1, 0], uy: [0, 1] };
const STRESSES = ['sxx', 'syy', 'sxy'];

/** The loading, or why a probe of this kind has none here, or nothing for a kind that is never bounded. */
export function adjointOf(setup: PlaneProblem, mesh: Mesh, probe: Probe): PlaneLoading | string | undefined {
  if (probe.type === 'reaction') return reactionAdjoint(setup, mesh, probe);
  if (probe.type !== 'mean' && probe.type !== 'point') return undefined;
  const { problem, restraints, elasticity } = setup;
  const { part } = problem;
  const { name } = probe;
  const axis = AXES[probe.field.name];
  if (probe.type === 'point') {
    const vertex = part.vertices.findIndex(({ at }) => distance(at, probe.at) <= part.tolerance);
    const isCarried = axis && vertex >= 0 && canCarry(problem, restraints, vertex, axis);
    return isCarried
      ? balanced(setup, mesh, name, { ...NO_LOADING, pointLoads: [{ name, vertex, force: axis }] })
      : undefined;
  }
  const { edges, faces } = probe.target;
  const measure = integrateAlong(part, edges, () => 1) + faces.reduce((sum, face) => sum + part.faces[face].area, 0);
  if (axis) {
    const spread = { name, degree: 0, force: (): Point => scale(axis, 1 / measure) };
    return balanced(setup, mesh, name, {
      ...NO_LOADING,
      edgeLoads: edges.map((edge) => ({ ...spread, edge })),
      bodyLoads: faces.map((face) => ({ ...spread, face })),
    });
  }
  if (edges.length || !STRESSES.includes(probe.field.name)) return undefined;
  const strainIn = (face: number): number[] =>
    STRESSES.map((each) => (each === probe.field.name ? 1 / (measure * elasticity[face].thickness) : 0));
  return { ...NO_LOADING, strains: new Map(faces.map((face) => [face, strainIn(face)])) };
}

/** The loading whose work is the mean displacement of some elements along a direction, or why there is none. */
export function patchAdjoint(
  setup: PlaneProblem,
  mesh: Mesh,
  elements: readonly number[],
  direction: Point,
): PlaneLoading | string {
  const bodyLoads = patchLoads(mesh, elements).map((load) => ({
    ...load,
    force: () => scale(direction, load.intensity),
  }));
  return balanced(setup, mesh, bodyLoads[0].name, { ...NO_LOADING, bodyLoads });
}

/** A free part's displacements have their mean motion removed, and so the adjoint has its resultant removed. */
function balanced(setup: PlaneProblem, mesh: Mesh, name: string, loading: PlaneLoading): PlaneLoading | string {
  const { rigid, restraints, degree } = setup;
  const { works, shares } = rigid.workOn(new MeshLoading(mesh, setup, loading));
  if (shares.every((share) => share < 1e-11)) return loading;
  if (restraints.idle.length) return 'it is measured from a point support, whose displacement has no bound';
  const relief = inertiaRelief(mesh, rigid, works);
  const bodyLoads = mesh.part.faces.map((_, face) => ({
    name,
    face,
    degree: rigid.rotation(relief, face) ? 1 : 0,
    force: (at: Point) => rigid.displacement(relief, face, at),
  }));
  if (bodyLoads.some((load) => load.degree >= degree)) return 'bounding it on a free part needs degree 2';
  return { ...loading, bodyLoads: [...loading.bodyLoads, ...bodyLoads] };
}

function reactionAdjoint(
  setup: PlaneProblem,
  mesh: Mesh,
  probe: Extract<Probe, { type: 'reaction' }>,
): PlaneLoading | string {
  const loading = supportMotion(setup, probe);
  return CornerConditions.conflict(mesh, setup.restraints, loading)
    ? 'the support meets another that holds the same direction'
    : loading;
}

/** A unit movement of a support, and of the far ends of its springs, against its reaction. */
export function supportMotion(
  { restraints }: PlaneProblem,
  { name, support, component }: Extract<Probe, { type: 'reaction' }>,
): PlaneLoading {
  const motion = ([x, y]: Point): Point => (component === 'x' ? [1, 0] : component === 'y' ? [0, 1] : [-y, x]);
  const degree = component === 'moment' ? 1 : 0;
  const movement: Movement = { degree, at: (at, direction) => -dot(motion(at), direction) };
  return {
    ...NO_LOADING,
    movements: new Map(
      dirichletConditions(restraints)
        .filter((hold) => hold.support === support)
        .map((hold) => [hold, movement]),
    ),
    edgeLoads: restraints.springs.flatMap((springs, edge) =>
      springs
        .filter((spring) => spring.support === support)
        .map((spring) => ({
          name,
          edge,
          degree,
          force: (at: Point, along: Point) => springForce(spring, along, motion(at)),
        })),
    ),
  };
}
