// Gauss rules for loads and prescribed values along a side. If they are not polynomials, the side is cut into panels on
// which interval arithmetic shows them to be polynomials up to rounding. A kink or a jump ends up in a panel so narrow
// that it does not matter.
import { leftNormal, norm, scale } from '../../app/geometry/vector';
import { chordOffsetLimit } from '../mesh/chord-offset';
import { memoised, type Mesh } from '../mesh/mesh';
import { Side, type SideSample } from '../mesh/side';
import { PanelGrid } from '../polynomials/panel-grid';
import {
  boxAround,
  meanMagnitude,
  priorityOf,
  Smoothness,
  subdivide,
  type Encloser,
  type NamedVariation,
  type Panel,
} from './smoothness';

/** Data up to this polynomial degree are integrated exactly. Any other data are enclosed. */
export const HIGHEST_EXACT_DEGREE = 14;
/** On each panel, enclosed data are within TOLERANCE of a polynomial of this degree. */
export const PANEL_DEGREE = 19;
/** The allowed distance from that polynomial, relative to the local magnitude of the data or to their mean magnitude. */
const TOLERANCE = 1e-13;
/** A jump takes about 45 panels, and a square-root singularity about 100. */
const MAX_PANELS = 600;
/** The points of a narrower panel would differ only by rounding. */
const MIN_PANEL_WIDTH = 1e-14;
/**
 * A jump cannot be located better than that, which is as if its position were rounded. Such a panel is accepted if its
 * error is at most this many times the usual limit.
 */
const ROUNDED_JUMP_ALLOWANCE = 1e4;
/** Halving stops sooner at a singularity, so that no point of the rule is rounded onto it. */
const MIN_SINGULAR_WIDTH = 1e-9;

/** A side, with the points at which functions along it are known. */
export interface SampledSide {
  index: number;
  geometry: Side;
  grid: PanelGrid;
  samples: SideSample[];
}

export interface SideRule extends SampledSide {
  /** The name of a load whose integrals are not certain to be accurate. */
  unenclosed?: string;
  /** The name of a load that has a kink, a jump or a singularity on the side. */
  rough?: string;
}

interface SidePanel extends Panel<SidePanel> {
  from: number;
  to: number;
}

function sidePanel(side: Side, from: number, to: number): SidePanel {
  const ends = [side.point(from), side.point(to)];
  const halfLength = norm(side.half);
  // A function differs from its linear interpolant by at most width² / 8 times its second derivative.
  const margin = (order: number): number => (chordOffsetLimit(side.chordOffset, order) * (to - from) ** 2) / 8;
  return {
    from,
    to,
    measure: (to - from) * halfLength,
    box: boxAround(
      ends.map(({ at }) => at),
      scale(leftNormal(side.half), margin(2)),
    ),
    directions: boxAround(
      ends.map(({ tangent, speed }) => scale(tangent, speed / halfLength)),
      scale(leftNormal(side.half), margin(3) / halfLength),
    ),
    split: () => [sidePanel(side, from, (from + to) / 2), sidePanel(side, (from + to) / 2, to)],
  };
}

interface SidePanels {
  breaks: number[];
  isEnclosed: boolean;
  isSmooth: boolean;
}

