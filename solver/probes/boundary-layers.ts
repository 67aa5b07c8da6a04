// Says where a transverse shear force is read in a boundary layer that the mesh may not resolve.
import { nearestOnCurve } from '../../app/geometry/pieces';
import type { Point } from '../../app/geometry/vector';
import type { FieldDescription } from '../../app/model/field-description';
import type { Problem } from '../../app/problem/problem';
import type { Warning } from '../../app/result/summary';

export function isInBoundaryLayer(problem: Problem, field: FieldDescription, at: Point): boolean {
  if (!field.isTransverseShear) return false;
  const layers = problem.physics.boundaryLayers?.(problem) ?? [];
  return layers.some(({ edge, width }) => nearestOnCurve(problem.part.edges[edge].curve, at).distance < width);
}

/** One warning, if any probe reads a transverse shear force and the part has such a layer. */
export function boundaryLayerWarnings(problem: Problem): Warning[] {
  const isShearRead = problem.probes.some((probe) => 'field' in probe && probe.field.isTransverseShear);
  const [layer] = isShearRead ? (problem.physics.boundaryLayers?.(problem) ?? []) : [];
  if (!layer) return [];
  const { name, curve } = problem.part.edges[layer.edge];
  const message = `Within one thickness of a free edge, such as curve "${name}", the shear force of so slender a plate can be much higher than the results and their ranges show; set a mesh size of about the thickness on the edge to check it.`;
  return [{ code: 'boundary-layer', message, at: curve.at(0.5) }];
}
