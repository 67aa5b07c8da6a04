// Stiffeners are modelled as bars that carry only axial force (Fraeijs de Veubeke 1964). Each side of the mesh along a
// stiffener is one bar element.
import { facesOf } from '../../../../app/geometry/part';
import type { Point } from '../../../../app/geometry/vector';
import type { TemperatureChange } from '../../../../app/model/load-description';
import type { Stiffener } from '../../../../app/model/resolved';
import { HIGHEST_EXACT_DEGREE, sideRule } from '../../../fem/side-quadrature';
import type { Mesh } from '../../../mesh/mesh';
import { Side, type SideSample } from '../../../mesh/side';
import type { MeshLoading } from './mesh-loading';
import { stressDegree, type PlaneProblem } from './setup';

export interface Bar {
  stiffener: Stiffener;
  side: number;
  edge: number;
  geometry: Side;
  samples: SideSample[];
  /** The axial rigidity EA. */
  rigidity: number;
}

/** The axial rigidity EA. An orthotropic material gives its modulus along the first axis. */
export const axialRigidity = ({ area, material: { E, E1 = NaN } }: Stiffener): number => (E ?? E1) * area;

export function barsOn(mesh: Mesh, setup: PlaneProblem): Bar[] {
  const { problem, degree, loadings } = setup;
  // The bars may be used again for other temperatures of the same degree.
  const ruleDegree = Math.max(degree + 2, Math.min(HIGHEST_EXACT_DEGREE, stressDegree(setup)));
  const temperaturesAt = (edge: number): TemperatureChange[] =>
    loadings[0].temperatureChanges.filter(({ face }) => facesOf(mesh.part.edges[edge]).includes(face));
  return problem.stiffeners.flatMap((stiffener) =>
    stiffener.edges.flatMap((edge) =>
      mesh.edgeSides[edge].map((side) => {
        const geometry = new Side(mesh, side);
        return {
          stiffener,
          side,
          edge,
          geometry,
          samples: sideRule(mesh, side, ruleDegree, temperaturesAt(edge)).samples,
          rigidity: axialRigidity(stiffener),
        };
      }),
    ),
  );
}

/** The thermal strain at a point of a bar. The bar takes the mean temperature of the faces beside it. */
export function barThermalStrain({ stiffener, edge }: Bar, loading: MeshLoading, at: Point): number {
  const faces = facesOf(loading.mesh.part.edges[edge]);
  return (
    ((stiffener.material.expansion ?? 0) * faces.reduce((sum, face) => sum + loading.temperatureRiseAt(face, at), 0)) /
    faces.length
  );
}
