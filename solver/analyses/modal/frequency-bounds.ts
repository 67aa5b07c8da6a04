// Guaranteed bounds on the eigenvalues of one mesh. A lower bound needs to know that no mode was missed. That comes from
// counting the eigenvalues of a softened equilibrium model below a level, which lies in a gap above the wanted modes.
import type { AnyMesh } from '../../adaptivity/meshing';
import type { Eigenpair } from '../../algorithms/eigenvalues/lanczos';
import { EigenvalueBounds, type TrialModes } from '../../bounds/eigenvalues';
import type { EigenvalueCount } from '../common/eigenvalue-count';
import type { Mode, Spectrum } from './spectrum';
import { trialModes } from './trial-modes';

/** Bounds on one eigenvalue, without the allowance for the errors of quadrature. */
export interface Bounds {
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
 * to this many times the last wanted eigenvalue.
 */
const AMPLE_LEVEL = 3;
/** Their number is limited to the first of these, plus the second for each wanted mode. */
const MAX_HIGHER_MODES = 10;
const MAX_HIGHER_MODES_PER_MODE = 2;
/** This many modes above that level give a choice of gaps. */
const MODES_BEYOND = 3;
/** A higher mode whose eigenvalue is within this share of the last wanted one affects its bracket as much as that mode. */
const NEARLY_EQUAL = 0.01;
/** A higher mode with a larger error than this widens the other brackets, so its limit should be sharp. */
const MAX_ROUGH_ERROR = 0.02;
/** A gap whose count needs a finer mesh is preferred only if its brackets are this many times as narrow. */
const PRICE_OF_REFINEMENT = 1.1;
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

interface Candidate {
  level: number;
  /** The number of modes below the level, rigid motions included. */
  count: number;
  /** The share of the eigenvalue above the gap that is left to the softening, up to `AMPLE_ROOM`. */
  room: number;
}

interface Gap extends Candidate {
  /** The lower bounds on the wanted eigenvalues, if the count is right. */
  lowerBounds: number[];
}

/**
 * The gaps above the first `first` of some eigenvalues that are worth trying. None lies above the most promising one, so
 * that the modes up there need not be measured.
 */
function candidatesOf(values: number[], first: number): Candidate[] {
  const gaps = values.slice(first).map((next, i) => {
    const count = first + i;
    const level = values[count - 1] + (i ? SHARE_OF_GAP : SHARE_OF_FIRST_GAP) * (next - values[count - 1]);
    const room = Math.min(AMPLE_ROOM, 1 - level / next);
    return { level, count, room, worth: room * (1 - Math.max(1 / AMPLE_LEVEL, values[first - 1] / level)) };
  });
  gaps.sort((a, b) => b.worth - a.worth);
  return gaps
    .filter(({ count }) => count <= gaps[0].count)
    .filter(({ count }, rank) => rank < MAX_GAPS || count === first);
}

/** The gaps that give bounds, with the most promising first. `wanted` are the indices of the wanted modes. */
function gapsOf(
  candidates: Candidate[],
  { modes }: TrialModes,
  eigenvalues: EigenvalueBounds,
  wanted: number[],
  counting: Counting,
): Gap[] {
  return candidates
    .map(({ level, count, room }) => {
      let lower = 0;
      const lowerBounds = wanted.map((k) => (lower = Math.max(lower, eigenvalues.lower(k, count, level))));
      const widest = Math.max(...wanted.map((k, i) => 1 - lowerBounds[i] / modes[k].value));
      const last = 1 - lower / modes[wanted[wanted.length - 1]].value;
      // The widest bracket is often that of a low mode, which hardly depends on the level, so the last counts too.
      const price = counting.isFineEnough(level) ? 1 : PRICE_OF_REFINEMENT;
      return { level, count, room, lowerBounds, score: room / Math.sqrt(widest * last) / price };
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

/** Measures the modes above the wanted ones, roughly as long as that does no harm. */
function higherModes(spectrum: Spectrum, pairs: Eigenpair[]): Mode[] {
  const last = spectrum.modes[spectrum.modes.length - 1].value;
  let isRoughEnough = true;
  return pairs.map((pair) => {
    if (isRoughEnough && pair.value > (1 + NEARLY_EQUAL) * last) {
      const mode = spectrum.measured(pair, false);
      if (mode.error < MAX_ROUGH_ERROR) return mode;
      isRoughEnough = false;
    }
    return spectrum.measured(pair, true);
  });
}

export function boundSpectrum(spectrum: Spectrum, counting: Counting): SpectrumBounds {
  const { models, modes, rigid } = spectrum;
  if (models.caveat) {
    const upper = ({ value, rounding }: Mode): number | undefined =>
      models.isConforming ? value + rounding : undefined;
    return { bounds: modes.map((mode) => ({ upper: upper(mode) })), caveat: models.caveat };
  }
  const most = MAX_HIGHER_MODES + MAX_HIGHER_MODES_PER_MODE * modes.length;
  const last = modes[modes.length - 1].value;
  const higher = spectrum.higherPairs(AMPLE_LEVEL * last, most, MODES_BEYOND);
  const first = rigid.length + modes.length;
  const candidates = candidatesOf(
    [...rigid, ...modes, ...higher].map(({ value }) => value),
    first,
  );
  const needed = higher.slice(0, candidates[0].count - first);
  const trials = trialModes(spectrum, [...modes, ...higherModes(spectrum, needed)]);
  const eigenvalues = new EigenvalueBounds(trials);
  const wanted = modes.map((_, index) => rigid.length + index);
  const gap = provedGap(gapsOf(candidates, trials, eigenvalues, wanted, counting), counting);
  const bounds = wanted.map((k, index) => ({ lower: gap?.lowerBounds[index], upper: eigenvalues.upper(k) }));
  const isComplete = gap && bounds.every(({ upper }) => upper !== undefined);
  return { bounds, caveat: isComplete ? undefined : 'the mesh is too coarse to prove that no mode is missing' };
}
