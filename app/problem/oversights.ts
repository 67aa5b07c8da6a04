// What a valid model holds that its author is unlikely to have meant.
import type { Warning } from '../result/summary';
import { idleCurves } from './idle-curves';
import type { Problem } from './problem';
import type { Model } from './schema';
import { zeroLoads } from './zero-loads';

const CODES = ['zero-load', 'idle-curve'] as const;

/** A warning with the entries that it is about, so that the window can select them. */
export interface Oversight extends Warning {
  code: (typeof CODES)[number];
  collection: 'loads' | 'curves';
  names: string[];
}

export const isOversight = ({ code }: Warning): boolean => CODES.some((each) => each === code);

export const oversightsOf = (model: Model, problem: Problem): Oversight[] => [
  ...zeroLoads(problem),
  ...idleCurves(model, problem.part),
];

/** In the form that a summary holds. */
export const oversightWarnings = (model: Model, problem: Problem): Warning[] =>
  oversightsOf(model, problem).map(({ code, message, at }) => ({ code, message, ...(at && { at }) }));
