// Stress linearisation at singular points. The stress across a section is replaced by the straight line that has the
// same force and moment: a membrane stress N / A and a bending stress M / W. Both are finite where the peak is not.
import { distance } from '../../app/geometry/vector';
import { isSameSection, type Problem } from '../../app/model/problem';
import type { LinearisedSection, Quantity } from '../../app/result/summary';
import { cutThrough } from './cut';
import { estimate, type GaugeContext } from './evaluator';
import { elementsAtPoint } from './patch';
import { FieldReader } from './field-reader';
import { sectionLines, type SectionLine } from './section-lines';
import { activeDiscs, heightsAround } from './singular-zones';
import type { TriangleSolution } from './solution';
import { yieldFieldOf } from './safety-factor';

/** Sections are drawn through this many singular points, those with the highest stress round them. */
const MOST_POINTS = 8;
/** A section is left out if its stress is less than this share of the stress round its point. */
const LEAST_SHARE = 0.05;

/** A section, with the yield strength of its material. */
export interface CheckedSection {
  section: LinearisedSection;
  strength?: number;
}

/** The faces that have the same material and thickness as this one. */
const facesLike = (problem: Problem, face: number): number[] =>
  [...problem.sections.keys()].filter((other) => isSameSection(problem, face, other));

/**
 * The greater of two von Mises stresses: at the surface, where bending is greatest and a section has no shear, and in
 * the middle, with the mean shear and no bending.
 */
const equivalent = (membrane: number, bending: number, shear: number): number =>
  Math.max(Math.abs(membrane) + Math.abs(bending), Math.hypot(membrane, Math.sqrt(3) * shear));

function linearise(
  { problem, degree }: GaugeContext,
  solution: TriangleSolution,
  [from, to]: SectionLine,
  faces: number[],
): Omit<LinearisedSection, 'at'> {
  const { N, V, M } = cutThrough(problem, solution, degree, from, to, faces).resultants;
  const depth = distance(from, to);
  const area = problem.sections[faces[0]].thickness * depth;
  const over = ({ value, uncertainty = 0 }: Quantity, measure: number): Quantity =>
    estimate(value / measure, uncertainty / measure);
  const membrane = over(N, area);
  const bending = over({ ...M, value: Math.abs(M.value) }, (area * depth) / 6);
  const shear = over(V, area);
  const highest = ({ value, uncertainty = 0 }: Quantity): number => Math.abs(value) + uncertainty;
  const value = equivalent(membrane.value, bending.value, shear.value);
  const stress = estimate(value, equivalent(highest(membrane), highest(bending), highest(shear)) - value);
  return { from, to, membrane, bending, shear, stress };
}

/** The most stressed section through each singular point of a sheet, the worst first. */
export function linearisedSections(context: GaugeContext, solution: TriangleSolution): CheckedSection[] {
  const { problem } = context;
  const { mesh } = solution;
  if (!problem.physics.isSheet) return [];
  const reader = new FieldReader(solution, yieldFieldOf(problem), problem.physics);
  /** What is closest to its strength comes first, and what has no strength last. */
  const worstFirst = <T extends { strength?: number }>(items: T[], stressOf: (item: T) => number): T[] => {
    const usage = (item: T): number => stressOf(item) / (item.strength ?? Infinity);
    return items.toSorted((a, b) => usage(b) - usage(a) || stressOf(b) - stressOf(a));
  };
  const corners = activeDiscs(context, reader).flatMap(({ vertex, at, radius }) => {
    const firsts = new Set(elementsAtPoint(mesh, vertex).map((element) => facesLike(problem, mesh.faces[element])[0]));
    return [...firsts].map((first) => {
      const faces = facesLike(problem, first);
      const heights = heightsAround(reader, { vertices: [], edges: [], faces }, 1, at, radius);
      const onRim = Math.max(0, ...heights.map((reading) => reading?.[0] ?? 0));
      return { vertex, at, faces, onRim, strength: problem.sections[first].material.yield };
    });
  });
  const found = worstFirst(corners, ({ onRim }) => onRim)
    .slice(0, MOST_POINTS)
    .flatMap(({ vertex, at, faces, onRim, strength }) => {
      const sections = sectionLines(problem, mesh, vertex, faces).map((line) =>
        linearise(context, solution, line, faces),
      );
      const [worst] = sections.toSorted((a, b) => b.stress.value - a.stress.value);
      // Thermal stresses that balance among themselves leave a section next to nothing, which would only mislead.
      return worst && worst.stress.value > LEAST_SHARE * onRim ? { section: { at, ...worst }, strength } : [];
    });
  // A section between two singular points is found from both.
  const isSame = ({ section: a }: CheckedSection, { section: b }: CheckedSection): boolean =>
    [a.from, a.to].every((end) => [b.from, b.to].some((other) => distance(end, other) <= 4 * mesh.part.tolerance));
  return worstFirst(found, ({ section }) => section.stress.value).filter(
    (each, index, all) => all.findIndex((other) => isSame(each, other)) === index,
  );
}
