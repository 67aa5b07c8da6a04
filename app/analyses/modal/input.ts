import * as z from 'zod';
import type { Values } from '../../expression/values';
import { optionalValue } from '../../model/keys';
import { resolveDampingRatio } from '../shared/damping';
import type { ModelWith } from '../shared/description';
import type { ModalSummary } from './summary';

export const DEFAULT_MODES = 6;
export const DEFAULT_DAMPING = 0.02;
export const MAX_MODES = 100;

export const modalSchema = z.strictObject({
  type: z.literal('modal'),
  modes: z.int().min(1).max(MAX_MODES).optional(),
  damping: optionalValue,
  tolerance: optionalValue,
});

export interface ModalAnalysis {
  type: 'modal';
  modes: number;
  /** The damping ratio of every mode in the frequency response. */
  dampingRatio: number;
}

export interface ModalTypes {
  schema: typeof modalSchema;
  entry: z.output<typeof modalSchema>;
  analysis: ModalAnalysis;
  summary: ModalSummary;
}

export function resolveModal({ analysis }: ModelWith<ModalTypes>, values: Values): ModalAnalysis {
  const { modes = DEFAULT_MODES, damping = DEFAULT_DAMPING } = analysis;
  return { type: 'modal', modes, dampingRatio: resolveDampingRatio(values, damping, ['analysis', 'damping']) };
}
