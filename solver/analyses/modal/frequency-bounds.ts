// Guaranteed bounds on the eigenvalues of one mesh. A lower bound needs to know that no mode was missed. That comes from
// counting the eigenvalues of a softened equilibrium model below a level, which lies in a gap above the wanted modes.
import type { AnyMesh } from '../../adaptivity/meshing';
import type { Eigenpair } from '../../algorithms/eigenvalues/lanczos';
import { EigenvalueBounds, type TrialModes } from '../../bounds/eigenvalues';
import type { EigenvalueCount } from '../common/eigenvalue-count';
import type { Mode, Spectrum } from './spectrum';
import { trialModes } from './trial-modes';

interface Bounds {
  lower?: number;
  upper?: number;
}

export interface SpectrumBounds {
  /** For each wanted mode, the bounds on its eigenvalue that could be proved. */
  bounds: Bounds[];
  /** Why some are missing. */
  caveat?: string;
}

/**
 * A bracket is wider than the error by the factor level / (level − Λ). So modes beyond the wanted ones are computed, up
 * to about this many times the last wanted eigenvalue.
 */
const AMPLE_LEVEL = 2;
/** Their number is at least the first of these, and at most that plus the given share of the wanted modes. */
const MIN_HIGHER_MODES = 3;
const MAX_SHARE_OF_HIGHER_MODES = 0.7;
/** A gap whose count needs a finer mesh is preferred only if its brackets are this many times as narrow. */
const PRICE_OF_REFINEMENT = 1.6;
/** The level lies this far through its gap, which leaves the rest of the gap to the softening. */
const SHARE_OF_GAP = 0.25;
/** The gap right after the last wanted mode must also keep the level away from that mode. */
const SHARE_OF_FIRST_GAP = 0.6;
/** A gap is less promising if it leaves the softening less than this share of the eigenvalue above it. */
const AMPLE_ROOM = 0.04;
/** The bounds are worked out for this many of the gaps, and for the first. */
const MAX_GAPS = 8;
/** Each count costs a factorisation, so the search for a level ends after this many. */
const MAX_COUNTS = 6;

type Counting = EigenvalueCount<AnyMesh, unknown>;

interface Gap {
  level: number;
  /** The number of modes below the level, rigid motions included. */
  count: number;
  /** The lower bounds on the wanted eigenvalues, if the count is right. */
  lowerBounds: number[];
}

/** The gaps above the wanted modes, with the most promising first. `wanted` are the indices of those modes. */
function gapsOf(
  { modes }: TrialModes,
  above: number,
  eigenvalues: EigenvalueBounds,
  wanted: number[],
  counting: Counting,
): Gap[] {
  const values = [...modes.map(({ value }) => value), above];
  const first = wanted[wanted.length - 1] + 1;
  const gaps = values.slice(first).map((next, i) => {
    const count = first + i;
    const level = values[count - 1] + (i ? SHARE_OF_GAP : SHARE_OF_FIRST_GAP) * (next - values[count - 1]);
    const room = Math.min(AMPLE_ROOM, 1 - level / next);
    return { level, count, room, worth: room * (1 - values[first - 1] / level) };
  });
  return gaps
    .sort((a, b) => b.worth - a.worth)
    .filter(({ count }, rank) => rank < MAX_GAPS || count === first)
    .map(({ level, count, room }) => {
      let lower = 0;
      const lowerBounds = wanted.map((k) => (lower = Math.max(lower, eigenvalues.lower(k, count, level))));
      const widest = Math.max(...wanted.map((k, i) => 1 - lowerBounds[i] / values[k]));
      return {
        level,
        count,
        lowerBounds,
        score: room ** 2 / widest / (counting.isFineEnough(level) ? 1 : PRICE_OF_REFINEMENT),
      };
    })
    .filter(({ lowerBounds }) => lowerBounds[0] > 0)
    .sort((a, b) => b.score - a.score);
}

/** The first gap below which no eigenvalue is missing. After a failed count, the mesh for the count is refined. */
function provedGap(gaps: Gap[], counting: Counting): Gap | undefined {
  let gap: Gap | undefined = gaps.at(0);
  for (let counts = 1; gap && counts <= MAX_COUNTS; counts++) {
    const { level, count }: Gap = gap;
    const limit = counting.limitBelow(level);
    if (limit === count) return gap;
    const triesAgain = limit < Infinity && counts !== MAX_COUNTS / 2 && counting.sharpen(level);
    if (!triesAgain) gap = gaps.find((each) => each.level < level);
  }
  return undefined;
}

/** The pairs above the wanted ones, up to the second beyond an ample level. */
function higherPairsOf(spectrum: Spectrum): Eigenpair[] {
  const { modes } = spectrum;
  const { length } = modes;
  const ample = AMPLE_LEVEL * modes[length - 1].value;
  // About as many modes lie a factor above the last one as that factor below it, in proportion to their number.
  const below = modes.filter(({ value }) => AMPLE_LEVEL * value < modes[length - 1].value).length;
  const share = Math.min(MAX_SHARE_OF_HIGHER_MODES, (length + 1) / (below + 2) - 1);
  const higher = spectrum.higherPairs(MIN_HIGHER_MODES + Math.floor(share * length));
  return higher.filter((_, i) => i < 2 || higher[i - 2].value < ample);
}

/** Widens the bounds on an eigenvalue for the errors of quadrature, which are in proportion to its error. */
function widened({ lower, upper }: Bounds, { value, error }: Mode, quadrature: number): Bounds {
  const margin = quadrature * (upper && lower ? upper - lower : value * error ** 2);
  return { lower: lower && Math.max(0, lower - margin), upper: upper && upper + margin };
}

export function boundSpectrum(spectrum: Spectrum, counting: Counting): SpectrumBounds {
  const { bounds, caveat } = provedBounds(spectrum, counting);
  return { bounds: bounds.map((each, i) => widened(each, spectrum.modes[i], spectrum.models.quadrature)), caveat };
}

function provedBounds(spectrum: Spectrum, counting: Counting): SpectrumBounds {
  const { models, modes, rigid } = spectrum;
  if (models.caveat) {
    const upper = ({ value, rounding }: Mode): number | undefined =>
      models.isConforming ? value + rounding : undefined;
    return { bounds: modes.map((mode) => ({ upper: upper(mode) })), caveat: models.caveat };
  }
  const higher = higherPairsOf(spectrum);
  // The last of the higher modes only closes the last gap.
  const trials = trialModes(spectrum, [...modes, ...higher.slice(0, -1).map((pair) => spectrum.measured(pair))]);
  const eigenvalues = new EigenvalueBounds(trials);
  const wanted = modes.map((_, index) => rigid.length + index);
  const gap = provedGap(gapsOf(trials, higher[higher.length - 1].value, eigenvalues, wanted, counting), counting);
  const bounds = wanted.map((k, index) => ({ lower: gap?.lowerBounds[index], upper: eigenvalues.upper(k) }));
  const isComplete = gap && bounds.every(({ upper }) => upper !== undefined);
  return { bounds, caveat: isComplete ? undefined : 'the mesh is too coarse to prove that no mode is missing' };
}
