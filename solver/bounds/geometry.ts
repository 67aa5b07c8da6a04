// The bounds are for the part that the mesh describes, so that must be the part that was drawn.
import { isAccurateSeries } from '../mesh/chord-offset';
import { memoised, type Mesh } from '../mesh/mesh';

/** Why the geometry prevents guaranteed bounds. Returns undefined if it does not. */
export const geometryCaveat = (mesh: Mesh, { hasSlightKink }: { hasSlightKink: boolean }): string | undefined =>
  hasSlightKink ? 'a slight kink in a support or a stiffener is taken as straight' : curveCaveat(mesh);

/** Why the mesh's curved sides are not the part's curves up to rounding. Only a mesh from a file can fail this. */
const curveCaveat = memoised((mesh: Mesh): string | undefined => {
  const coarse = [...mesh.segments].find(
    ([side, { chordOffset }]) => !isAccurateSeries(chordOffset, mesh.chordLength(side) / LENIENCY, mesh.part.size),
  );
  return coarse && `the mesh is too coarse to follow curve "${mesh.part.edges[coarse[1].edge].name}" exactly`;
});

/** Bisection moves a spline's knots within the sides, which changes the last terms of their series by up to this factor. */
const LENIENCY = 100;
