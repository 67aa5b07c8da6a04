// A thick plate near a vertex. There the equations separate: the rotations obey those of plane elasticity, with the
// bending stiffness, and the deflection obeys that of conduction, with the shear stiffness.
import { dot, leftNormal, scale, type Point } from '../../../app/geometry/vector';
import { hasDirichlet } from '../../elements/boundary-conditions';
import type { ScalarProblem } from '../../elements/setup';
import { lineLoadAt, scalarWedge } from '../../elements/wedge-loads';
import { freeDirections } from '../../mesh/corners';
import type { Mesh } from '../../mesh/mesh';
import type { Fan } from '../../mesh/topology';
import { logarithmTest } from '../../singularities/logarithm';
import { edgeEndsOf, fanWedge, lowestExponent, REGULAR_EXPONENT } from '../../singularities/wedge';
import { curvatureVectorAt, isLineLoadLogarithmic, type PlateCorner } from './corner';
import { bendingStiffnessOf, shearBlockOf } from './section-law';

export function thickCorner(mesh: Mesh, setup: ScalarProblem, fan: Fan): PlateCorner {
  const { problem, theory } = setup;
  // Trace 1 is the rotation across an edge, and trace 2 is the rotation along it.
  const fixedRotations = (edge: number, along: Point): Point[] =>
    [leftNormal(along), along].filter((_, i) => hasDirichlet(setup, edge, 1 + i));
  const wedge = fanWedge(mesh, fan, (face) => bendingStiffnessOf(problem.sections[face]), fixedRotations);
  const isLogarithmic = logarithmTest(wedge);
  const freeRotations = freeDirections(edgeEndsOf(wedge).flatMap(({ edge, along }) => fixedRotations(edge, along)));
  return {
    exponent: lowestExponent(wedge),
    isOscillating: false,
    isLogarithmicUnder: (loading) =>
      isLogarithmic({ force: (end) => scale(leftNormal(end.along), lineLoadAt(setup, loading, end, 1)) }),
    isLogarithmicUnderForce: () => true,
    // Along a curved edge the fixed direction turns. A rotation of the vertex then strains the plate, as sliding along
    // a curved roller support strains a plane part.
    isLogarithmicAlways: () =>
      freeRotations.some((rotation) =>
        isLogarithmic({
          slopes(end, fixed) {
            const rate = end.sense * dot(curvatureVectorAt(setup, end), leftNormal(end.along));
            return fixed.map((direction) => -rate * dot(leftNormal(direction), rotation));
          },
        }),
      ),
    shear() {
      const deflectionWedge = scalarWedge(mesh, setup, fan, (face) => shearBlockOf(theory.laws[face]));
      const exponent = lowestExponent(deflectionWedge);
      if (exponent < REGULAR_EXPONENT) return { isFromLoad: false, exponent };
      if (isLineLoadLogarithmic(setup, deflectionWedge, mesh.point(fan.point)))
        return { isFromLoad: true, exponent: 1 };
      // In Q = S (∇w − β), the rotation β of the vertex acts as an initial strain.
      const isShearLogarithmic = logarithmTest(deflectionWedge);
      const isFromRotation = freeRotations.some((rotation) => isShearLogarithmic({ strain: () => rotation }));
      return isFromRotation ? { isFromLoad: false, exponent: 1 } : undefined;
    },
  };
}
