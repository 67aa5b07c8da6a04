// Finds things in a valid model that its author probably did not intend.
import type { Warning } from '../result/summary';
import { discontinuousLoads } from './discontinuous-loads';
import { idleCurves } from './idle-curves';
import type { Problem } from './problem';
import type { Model } from './schema';
import { zeroLoads } from './zero-loads';

const CODES = ['zero-load', 'discontinuous-load', 'idle-curve'] as const;

/** A warning with the names of the entries that it concerns, so that the window can select them. */
export interface Oversight extends Warning {
  code: (typeof CODES)[number];
  collection: 'loads' | 'curves';
  names: string[];
}

export const isOversight = ({ code }: Warning): boolean => CODES.some((each) => each === code);

export const oversightsOf = (model: Model, problem: Problem): Oversight[] => [
  ...zeroLoads(problem),
  ...discontinuousLoads(problem),
  ...idleCurves(model, problem.part),
];

/** The oversights as plain warnings, for a summary. */
export const oversightWarnings = (model: Model, problem: Problem): Warning[] =>
  oversightsOf(model, problem).map(({ code, message, at }) => ({ code, message, ...(at && { at }) }));
