import * as z from 'zod';
import { optionalValue } from '../../model/keys';
import type { Summary } from './summary';

export const staticSchema = z.strictObject({ type: z.literal('static'), tolerance: optionalValue });

export interface StaticAnalysis {
  type: 'static';
}

export interface StaticTypes {
  schema: typeof staticSchema;
  entry: z.output<typeof staticSchema>;
  analysis: StaticAnalysis;
  summary: Summary;
}
