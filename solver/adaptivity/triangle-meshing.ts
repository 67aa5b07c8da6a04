// Meshes of triangles on a flat part, refined by bisection.
import { setImmediate } from 'node:timers/promises';
import type { Part } from '../../app/geometry/part';
import type { MeshSizes } from '../../app/model/resolved';
import type { Problem } from '../../app/problem/problem';
import { displayMesh } from '../fem/triangle-display';
import { firstMesh } from '../mesh/generate';
import { findGmsh } from '../mesh/gmsh';
import type { Mesh } from '../mesh/mesh';
import { emptyPlan, halvePlan, quarter, refine, type RefinementPlan } from '../mesh/refine';
import { distortedElements, MIN_USABLE_QUALITY } from '../mesh/validity';
import type { Singularities } from '../singularities/singularity';
import { planShrinkage, planTowards } from './marking';
import type { Meshing, Refinement } from './meshing';
import { checkUnknowns, checkExpectedUnknowns, MAX_UNKNOWNS, unknownsOn } from './unknowns';
import { WorstRegion } from './worst-region';

export type TriangleMeshing = Meshing<Mesh, RefinementPlan>;

/** `sizes` are those of the first mesh. */
export function triangleMeshing(problem: Problem, sizes: MeshSizes = problem.sizes): TriangleMeshing {
  return {
    checkSizes: () => checkExpectedUnknowns(problem, sizes),
    async generate(meanwhile) {
      // Gmsh is looked up first, so that it is already running when the other work begins.
      const gmsh = problem.model.mesh.mesher === 'builtin' ? undefined : await findGmsh();
      const [first] = await Promise.all([
        firstMesh({ ...problem, sizes }, async () => gmsh),
        setImmediate().then(meanwhile),
      ]);
      return first;
    },
    display: displayMesh,
    tabulate: (mesh) => ({
      nodes: Array.from({ length: mesh.points.length / 2 }, (_, node) => [...mesh.point(node)]),
      elements: Array.from(mesh.faces, (face, element) => ({
        nodes: [...mesh.triangles.subarray(3 * element, 3 * element + 3)],
        region: mesh.part.faces[face].name,
      })),
    }),
    refinement: (degree, singular) => bisection(problem.part, degree, singular),
  };
}

/**
 * The smallest element size is the sum of these fractions of the part's size and of its distance from the origin.
 * Rounding errors in the coordinates would distort a smaller element.
 */
const FINEST_FRACTION_OF_SIZE = 1e-13;
const FINEST_FRACTION_OF_DISTANCE = 1e-12;

function bisection(part: Part, degree: number, singular: Singularities): Refinement<Mesh, RefinementPlan> {
  const finest =
    FINEST_FRACTION_OF_SIZE * part.size + FINEST_FRACTION_OF_DISTANCE * Math.max(...part.box.map(Math.abs));
  return {
    emptyPlan: (mesh) => ({ ...emptyPlan(mesh), finest }),
    mark: (plan, mesh, { shares, error }, tolerance) =>
      planTowards(plan, mesh, shares, error, tolerance, degree, singular),
    shrink: planShrinkage,
    halvePlan,
    refine,
    refineEverywhere: quarter,
    checkInitial: (mesh) => checkUnknowns(unknownsOn(mesh, degree)),
    obstacle(mesh) {
      if (distortedElements(mesh, MIN_USABLE_QUALITY).length) return 'the elements cannot be made any smaller';
      if (unknownsOn(mesh, degree) > MAX_UNKNOWNS) return `the next mesh would have more than ${MAX_UNKNOWNS} unknowns`;
      return undefined;
    },
    diagnose: (mesh, shares) => new WorstRegion(mesh, shares, finest, singular),
  };
}
