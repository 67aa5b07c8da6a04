// Crack growth, by inserting cohesive elements. A cohesive element is rigid until its traction reaches the strength, so
// inserting it does not change the solution. Each chain of them is kept one side ahead of the open part of its crack.
import { formatPoint } from '../../../../app/format';
import { isBoundary } from '../../../../app/geometry/part';
import { add, scale, subtract, unit, type Point } from '../../../../app/geometry/vector';
import type { Warning } from '../../../../app/result/summary';
import { MeshEditor } from '../../../mesh/editor';
import { memoised, type Mesh, type Segment } from '../../../mesh/mesh';
import type { PlaneProblem } from '../problem/setup';
import { newCohesiveElement, sideOf, type CohesiveElement } from './cohesive-element';
import type { CrackedField } from './field';
import { findInitiationSite, stressRatioAt, type InitiationSite } from './initiation';
import { distanceAhead, processZoneLength } from './length-scales';
import { sideTowards } from './side-insertion';
import { isDamaged, type CohesiveState } from './state';
import { CrackedStructure } from './structure';
import { extensionOf, tipsOf, type CrackExtension } from './tips';

export interface GrowthPlan {
  extensions: CrackExtension[];
  site?: InitiationSite;
  /**
   * The stress ratio divided by its limit. Above 1, the step is too long, and its stresses do not give a reliable
   * direction of growth.
   */
  overshoot: number;
}

/**
 * The highest stress, as a multiple of the strength, at which a side is still inserted at a tip or for a new crack.
 * Above it the step is cut. Values nearer to 1 need more steps, and larger values overestimate the load.
 */
const MAX_STRESS_RATIO_AT_TIP = 1.15;
const MAX_STRESS_RATIO_AT_INITIATION = 1.12;
/**
 * While one crack is opening, a second crack starts only at this multiple of the strength, so that a uniform stress
 * gives only one crack.
 */
const SECOND_CRACK_STRESS_RATIO = 1.04;
/**
 * Cracks stay apart by the length of the process zone, but by no more than this fraction of the distance across the
 * part along the crack.
 */
const MAX_SPACING_TO_SECTION_RATIO = 0.4;
/** Cracks stay at least this many sides apart, which leaves room for well-shaped triangles between them. */
const MIN_SPACING_IN_SIDES = 4;
/** The mesh is refined for this many sides ahead of a tip, so that the next direction is read from fine triangles. */
const SIDES_REFINED_AHEAD = 2;
/**
 * A side is split only within this fraction of its length from its middle, since a split near an end makes a very thin
 * triangle.
 */
const SPLIT_RANGE = 0.3;
/** The maximum number of warnings about blocked cracks. More would distract from the other warnings. */
const MAX_WARNINGS = 5;

const tipsIn = memoised(({ mesh, setup, cohesiveElements }: CrackedStructure) => tipsOf(mesh, setup, cohesiveElements));

/**
 * Whether a crack may run along an inner curve of the drawing. It may not if a support, a load or a stiffener acts
 * there.
 */
export function mayOpen({ problem, boundaryConditions, loadings }: PlaneProblem, { edge }: Segment): boolean {
  const isConstrained = [...problem.stiffeners, ...boundaryConditions.means].some(({ edges }) => edges.includes(edge));
  const isSupported = boundaryConditions.byEdge[edge].length + boundaryConditions.springs[edge].length > 0;
  return (
    !isBoundary(problem.part.edges[edge]) &&
    !isConstrained &&
    !isSupported &&
    !loadings[0].edgeLoads.some((load) => load.edge === edge)
  );
}

export class CrackGrowth {
  /** The points at which a crack could not be extended, each with the highest stress ratio that it has had since. */
  private readonly blocked = new Map<number, { at: Point; ahead: Point; length: number; stressRatio: number }>();
  /** The tips that have reached a material that does not crack. */
  private readonly arrested = new Set<number>();
  private readonly spacings = new Map<CohesiveElement, number>();

  get warnings(): Warning[] {
    return [...this.blocked.values()]
      .filter(({ stressRatio }) => stressRatio > MAX_STRESS_RATIO_AT_INITIATION)
      .slice(0, MAX_WARNINGS)
      .map(({ at }) => ({
        code: 'crack-barred',
        message: `A crack at ${formatPoint(at)} would run along a support, a load or another crack, where none can be laid, so the part may be weaker than shown; put a cohesive interface there.`,
        at,
      }));
  }

  /**
   * Records the stress at the blocked points in an accepted state. It is read half a side ahead, since a corner is
   * singular.
   */
  recordBlockedStresses(field: CrackedField): void {
    for (const place of this.blocked.values())
      place.stressRatio = Math.max(
        place.stressRatio,
        stressRatioAt(field, place.ahead) || stressRatioAt(field, place.at),
      );
  }

