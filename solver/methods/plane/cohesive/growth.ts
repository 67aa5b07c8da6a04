// Lays new seams. One is rigid until its traction reaches the strength, so laying it changes nothing by itself, and
// each tip is kept a side ahead of its opening.
import { isBoundary } from '../../../../app/geometry/part';
import { add, scale, subtract, unit, type Point } from '../../../../app/geometry/vector';
import { formatPoint } from '../../../../app/result/format';
import type { Warning } from '../../../../app/result/summary';
import { MeshEditor } from '../../../mesh/editor';
import { memoised, type Mesh, type Segment } from '../../../mesh/mesh';
import type { PlaneProblem } from '../problem/setup';
import { findSite, usageAt, type Site } from './nucleation';
import { distanceAhead, zoneLength } from './scales';
import { newSeam, sideOfSeam, type Seam } from './seam';
import type { CrackedFields } from './snapshot';
import type { State } from './state';
import { CrackedStructure } from './structure';
import { advanceOf, tipsOf, type Advance } from './tips';
import { sideTowards } from './turning';

export interface Plan {
  advances: Advance[];
  site?: Site;
  /** Above 1, the step has gone too far for its stresses to show the way. */
  overshoot: number;
}

/** Shares of the strength: the most that may stand across a side before it is laid, at a tip and at a new crack. */
const MOST_AT_TIP = 1.15;
const MOST_AT_SITE = 1.12;
/** Once one crack is opening, another needs this much, so that an even stress gives one crack and not all at once. */
const SECOND_CRACK = 1.04;
/** Cracks keep apart by the length of the process zone, but by no more than this share of the section. */
const SPACING = 0.4;

const tipsIn = memoised(({ mesh, setup, seams }: CrackedStructure) => tipsOf(mesh, setup, seams));

/** A crack may run along a curve of the drawing, unless something acts on it. */
export function mayOpen({ problem, boundaryConditions, loadings }: PlaneProblem, { edge }: Segment): boolean {
  const acted = [...problem.stiffeners, ...boundaryConditions.means].some(({ edges }) => edges.includes(edge));
  const isHeld = boundaryConditions.byEdge[edge].length + boundaryConditions.springs[edge].length > 0;
  return (
    !isBoundary(problem.part.edges[edge]) &&
    !acted &&
    !isHeld &&
    !loadings[0].edgeLoads.some((load) => load.edge === edge)
  );
}

export class Growth {
  /** Where a crack should have gone on and could not, with the most stress there since, as a share of the strength. */
  private readonly barred = new Map<number, { at: Point; ahead: Point; length: number; usage: number }>();
  /** The tips that have come to material that does not crack. */
  private readonly arrested = new Set<number>();
  private readonly spacings = new Map<Seam, number>();

  get warnings(): Warning[] {
    return [...this.barred.values()]
      .filter(({ usage }) => usage > MOST_AT_SITE)
      .slice(0, 5)
      .map(({ at }) => ({
        code: 'crack-barred',
        message: `A crack at ${formatPoint(at)} would run along a support, a load or another crack, where none can be laid, so the part may be weaker than shown; put a cohesive interface there.`,
        at,
      }));
  }

  /** Notes how hard the barred places are stressed in an accepted state: half a side on, since a corner is singular. */
  watch(snapshot: CrackedFields): void {
    for (const place of this.barred.values())
      place.usage = Math.max(place.usage, usageAt(snapshot, place.ahead) || usageAt(snapshot, place.at));
  }

  private spacingOf({ mesh, setup }: CrackedStructure, seam: Seam): number {
    const known = this.spacings.get(seam);
    if (known !== undefined) return known;
    const [face] = mesh.elementsAt(sideOfSeam(mesh, seam).side).map((element) => mesh.faces[element]);
    const { cohesion } = setup.problem.sections[face];
    const along = unit(subtract(mesh.point(seam.to), mesh.point(seam.from)));
    const section = [1, -1].reduce((sum, way) => sum + distanceAhead(mesh, seam.points[1].at, scale(along, way)), 0);
    const spacing = Math.max(
      4 * seam.length,
      Math.min(SPACING * section, cohesion ? zoneLength(setup, face, cohesion) : 0),
    );
    this.spacings.set(seam, spacing);
    return spacing;
  }

