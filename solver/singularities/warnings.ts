// The warnings that tell the user where a part has singular points, and what to do about them.
import { formatPoint } from '../../app/format';
import { faceAt, facesOf } from '../../app/geometry/part';
import { distance } from '../../app/geometry/vector';
import type { Probe, Problem } from '../../app/problem/problem';
import { isAffectedBy } from '../../app/result/field';
import type { Warning } from '../../app/result/summary';
import { endsAt } from '../mesh/corners';
import type { Singularities, Singularity } from './singularity';

/**
 * A warning for each singular point. Nearly every plate has corners at which only the shear force is singular, so such
 * a corner gets a warning only if a probe reads the shear force.
 */
export function singularWarnings({ part, physics, probes }: Problem, singular: Singularities): Warning[] {
  const readsShear = probes.some((probe) => 'field' in probe && probe.field.isTransverseShear);
  return [...singular].flatMap(([vertex, { cause, advice, radius, isShearOnly, isOscillating }]) => {
    if (isShearOnly && !readsShear) return [];
    const { at } = part.vertices[vertex];
    const message = isOscillating
      ? `Moments oscillate and shears can be unbounded at ${formatPoint(at)}, ${cause}, closer in than thin-plate theory holds; ${advice}.`
      : `${isShearOnly ? 'The shear force' : physics.words.gradient} can be unbounded at ${formatPoint(at)}, ${cause}, so a peak there only reflects the mesh; ${advice}, or read a mean ${physics.probeTypes.includes('cut') ? 'or a cut ' : ''}nearby.`;
    return { code: 'singular-point', message, at, radius };
  });
}

/**
 * Warnings for only those singular points that affect a probe. They are for analyses that do not refine for their
 * probes and so give no regular peak.
 */
export function probedSingularWarnings(problem: Problem, singular: Singularities): Warning[] {
  const { part, probes } = problem;
  const reads = (probe: Probe, vertex: number, { radius, isShearOnly }: Singularity): boolean => {
    if (!('field' in probe) || probe.type === 'mean' || !isAffectedBy(probe.field, isShearOnly)) return false;
    if (probe.type === 'point') return distance(probe.at, part.vertices[vertex].at) < radius;
    const edges = endsAt(part, vertex).map(({ edge }) => edge);
    const faces = [faceAt(part, vertex), ...edges.flatMap((edge) => facesOf(part.edges[edge]))];
    return (
      edges.some((edge) => probe.target.edges.includes(edge)) || faces.some((face) => probe.target.faces.includes(face))
    );
  };
  const probed = [...singular].filter(([vertex, point]) => probes.some((probe) => reads(probe, vertex, point)));
  return singularWarnings(problem, new Map(probed));
}
