// Gauss rules for loads on the area of the elements. If a load is not a polynomial, each element is cut into panels, and
// each panel gets as many points as interval arithmetic shows it to need.
import { assert } from '../../app/errors';
import type { BodyLoad } from '../../app/model/load-description';
import { distance, leftNormal, scale, subtract, type Box, type Point } from '../../app/geometry/vector';
import { chordOffsetLimit } from '../mesh/chord-offset';
import { mappingsOf, type ElementMapping } from '../mesh/element-mapping';
import { memoised, type Mesh } from '../mesh/mesh';
import { areaRule, panelRule, type AreaRule, type CellPanel } from './quadrature';
import { HIGHEST_EXACT_DEGREE } from './side-quadrature';
import { boxAround, meanMagnitude, priorityOf, Smoothness, subdivide, type Encloser, type Panel } from './smoothness';

export type AreaLoad = Omit<BodyLoad, 'force'>;

/** The allowed error in the integral of a load times a polynomial, relative to the magnitude of the load. */
const PRODUCT_TOLERANCE = 1e-13;
/**
 * The allowed distance between a load and the polynomials whose squares the rule integrates. The integral of the square
 * of the load is then as accurate as a double.
 */
export const SQUARE_TOLERANCE = 1e-8;
/** A panel that would need a rule of a higher degree than this is split. */
const MAX_PANEL_DEGREE = 14;
/**
 * This is enough for a peak that is a tenth of the element wide. A narrower one is found too, and is enclosed once the
 * mesh has been refined around it.
 */
const MAX_PANELS = 400;
/**
 * Once a load has been found that cannot be enclosed, only the accuracy of the estimate is at stake. An element then has
 * at most this many panels, and a panel smaller than the given share of the part is not split.
 */
const MAX_PANELS_IF_UNENCLOSED = 100;
const MIN_PANEL_SHARE_IF_UNENCLOSED = 1 / 400;
/** Rules with panels are kept up to this number of points in all, since each holds tables of the shape functions. */
const MAX_KEPT_POINTS = 100_000;

/** A whole element if `piece` is absent, and otherwise a panel of one of its cells. */
interface AreaPanel extends Panel<AreaPanel> {
  piece?: Omit<CellPanel, 'degree'>;
}

function cellPanel(mapping: ElementMapping, piece: Omit<CellPanel, 'degree'>): AreaPanel {
  const { cell, along, radial } = piece;
  const pointAt = (s: number, reach: number): Point => mapping.position(...mapping.inCell(cell, s, reach));
  const corners = radial.flatMap((reach) => along.map((s) => pointAt(s, reach)));
  const offset = (chordOffsetLimit(mapping.chordOffsets[cell], 2) * (radial[1] * (along[1] - along[0]) ** 2)) / 8;
  const halves = ([from, to]: CellPanel['along']): CellPanel['along'][] => [
    [from, (from + to) / 2],
    [(from + to) / 2, to],
  ];
  const isWide =
    distance(corners[2], corners[3]) > Math.max(distance(corners[0], corners[2]), distance(corners[1], corners[3]));
  return {
    piece,
    box: boxAround(corners, scale(leftNormal(subtract(pointAt(1, 1), pointAt(-1, 1))), offset / 2)),
    measure: (mapping.det * (along[1] - along[0]) * (radial[1] ** 2 - radial[0] ** 2)) / 12,
    split: () =>
      isWide
        ? halves(along).map((half) => cellPanel(mapping, { cell, along: half, radial }))
        : halves(radial).map((half) => cellPanel(mapping, { cell, along, radial: half })),
  };
}

function elementPanel(mapping: ElementMapping): AreaPanel {
  const split = (): AreaPanel[] =>
    [0, 1, 2].map((cell) => cellPanel(mapping, { cell, along: [-1, 1], radial: [0, 1] }));
  const box = split()
    .map((panel) => panel.box)
    .reduce((a, b): Box => [Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.max(a[2], b[2]), Math.max(a[3], b[3])]);
  return { box, measure: mapping.det / 2, split };
}

/** The rules for some loads on one mesh. */
export class LoadQuadrature {
  /** The name of a load whose integrals are not certain to be accurate. */
  unenclosed?: string;
  /** For each element under an enclosed load, the degree of its rule or its panels. */
  private readonly plans = new Map<number, number | CellPanel[]>();
  private readonly kept = new Map<number, AreaRule>();
  private keptPoints = 0;
  private readonly loadsOn: AreaLoad[][];

  /** The rules integrate the products of the loads and polynomials of the given degree, and the squares of both. */
  constructor(
    private readonly mesh: Mesh,
    loads: readonly AreaLoad[],
    private readonly degree: number,
  ) {
    this.loadsOn = mesh.part.faces.map((_, face) => loads.filter((load) => load.face === face));
    this.loadsOn.forEach((onFace, face) => {
      const others = onFace.filter((load) => load.degree > HIGHEST_EXACT_DEGREE);
      if (others.length) this.planFace(face, others);
    });
  }

