// The adjoint loadings of a plane part, from which its probes are bounded. See `solver/bounds/adjoint.ts`.
import { dot, scale, type Point } from '../../../../app/geometry/vector';
import { isOnPiece } from '../../../../app/model/support-pieces';
import type { Adjoint, AdjointLoads, MeanProbe, ReactionComponent } from '../../../bounds/adjoint';
import { patchLoads } from '../../../fem/patch-loads';
import type { Mesh } from '../../../mesh/mesh';
import { CornerConditions } from '../displacement/corner-conditions';
import { dirichletConditions } from '../problem/boundary-conditions';
import { canCarryPointForce, NO_LOADING, type PlaneLoading, type PrescribedDisplacement } from '../problem/loading';
import { MeshLoading } from '../problem/mesh-loading';
import type { PlaneProblem } from '../problem/setup';
import { springForce } from '../problem/springs';
import type { PlaneDiscretisations } from './discretisations';
import { inertiaRelief } from './rigid-motion-fit';

const AXES: Partial<Record<string, Point>> = { ux: [1, 0], uy: [0, 1] };
const STRESSES = ['sxx', 'syy', 'sxy'];

export function planeAdjointLoads(setup: PlaneProblem, models: PlaneDiscretisations): AdjointLoads<PlaneLoading> {
  const { mesh } = models;
  const { problem, boundaryConditions } = setup;
  return {
    ofReaction(reaction) {
      const loading = supportMotion(setup, reaction);
      return CornerConditions.conflict(mesh, boundaryConditions, loading)
        ? { reason: 'the support meets another that holds the same direction' }
        : { loading };
    },
    ofPoint({ name, field }, vertex) {
      const axis = AXES[field.name];
      // A point force has finite energy only where a stiffener carries it.
      if (!axis || vertex === undefined || !canCarryPointForce(problem, boundaryConditions, vertex, axis)) return {};
      return withInertiaRelief(setup, mesh, name, { ...NO_LOADING, pointLoads: [{ name, vertex, force: axis }] });
    },
    ofMean: (probe, measure) => meanAdjoint(setup, mesh, probe, measure),
    ofPatch(elements, direction) {
      // Spurious modes leave the displacements of unsplit triangles undetermined, so the two models cannot be compared
      // within the patch.
      if (models.equilibrium.hasUnsplit) return {};
      const bodyLoads = patchLoads(mesh, elements).map((load) => ({
        ...load,
        force: () => scale(direction, load.intensity),
      }));
      return withInertiaRelief(setup, mesh, bodyLoads[0].name, { ...NO_LOADING, bodyLoads });
    },
  };
}

function meanAdjoint(
  setup: PlaneProblem,
  mesh: Mesh,
  { name, field, target: { edges, faces } }: MeanProbe,
  measure: number,
): Adjoint<PlaneLoading> {
  const axis = AXES[field.name];
  if (axis) {
    const uniform = { name, degree: 0, force: (): Point => scale(axis, 1 / measure) };
    return withInertiaRelief(setup, mesh, name, {
      ...NO_LOADING,
      edgeLoads: edges.map((edge) => ({ ...uniform, edge })),
      bodyLoads: faces.map((face) => ({ ...uniform, face })),
    });
  }
  if (edges.length || !STRESSES.includes(field.name)) return {};
  const strainIn = (face: number): number[] =>
    STRESSES.map((each) => (each === field.name ? 1 / (measure * setup.elasticity[face].thickness) : 0));
  return { loading: { ...NO_LOADING, strains: new Map(faces.map((face) => [face, strainIn(face)])) } };
}

/** A loading is in equilibrium, up to rounding error, if its relative work on every free motion is below this. */
const EQUILIBRIUM_ROUNDING = 1e-11;

/**
 * Adds body forces that cancel the resultant of an adjoint loading on an unsupported part. This matches the
 * displacements of such a part, which are reported with their mean rigid-body motion removed.
 */
function withInertiaRelief(
  setup: PlaneProblem,
  mesh: Mesh,
  name: string,
  loading: PlaneLoading,
): Adjoint<PlaneLoading> {
  const { rigid, boundaryConditions, degree } = setup;
  const { works, shares } = rigid.workOn(new MeshLoading(mesh, setup, loading));
  if (shares.every((share) => share < EQUILIBRIUM_ROUNDING)) return { loading };
  if (boundaryConditions.unloadedPoints.length)
    return { reason: 'it is measured from a point support, whose displacement has no bound' };
  const relief = inertiaRelief(mesh, rigid, works);
  const bodyLoads = mesh.part.faces.map((_, face) => ({
    name,
    face,
    degree: rigid.rotation(relief, face) ? 1 : 0,
    force: (at: Point) => rigid.displacement(relief, face, at),
  }));
  if (bodyLoads.some((load) => load.degree >= degree)) return { reason: 'bounding it on a free part needs degree 2' };
  return { loading: { ...loading, bodyLoads: [...loading.bodyLoads, ...bodyLoads] } };
}

/** The rigid motion on which the work of some forces is one component of their resultant about `centre`. */
export function unitMotion(component: string, centre: Point): (at: Point) => Point {
  if (component === 'moment') return ([x, y]) => [centre[1] - y, x - centre[0]];
  return () => (component === 'x' ? [1, 0] : [0, 1]);
}

/**
 * The adjoint loading of a reaction: a unit displacement or rotation of the support, opposite to that component of the
 * reaction. The grounded ends of the support's springs move with it. A piece of a tied support moves relative to the
 * tie, so its reaction is the force that the tie passes to it.
 */
export function supportMotion(
  { boundaryConditions }: PlaneProblem,
  { name, support, component, piece }: ReactionComponent,
): PlaneLoading {
  const motion = unitMotion(component, piece?.centroid ?? [0, 0]);
  const degree = component === 'moment' ? 1 : 0;
  const opposite: PrescribedDisplacement = { degree, at: (at, direction) => -dot(motion(at), direction) };
  return {
    ...NO_LOADING,
    prescribed: new Map(
      dirichletConditions(boundaryConditions)
        .filter((condition) => condition.support === support && isOnPiece(piece, condition))
        .map((condition) => [condition, opposite]),
    ),
    edgeLoads: boundaryConditions.springs.flatMap((springs, edge) =>
      springs
        .filter((spring) => spring.support === support && isOnPiece(piece, { edge }))
        .map((spring) => ({
          name,
          edge,
          degree,
          force: (at: Point, along: Point) => springForce(spring, along, motion(at)),
        })),
    ),
  };
}