  private spacingOf({ mesh, setup }: CrackedStructure, cohesive: CohesiveElement): number {
    const known = this.spacings.get(cohesive);
    if (known !== undefined) return known;
    const [face] = mesh.elementsAt(sideOf(mesh, cohesive).side).map((element) => mesh.faces[element]);
    const { cohesion } = setup.problem.sections[face];
    const along = unit(subtract(mesh.point(cohesive.to), mesh.point(cohesive.from)));
    const sectionLength = [1, -1].reduce(
      (sum, sign) => sum + distanceAhead(mesh, cohesive.points[1].at, scale(along, sign)),
      0,
    );
    const spacing = Math.max(
      MIN_SPACING_IN_SIDES * cohesive.length,
      Math.min(MAX_SPACING_TO_SECTION_RATIO * sectionLength, cohesion ? processZoneLength(setup, face, cohesion) : 0),
    );
    this.spacings.set(cohesive, spacing);
    return spacing;
  }

  /** Returns undefined if no crack needs a new side. `isOpening` says whether any cohesive point is softening. */
  plan(field: CrackedField, state: CohesiveState, isOpening: boolean): GrowthPlan | undefined {
    const { structure, mesh } = field;
    if (!structure.setup.problem.sections.some(({ cohesion }) => cohesion)) return undefined;
    const tips = tipsIn(structure);
    const extensions = tips
      .filter(({ point }) => !this.blocked.has(point) && !this.arrested.has(point))
      .flatMap((tip) => extensionOf(field, state, tip) ?? []);
    if (extensions.length)
      return {
        extensions,
        overshoot: Math.max(...extensions.map(({ stressRatio }) => stressRatio)) / MAX_STRESS_RATIO_AT_TIP,
      };
    const stressRelievingElements = structure.cohesiveElements.filter(
      ({ modelInterface }, index) =>
        !modelInterface ||
        tips.some(({ chain }) => chain[0] === index) ||
        isDamaged(structure.cohesiveElements, index, state),
    );
    const site = findInitiationSite(field, isOpening ? SECOND_CRACK_STRESS_RATIO : 1, [
      ...stressRelievingElements.map((cohesive) => ({
        ends: [mesh.point(cohesive.from), mesh.point(cohesive.to)] as [Point, Point],
        spacing: this.spacingOf(structure, cohesive),
      })),
      ...[...this.blocked.values()].map(({ at, length }) => ({
        ends: [at, at] as [Point, Point],
        spacing: MIN_SPACING_IN_SIDES * length,
      })),
    ]);
    return site && { extensions: [], site, overshoot: site.stressRatio / MAX_STRESS_RATIO_AT_INITIATION };
  }

  /** Returns a new structure, which has the planned cohesive elements and a mesh that is refined around them. */
  carryOut(
    { mesh, setup, cohesiveElements, loadSets }: CrackedStructure,
    { extensions, site }: GrowthPlan,
  ): CrackedStructure {
    const editor = new MeshEditor(mesh);
    for (const { from, to } of cohesiveElements) editor.lock(from, to);
    const inserted: [number, number][] = [];
    const insert = (point: number, direction: Point, length: number): void => {
      const at = editor.points[point];
      editor.pin(point);
      editor.refine(at, add(at, scale(direction, SIDES_REFINED_AHEAD * length)), length);
      const end = sideTowards(editor, point, direction, length, (segment) => mayOpen(setup, segment));
      if (end === undefined)
        this.blocked.set(point, { at, ahead: add(at, scale(direction, length / 2)), length, stressRatio: 0 });
      else inserted.push([point, end]);
    };
    for (const { point, direction, length } of extensions)
      if (!inserted.some(([, end]) => end === point)) insert(point, direction, length);
    // After a refinement the step is solved again, which locates the site more closely.
    const isRefined = site?.isCoarse && editor.refine(site.at, site.at, site.length, site.length);
    if (site && !isRefined) {
      const point = pointAt(editor, mesh, site);
      const isInside = editor.around(point).every(([a]) => editor.leftOf(a, point));
      for (const sign of isInside ? [1, -1] : [1]) insert(point, scale(site.direction, sign), site.length);
    }
    const next = editor.finish();
    const grown = inserted.flatMap(([from, to]) => {
      const cohesions = next
        .elementsAt(sideOf(next, { from, to }).side)
        .flatMap((element) => setup.problem.sections[next.faces[element]].cohesion ?? []);
      if (!cohesions.length) this.arrested.add(from);
      return cohesions
        .sort((a, b) => a.strength - b.strength)
        .slice(0, 1)
        .map((cohesion) => newCohesiveElement(next, setup, from, to, cohesion));
    });
    return new CrackedStructure(next, setup, [...cohesiveElements, ...grown], loadSets);
  }
}

/** The point of the mesh at which a new crack starts. The side is split unless the site is near one of its ends. */
function pointAt(editor: MeshEditor, mesh: Mesh, { side, fraction }: InitiationSite): number {
  const [from, to] = mesh.sideEnds.subarray(2 * side, 2 * side + 2);
  if (Math.abs(fraction - 0.5) > SPLIT_RANGE || editor.isLocked(from, to)) return fraction < 0.5 ? from : to;
  const point = editor.split(from, to, fraction);
  editor.restoreDelaunay(point);
  return point;
}