  /** The degree of the rule that the polynomials and the polynomial loads need. */
  private exactDegree(face: number): number {
    const degrees = this.loadsOn[face].map(({ degree }) => degree).filter((degree) => degree <= HIGHEST_EXACT_DEGREE);
    return Math.max(this.degree, ...degrees);
  }

  private planFace(face: number, loads: AreaLoad[]): void {
    const { mesh } = this;
    const elements = [...mesh.faces.keys()].filter((element) => mesh.faces[element] === face);
    const roots = elements.map((element) => elementPanel(mappingsOf(mesh)[element]));
    const scaled = loads.map(({ name, enclose }) => {
      assert(enclose, 'a load that is not a polynomial can be enclosed');
      return { name, enclose, magnitude: meanMagnitude(enclose, roots) };
    });
    const lowest = this.exactDegree(face);
    const smallest = (MIN_PANEL_SHARE_IF_UNENCLOSED * mesh.part.size) ** 2;
    const panelsOf = (root: AreaPanel): { panel: AreaPanel; degree: number; unmet?: string }[] =>
      subdivide(
        [root],
        (panel) => {
          const needs = scaled.map((load) => ({ ...load, ...this.needOf(load, panel, root, lowest) }));
          const unmet = needs.filter(({ degree }) => degree > MAX_PANEL_DEGREE);
          const canSplit = !this.unenclosed || panel.measure > smallest;
          const errors = unmet.map(({ error, magnitude }) => priorityOf(error / (magnitude || 1), panel));
          return {
            // More points would do little for a kink or a jump.
            degree: unmet.length ? lowest : Math.max(...needs.map(({ degree }) => degree)),
            unmet: unmet.at(0)?.name,
            priority: canSplit ? Math.max(0, ...errors) : 0,
          };
        },
        this.unenclosed ? MAX_PANELS_IF_UNENCLOSED : MAX_PANELS,
      );
    elements.forEach((element, i) => {
      const panels = panelsOf(roots[i]);
      this.unenclosed ??= panels.find(({ unmet }) => unmet !== undefined)?.unmet;
      const pieces = panels.flatMap(({ panel: { piece }, degree }) => (piece ? [{ ...piece, degree }] : []));
      this.plans.set(element, pieces.length ? pieces : panels[0].degree);
    });
  }

  /** The lowest degree of a rule that is accurate for one load on a panel, and the error of the highest degree. */
  private needOf(
    { enclose, magnitude }: { enclose: Encloser; magnitude: number },
    panel: AreaPanel,
    root: AreaPanel,
    lowest: number,
  ): { degree: number; error: number } {
    const smoothness = new Smoothness(enclose, panel);
    // A tiny panel may have a larger error, because all such panels together are a small part of the element.
    const allowance = Math.max(1, root.measure / (MAX_PANELS * panel.measure));
    const size = Number.isFinite(smoothness.least) ? smoothness.least : 0;
    const isAccurate = (degree: number): boolean =>
      smoothness.distanceFrom(2 * degree - this.degree) <= PRODUCT_TOLERANCE * Math.max(size, allowance * magnitude) &&
      smoothness.distanceFrom(degree) <= SQUARE_TOLERANCE * Math.max(size, Math.sqrt(allowance) * magnitude);
    let degree = lowest;
    while (degree <= MAX_PANEL_DEGREE && !isAccurate(degree)) degree++;
    return { degree, error: smoothness.distanceFrom(MAX_PANEL_DEGREE) };
  }

  rule(element: number): AreaRule {
    const { mesh } = this;
    const mapping = mappingsOf(mesh)[element];
    const face = mesh.faces[element];
    const plan = this.plans.get(element);
    if (typeof plan === 'number') return areaRule(mapping, plan);
    if (plan) {
      const rule = this.kept.get(element) ?? panelRule(mapping, plan);
      if (!this.kept.has(element) && this.keptPoints + rule.count <= MAX_KEPT_POINTS) {
        this.kept.set(element, rule);
        this.keptPoints += rule.count;
      }
      return rule;
    }
    return areaRule(mapping, this.exactDegree(face));
  }
}

const known = memoised<Mesh, (loads: readonly AreaLoad[]) => LoadQuadrature[]>(() => memoised(() => []));

/** The rules are kept for as long as the mesh and the list of loads are in use. */
export function loadQuadrature(mesh: Mesh, loads: readonly AreaLoad[], degree: number): LoadQuadrature {
  const byDegree = known(mesh)(loads);
  byDegree[degree] ??= new LoadQuadrature(mesh, loads, degree);
  return byDegree[degree];
}
