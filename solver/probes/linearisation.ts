// Stress linearisation at singular points. The stress across a section is replaced by the linear distribution that has
// the same force and moment: a membrane stress N / A and a bending stress M / W. Both are finite even where the peak
// stress is infinite. See "Linearised sections" in docs/peaks.md.
import type { LinearisedSection } from '../../app/analyses/static/summary';
import { distance } from '../../app/geometry/vector';
import { isSameSection } from '../../app/model/resolved';
import type { Problem } from '../../app/problem/problem';
import type { Quantity } from '../../app/result/summary';
import { coincidenceDistance } from '../singularities/coincidence';
import { valuesOnCircle } from './circles';
import { cutThrough } from './cut';
import type { ProbeContext } from './evaluator';
import { FieldReader } from './field-reader';
import { elementsAtPoint } from './patch';
import { sectionLines, type SectionLine } from './section-lines';
import { singularZones } from './singular-zones';
import type { TriangleSolution } from './solution';
import { estimate } from './uncertainty';
import { yieldFieldOf } from './yield-evaluator';

/**
 * The maximum number of singular points that are examined, since each needs several cuts. The points with the highest
 * stress on the rim of their zone, relative to the strength, are chosen.
 */
const MAX_EXAMINED_POINTS = 8;
/**
 * A section is left out if its stress is below this share of the stress on the rim of the singular zone.
 * Self-equilibrated thermal stresses have almost no resultants, and such a small section stress would mislead the user.
 */
const MIN_STRESS_SHARE = 0.05;

/** A section, with the yield strength of its material. */
export interface CheckedSection {
  section: LinearisedSection;
  strength?: number;
}

/** The faces that have the same material and thickness as the given face. */
const facesWithSameSection = (problem: Problem, face: number): number[] =>
  [...problem.sections.keys()].filter((other) => isSameSection(problem, face, other));

/**
 * The greater of two von Mises stresses. One is at the surface, where the bending stress is greatest and the shear is
 * zero. The other is in the middle of the section, which has the mean shear and no bending stress.
 */
const equivalentStress = (membrane: number, bending: number, shear: number): number =>
  Math.max(Math.abs(membrane) + Math.abs(bending), Math.hypot(membrane, Math.sqrt(3) * shear));

function linearise(
  { problem, degree }: ProbeContext,
  solution: TriangleSolution,
  [from, to]: SectionLine,
  faces: number[],
): Omit<LinearisedSection, 'at'> {
  const { N, V, M } = cutThrough(problem, solution, degree, from, to, faces).resultants;
  const depth = distance(from, to);
  const area = problem.sections[faces[0]].thickness * depth;
  const divide = ({ value, uncertainty = 0 }: Quantity, divisor: number): Quantity =>
    estimate(value / divisor, uncertainty / divisor);
  const sectionModulus = (area * depth) / 6;
  const membrane = divide(N, area);
  const bending = divide({ ...M, value: Math.abs(M.value) }, sectionModulus);
  const shear = divide(V, area);
  const highest = ({ value, uncertainty = 0 }: Quantity): number => Math.abs(value) + uncertainty;
  const value = equivalentStress(membrane.value, bending.value, shear.value);
  const stress = estimate(value, equivalentStress(highest(membrane), highest(bending), highest(shear)) - value);
  return { from, to, membrane, bending, shear, stress };
}

/** Sorts by the ratio of stress to strength, highest first. Items without a strength come last, sorted by stress. */
function worstFirst<T extends { strength?: number }>(items: T[], stressOf: (item: T) => number): T[] {
  const utilisation = (item: T): number => stressOf(item) / (item.strength ?? Infinity);
  return items.toSorted((a, b) => utilisation(b) - utilisation(a) || stressOf(b) - stressOf(a));
}

/** The most stressed section through each singular point of a plane part. The worst section comes first. */
export function linearisedSections(context: ProbeContext, solution: TriangleSolution): CheckedSection[] {
  const { problem } = context;
  const { mesh } = solution;
  // A section is evaluated as a cut, so a physics without cuts has no sections.
  if (!problem.physics.probeTypes.includes('cut')) return [];
  const reader = new FieldReader(solution, yieldFieldOf(problem), problem.physics);
  const corners = singularZones(context, reader).flatMap(({ vertex, at, radius }) => {
    // Each material and thickness at the point is examined separately, and is represented by its first face.
    const firstFaces = new Set(
      elementsAtPoint(mesh, vertex).map((element) => facesWithSameSection(problem, mesh.faces[element])[0]),
    );
    return [...firstFaces].map((face) => {
      const faces = facesWithSameSection(problem, face);
      const stresses = valuesOnCircle(reader, { vertices: [], edges: [], faces }, 1, at, radius);
      const rimStress = Math.max(0, ...stresses.map((pair) => pair?.[0] ?? 0));
      return { vertex, at, faces, rimStress, strength: problem.sections[face].material.yield };
    });
  });
  const found = worstFirst(corners, ({ rimStress }) => rimStress)
    .slice(0, MAX_EXAMINED_POINTS)
    .flatMap(({ vertex, at, faces, rimStress, strength }) => {
      const sections = sectionLines(problem, mesh, vertex, faces).map((line) =>
        linearise(context, solution, line, faces),
      );
      const [worst] = sections.toSorted((a, b) => b.stress.value - a.stress.value);
      return worst && worst.stress.value > MIN_STRESS_SHARE * rimStress ? { section: { at, ...worst }, strength } : [];
    });
  // A section between two singular points is found twice, once from each end.
  const isSame = ({ section: a }: CheckedSection, { section: b }: CheckedSection): boolean =>
    [a.from, a.to].every((end) =>
      [b.from, b.to].some((other) => distance(end, other) <= coincidenceDistance(mesh.part)),
    );
  return worstFirst(found, ({ section }) => section.stress.value).filter(
    (each, index, all) => all.findIndex((other) => isSame(each, other)) === index,
  );
}