  plan(snapshot: CrackedFields, state: State, isOpening: boolean): Plan | undefined {
    const { structure, mesh } = snapshot;
    if (!structure.setup.problem.sections.some(({ cohesion }) => cohesion)) return undefined;
    const tips = tipsIn(structure);
    const advances = tips
      .filter(({ point }) => !this.barred.has(point) && !this.arrested.has(point))
      .flatMap((tip) => advanceOf(snapshot, state, tip) ?? []);
    if (advances.length) return { advances, overshoot: Math.max(...advances.map(({ usage }) => usage)) / MOST_AT_TIP };
    const relieving = structure.seams.filter(
      ({ given, points }, index) =>
        !given ||
        tips.some(({ run }) => run[0] === index) ||
        state.reached.subarray(index * points.length, (index + 1) * points.length).some(Boolean),
    );
    const site = findSite(snapshot, isOpening ? SECOND_CRACK : 1, [
      ...relieving.map((seam) => ({
        ends: [mesh.point(seam.from), mesh.point(seam.to)] as [Point, Point],
        spacing: this.spacingOf(structure, seam),
      })),
      ...[...this.barred.values()].map(({ at, length }) => ({ ends: [at, at] as [Point, Point], spacing: 4 * length })),
    ]);
    return site && { advances: [], site, overshoot: site.usage / MOST_AT_SITE };
  }

  /** The structure with the plan's sides in it, and its mesh refined around them. */
  carryOut({ mesh, setup, seams, programme }: CrackedStructure, { advances, site }: Plan): CrackedStructure {
    const editor = new MeshEditor(mesh);
    for (const { from, to } of seams) editor.lock(from, to);
    const laid: [number, number][] = [];
    const lay = (point: number, heading: Point, length: number): void => {
      const at = editor.points[point];
      editor.pin(point);
      editor.refine(at, add(at, scale(heading, 2 * length)), length);
      const end = sideTowards(editor, point, heading, length, (segment) => mayOpen(setup, segment));
      if (end === undefined)
        this.barred.set(point, { at, ahead: add(at, scale(heading, length / 2)), length, usage: 0 });
      else laid.push([point, end]);
    };
    for (const { point, heading, length } of advances)
      if (!laid.some(([, end]) => end === point)) lay(point, heading, length);
    if (site && !(site.isCoarse && editor.refine(site.at, site.at, site.length, site.length))) {
      const point = pointAt(editor, mesh, site);
      const isInside = editor.around(point).every(([a]) => editor.leftOf(a, point));
      for (const way of isInside ? [1, -1] : [1]) lay(point, scale(site.heading, way), site.length);
    }
    const next = editor.finish();
    const grown = laid.flatMap(([from, to]) => {
      const cohesions = next
        .elementsAt(sideOfSeam(next, { from, to }).side)
        .flatMap((element) => setup.problem.sections[next.faces[element]].cohesion ?? []);
      if (!cohesions.length) this.arrested.add(from);
      return cohesions
        .sort((a, b) => a.strength - b.strength)
        .slice(0, 1)
        .map((cohesion) => newSeam(next, setup, from, to, cohesion));
    });
    return new CrackedStructure(next, setup, [...seams, ...grown], programme);
  }
}

function pointAt(editor: MeshEditor, mesh: Mesh, { side, share }: Site): number {
  const [from, to] = mesh.sideEnds.subarray(2 * side, 2 * side + 2);
  if (Math.abs(share - 0.5) > 0.3 || editor.isLocked(from, to)) return share < 0.5 ? from : to;
  const point = editor.split(from, to, share);
  editor.relax(point);
  return point;
}