/** The panels of each side of an edge, for one load. */
function panelsAlong(mesh: Mesh, edge: number, enclose: Encloser): Map<number, SidePanels> {
  const sides = mesh.edgeSides[edge].map((side) => new Side(mesh, side));
  const roots = sides.map((side) => sidePanel(side, -1, 1));
  const magnitude = meanMagnitude(enclose, roots);
  const negligible = TOLERANCE * magnitude * roots.reduce((sum, { measure }) => sum + measure, 0);
  const assess = (panel: SidePanel): { isSmooth: boolean; isEnclosed: boolean; priority: number } => {
    const smoothness = new Smoothness(enclose, panel);
    const error = smoothness.distanceFrom(PANEL_DEGREE);
    const isSmooth = error <= TOLERANCE * Math.max(magnitude, smoothness.least) && error < Infinity;
    const isNarrowest = panel.to - panel.from < (error < Infinity ? MIN_PANEL_WIDTH : MIN_SINGULAR_WIDTH);
    const isEnclosed = isSmooth || error * panel.measure <= (isNarrowest ? ROUNDED_JUMP_ALLOWANCE : 1) * negligible;
    const isFinal = isEnclosed || isNarrowest;
    return { isSmooth, isEnclosed, priority: isFinal ? 0 : priorityOf(error, panel) };
  };
  const panelsOn = (side: Side, root: SidePanel): SidePanels => {
    const all = subdivide([root], assess, MAX_PANELS);
    // Halving towards a kink leaves many smooth panels on each side of it, which can be joined again.
    const breaks = [-1];
    for (let i = 1; i < all.length; i++) {
      const joined = sidePanel(side, breaks[breaks.length - 1], all[i].panel.to);
      if (!all[i - 1].isSmooth || !all[i].isSmooth || !assess(joined).isSmooth) breaks.push(all[i].panel.from);
    }
    return {
      breaks: [...breaks, 1],
      isEnclosed: all.every(({ isEnclosed }) => isEnclosed),
      isSmooth: all.every(({ isSmooth }) => isSmooth),
    };
  };
  return new Map(mesh.edgeSides[edge].map((index, i) => [index, panelsOn(sides[i], roots[i])]));
}

const knownPanels = memoised<Mesh, (enclose: Encloser) => Map<number, SidePanels>>(() => memoised(() => new Map()));

function panelsOf(mesh: Mesh, side: number, { enclose }: NamedVariation): SidePanels {
  const edge = mesh.segments.get(side)?.edge;
  const unknown = { breaks: [-1, 1], isEnclosed: false, isSmooth: false };
  if (!enclose || edge === undefined) return unknown;
  const known = knownPanels(mesh)(enclose);
  if (!known.has(side)) for (const [each, panels] of panelsAlong(mesh, edge, enclose)) known.set(each, panels);
  return known.get(side) ?? unknown;
}

const knownRules = memoised<Mesh, Map<string, SideRule>>(() => new Map());

/**
 * A rule for the products of the data and polynomials of the given degree, and for the squares of both. `pointsFor` may
 * ask for more points on each panel, given the degree of the data there and the number of panels. Equal rules
 * are one object, so what is derived from a rule can be kept for other loadings.
 */
export function sideRule(
  mesh: Mesh,
  index: number,
  degree: number,
  data: readonly NamedVariation[],
  pointsFor: (degree: number, panelCount: number) => number = () => 0,
): SideRule {
  const geometry = new Side(mesh, index);
  const enclosed = data
    .filter((each) => each.degree > HIGHEST_EXACT_DEGREE)
    .map((each) => ({ name: each.name, ...panelsOf(mesh, index, each) }));
  const highest = enclosed.length ? PANEL_DEGREE : Math.max(degree, ...data.map((each) => each.degree));
  const breaks = [...new Set([-1, 1, ...enclosed.flatMap((each) => each.breaks)])].sort((a, b) => a - b);
  const count = Math.max(geometry.pointsFor(highest), pointsFor(highest, breaks.length - 1));
  const unenclosed = enclosed.find(({ isEnclosed }) => !isEnclosed)?.name;
  const rough = enclosed.find(({ isSmooth }) => !isSmooth)?.name;
  const key = enclosed.length ? JSON.stringify([index, count, breaks, unenclosed, rough]) : `${index} ${count}`;
  const known = knownRules(mesh).get(key);
  if (known) return known;
  const grid = new PanelGrid(count, breaks);
  const rule = { index, geometry, grid, samples: geometry.sampled(grid), unenclosed, rough };
  knownRules(mesh).set(key, rule);
  return rule;
}
