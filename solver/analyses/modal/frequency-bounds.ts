// Guaranteed bounds on the eigenvalues of one mesh. A lower bound needs to know that no mode was missed. That comes from
// counting the eigenvalues of a softened equilibrium model below a level, which lies in a gap above the wanted modes.
import type { AnyMesh } from '../../adaptivity/meshing';
import { EigenvalueBounds, type TrialMode, type TrialModes } from '../../bounds/eigenvalues';
import { inner } from '../../linalg/vectors';
import type { EigenvalueCount } from '../common/eigenvalue-count';
import type { Mode, Spectrum } from './spectrum';

export interface SpectrumBounds {
  /** For each wanted mode, the bounds on its eigenvalue that could be proved. */
  bounds: { lower?: number; upper?: number }[];
  /** Why some are missing. */
  caveat?: string;
}

/**
 * This many modes beyond the wanted ones are computed, and this share of them more. A bracket is wider than the error
 * by the factor level / (level − Λ), so the level should be well above the last wanted mode.
 */
const MIN_HIGHER_MODES = 3;
const SHARE_OF_HIGHER_MODES = 0.7;
/** The level lies this far through its gap, which leaves the rest of the gap to the softening. */
const SHARE_OF_GAP = 0.25;
/** The gap right after the last wanted mode must also keep the level away from that mode. */
const SHARE_OF_FIRST_GAP = 0.6;
/** A relative gap of this size is usually enough for the softening, and a wider one is no better. */
const AMPLE_GAP = 0.06;
/** Each count costs a factorisation, so the search for a level ends after this many. */
const MAX_COUNTS = 6;

type Counting = EigenvalueCount<AnyMesh, unknown>;

interface Gap {
  level: number;
  /** The number of elastic modes below the level. */
  count: number;
}

/** The gaps after the wanted modes, with the most promising first. */
function gapsOf(values: number[], wanted: number): Gap[] {
  const gaps = values.slice(wanted).map((above, i) => {
    const below = values[wanted + i - 1];
    const level = below + (i ? SHARE_OF_GAP : SHARE_OF_FIRST_GAP) * (above - below);
    const room = Math.min(AMPLE_GAP, 1 - level / above);
    return { level, count: wanted + i, score: room ** 2 * (1 - values[wanted - 1] / level) };
  });
  return gaps.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
}

/** Yields the gaps below which no eigenvalue is missing. After a failed count, the mesh for the count is refined. */
function* provedGaps(gaps: Gap[], rigidCount: number, counting: Counting): Generator<Gap> {
  let highest = Infinity;
  for (let counts = 0; counts < MAX_COUNTS; counts++) {
    const gap = gaps.find(({ level }) => level < highest);
    if (!gap) return;
    const limit = counting.limitBelow(gap.level);
    if (limit === rigidCount + gap.count) yield gap;
    else if (limit < Infinity && counts !== MAX_COUNTS / 2 && counting.sharpen(gap.level)) continue;
    highest = gap.level;
  }
}

function trialModes(spectrum: Spectrum, modes: Mode[]): TrialModes {
  const residuals = modes.map((mode) => spectrum.models.residualsOf(mode));
  const exact: TrialMode = { value: 0, rounding: 0, residual: 0, strayForces: 0, missed: 0, missedMass: 0 };
  const trials = modes.map((mode, i): TrialMode => {
    const { unbalanced, missed, missedMass } = residuals[i];
    const norms = mode.gaps.map(
      (gap, element) => gap + mode.value * Math.sqrt(mode.inertia.unseen[element]) + unbalanced[element],
    );
    return {
      value: mode.value,
      rounding: mode.rounding,
      residual: Math.sqrt(inner(norms, norms)) + Math.sqrt(mode.rounding),
      strayForces: spectrum.strayForces(mode),
      missed: Math.sqrt(inner(missed, missed)),
      missedMass: Math.sqrt(inner(missedMass, missedMass)),
    };
  });
  const products = spectrum.stiffnessProducts(modes);
  const work = (i: number, j: number): number => Math.abs(inner(residuals[i].reactions, residuals[j].mismatches));
  const first = spectrum.rigid.length;
  return {
    modes: [...spectrum.rigid.map(() => exact), ...trials],
    coupling(row, column) {
      const i = row - first;
      const j = column - first;
      return i < 0 || j < 0 ? 0 : (i === j ? 0 : Math.abs(products[i][j])) + work(i, j) + work(j, i);
    },
  };
}

export function boundSpectrum(spectrum: Spectrum, counting: Counting): SpectrumBounds {
  const { models, modes, rigid } = spectrum;
  if (models.caveat) {
    const upper = ({ value, rounding }: Mode): number | undefined => (models.isConforming ? value + rounding : undefined);
    return { bounds: modes.map((mode) => ({ upper: upper(mode) })), caveat: models.caveat };
  }
  const higher = spectrum.higherPairs(MIN_HIGHER_MODES + Math.floor(SHARE_OF_HIGHER_MODES * modes.length));
  const gaps = gapsOf([...modes, ...higher].map(({ value }) => value), modes.length);
  const boundsWith = (gap?: Gap): SpectrumBounds['bounds'] => {
    const above = higher.slice(0, gap ? gap.count - modes.length : 0).map((pair) => spectrum.measured(pair));
    const eigenvalues = new EigenvalueBounds(trialModes(spectrum, [...modes, ...above]));
    let lower = 0;
    return modes.map((_, index) => {
      const k = rigid.length + index;
      if (gap) lower = Math.max(lower, eigenvalues.lower(k, rigid.length + gap.count, gap.level));
      return { lower: lower || undefined, upper: eigenvalues.upper(k) };
    });
  };
  // On a coarse mesh the higher modes may be too inaccurate for any bound, and then a lower gap is tried.
  for (const gap of provedGaps(gaps, rigid.length, counting)) {
    const bounds = boundsWith(gap);
    if (bounds.every(({ lower, upper }) => lower !== undefined && upper !== undefined)) return { bounds };
  }
  return { bounds: boundsWith(), caveat: 'the mesh is too coarse to prove that no mode is missing' };
}
