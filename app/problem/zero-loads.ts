// Finds the loads that apply nothing. The solver accepts such loads, so a forgotten value would otherwise go unnoticed.
import { analysisOf } from '../analyses';
import { InputError } from '../errors';
import { faceContains, type Part } from '../geometry/part';
import type { Point } from '../geometry/vector';
import type { Load } from '../model/resolved';
import { mayJumpInRegion } from './discontinuous-loads';
import type { Oversight } from './oversights';
import type { Problem } from './problem';

/**
 * The number of samples along an edge, and along each side of the part's box. Fewer could miss a load that acts on a
 * small patch.
 */
const SAMPLES = 48;
const FRACTIONS = Array.from({ length: SAMPLES }, (_, i) => (i + 0.5) / SAMPLES);

/**
 * Sample points all over the target of a load. They are generated lazily, since the load is usually not zero at the
 * first point.
 */
function* placesUnder({ target }: Load, { vertices, edges, faces, box }: Part): Generator<Point> {
  for (const vertex of target.vertices) yield vertices[vertex].at;
  const borders = target.faces.flatMap((face) => faces[face].loops.flat().map(({ edge }) => edge));
  for (const edge of [...target.edges, ...borders]) for (const t of FRACTIONS) yield edges[edge].curve.at(t);
  const [left, bottom, right, top] = box;
  for (const face of target.faces)
    for (const s of FRACTIONS)
      for (const t of FRACTIONS) {
        const at: Point = [left + s * (right - left), bottom + t * (top - bottom)];
        if (faceContains(edges, faces[face], at)) yield at;
      }
}

function isZeroEverywhere(load: Load, part: Part): boolean {
  const isZeroAt = (at: Point): boolean => load.value.every((component) => component.at(...at) === 0);
  if (load.value.every(({ degree }) => degree === 0)) return isZeroAt([0, 0]);
  for (const at of placesUnder(load, part)) if (!isZeroAt(at)) return false;
  return true;
}

function hasNoMass({ target }: Load, { sections, stiffeners }: Problem): boolean {
  const bodies = [...target.faces.map((face) => sections[face]), ...stiffeners];
  return bodies.every(({ material }) => material.density === 0);
}

function complaintAbout(load: Load, problem: Problem): string | undefined {
  // Zero is a valid temperature, as in convection to 0 °C.
  if (load.kind.measure === 'temperatureLevel') return undefined;
  // The samples can miss a small patch. Such a load has a warning of its own.
  if (mayJumpInRegion(load, problem)) return undefined;
  try {
    if (isZeroEverywhere(load, problem.part))
      return load.value.some(({ degree }) => degree > 0)
        ? 'is zero wherever it was sampled on the part; check its expression'
        : 'is zero, so it does nothing; give it a value';
    if (load.kind.down && hasNoMass(load, problem)) return 'acts on no mass; give the material a density';
    if (analysisOf(problem.analysis).isZeroThroughout?.(problem.analysis, load.time))
      return 'is zero at every step; check its factor in time';
  } catch (error) {
    // An expression without a finite value is not zero. The solver reports the error if it needs that value.
    if (!(error instanceof InputError)) throw error;
  }
  return undefined;
}

export function zeroLoads(problem: Problem): Oversight[] {
  const oversights = problem.loads.flatMap((load): Oversight[] => {
    const complaint = complaintAbout(load, problem);
    if (!complaint) return [];
    const message = `Load "${load.name}" ${complaint}, or remove it.`;
    return [{ code: 'zero-load', message, collection: 'loads', names: [load.name] }];
  });
  return problem.thermal ? [...oversights, ...zeroLoads(problem.thermal)] : oversights;
}
