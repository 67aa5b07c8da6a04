// How close a load is to a polynomial on a panel of a quadrature rule. Suppose that f is analytic, and within M of a
// constant, while each of its two variables is in the Bernstein ellipse ρ of its interval. The Chebyshev coefficients
// of f are then at most 4 M ρ^−(i + j) (Trefethen 2013), and so the best polynomial of degree n is within
//   4 M Σ_{k > n} (k + 1) ρ^−k.
// The limit M comes from interval arithmetic, so no feature of the load can hide between the points of a rule.
import { variableIn, type Enclosure } from '../../app/expression/enclosure';
import type { Variation } from '../../app/expression/variation';
import { boxOf, type Box, type Point } from '../../app/geometry/vector';
import { sumOf } from '../linalg/vectors';

/** A load or a prescribed value, with the name by which a message refers to it. */
export interface NamedVariation extends Variation {
  name: string;
}

export type Encloser = NonNullable<Variation['enclose']>;

/** A piece of a side or of an element. */
export interface Panel<Self> {
  /** Limits on the position, and on the direction of a side. */
  box: Box;
  directions?: Box;
  /** Its length or its area, roughly. */
  measure: number;
  split(): Self[];
}

/** The box of some points, each of which may be displaced by up to `margin` or its opposite. */
export function boxAround(points: Point[], [x, y]: Point): Box {
  const [left, bottom, right, top] = boxOf(points);
  return [left - Math.abs(x), bottom - Math.abs(y), right + Math.abs(x), top + Math.abs(y)];
}

/**
 * The radii of the complex discs that are tried, in half widths of the panel. A large disc gives the best limit for a
 * function like sin x, and a small one is needed near a singularity.
 */
const REACHES = [2.5, 5, 16, 64];
/** The ellipse ρ has the major semi-axis (ρ + 1/ρ) / 2, so this is the largest that fits in each disc. */
const ELLIPSES = REACHES.map((reach) => reach + Math.sqrt(reach * reach - 1));

/**
 * A mesh point that is meant to lie on a kink or a jump may miss it by rounding. So each interval is shortened at both
 * ends by this share of its coordinates, which is as if the kink had been moved by that much.
 */
const POSITION_ROUNDING = 1e-15;

function encloseOn(
  enclose: Encloser,
  { box, directions = box }: Panel<unknown>,
  reach: number,
  rounding = POSITION_ROUNDING,
): ReturnType<Encloser> {
  const variable = (low: number, high: number): Enclosure => {
    const whole = variableIn(low, high, reach);
    const margin = rounding * (Math.abs(low) + Math.abs(high));
    return { ...whole, low: Math.min(whole.value, low + margin), high: Math.max(whole.value, high - margin) };
  };
  const variables = ([left, bottom, right, top]: Box) => [variable(left, right), variable(bottom, top)] as const;
  return enclose({ at: variables(box), direction: variables(directions) });
}

/** What interval arithmetic shows about one load on one panel. */
export class Smoothness {
  /** Limits on the magnitude of the largest component. */
  readonly least: number;
  readonly most: number;
  /** The load is within this distance of a constant. */
  private readonly oscillation: number;
  private radii?: number[];

  constructor(
    private readonly enclose: Encloser,
    private readonly panel: Panel<unknown>,
  ) {
    const components = encloseOn(enclose, panel, 1);
    this.least = Math.max(0, ...components.map(({ low, high }) => Math.max(low, -high)));
    this.most = Math.max(...components.map(({ low, high }) => Math.max(high, -low)));
    // A singularity at the very end of the panel must not be lost with the rounding.
    const isBounded = encloseOn(enclose, panel, 1, 0).every(({ low, high }) => Number.isFinite(high - low));
    this.oscillation = isBounded ? Math.max(...components.map(({ low, high }) => (high - low) / 2)) : Infinity;
  }

  /** A limit on the distance between the load and its best polynomial of this degree. */
  distanceFrom(degree: number): number {
    if (this.oscillation === 0 || this.oscillation === Infinity) return this.oscillation;
    this.radii ??= REACHES.map((reach) =>
      Math.max(...encloseOn(this.enclose, this.panel, reach).map(({ radius }) => radius)),
    );
    return this.radii.reduce((least, radius, i) => {
      const tail = ((degree + 2) * ELLIPSES[i] ** -(degree + 1)) / (1 - 1 / ELLIPSES[i]) ** 2;
      return Math.min(least, 4 * radius * tail);
    }, this.oscillation);
  }
}

/**
 * Splits the panel that has the highest priority until every priority is zero, `isEnough` says so, or there are `limit`
 * panels. `assess` is called once for each panel.
 */
export function subdivide<P extends Panel<P>, Assessment extends { priority: number }>(
  roots: readonly P[],
  assess: (panel: P) => Assessment,
  limit: number,
  isEnough?: (all: (Assessment & { panel: P })[]) => boolean,
): (Assessment & { panel: P })[] {
  const assessed = (panel: P): Assessment & { panel: P } => ({ ...assess(panel), panel });
  const all = roots.map(assessed);
  while (all.length < limit && !isEnough?.(all)) {
    const worst = all.reduce((best, { priority }, i) => (priority > all[best].priority ? i : best), 0);
    if (!all[worst].priority) break;
    all.splice(worst, 1, ...all[worst].panel.split().map(assessed));
  }
  return all;
}

/** An infinite error counts as this, so that the largest of the panels with such an error is split first. */
const HUGE_ERROR = 1e200;

export const priorityOf = (error: number, { measure }: Panel<unknown>): number => Math.min(error, HUGE_ERROR) * measure;

/** The search for the mean magnitude ends when its lower limit is this share of its upper limit. */
const MAGNITUDE_SHARPNESS = 0.1;
/** It also ends after this many splits, which are enough to find a peak that is a billionth of the part across. */
const MAX_MAGNITUDE_SPLITS = 400;

/** A lower limit on the mean magnitude of a load over some panels. Errors of quadrature are measured against it. */
export function meanMagnitude<P extends Panel<P>>(enclose: Encloser, roots: readonly P[]): number {
  const assess = (panel: P): { least: number; priority: number } => {
    const { least, most } = new Smoothness(enclose, panel);
    const isSharp = least >= MAGNITUDE_SHARPNESS * most;
    return { least: least * panel.measure, priority: isSharp ? 0 : priorityOf(most, panel) };
  };
  const panels = subdivide(
    roots,
    assess,
    roots.length + MAX_MAGNITUDE_SPLITS,
    (all) => all.reduce((sum, { least, priority }) => sum + least - MAGNITUDE_SHARPNESS * priority, 0) >= 0,
  );
  const mean = sumOf(panels.map(({ least }) => least)) / sumOf(roots.map(({ measure }) => measure));
  return Number.isFinite(mean) ? mean : 0;
}
