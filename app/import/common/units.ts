import type { UnitSystem } from '../../units';

/**
 * The units that a file's numbers may be in. Each has the unit system of the model, and the factor that converts to it.
 */
export const FILE_UNITS = {
  mm: { label: 'Millimetres', system: 'mm-N', factor: 1 },
  cm: { label: 'Centimetres', system: 'mm-N', factor: 10 },
  m: { label: 'Metres', system: 'm-N', factor: 1 },
  um: { label: 'Micrometres', system: 'mm-N', factor: 1e-3 },
  in: { label: 'Inches', system: 'in-lbf', factor: 1 },
  ft: { label: 'Feet', system: 'in-lbf', factor: 12 },
  none: { label: 'No unit', system: 'none', factor: 1 },
} as const satisfies Record<string, { label: string; system: UnitSystem; factor: number }>;

export type FileUnit = keyof typeof FILE_UNITS;

export const isFileUnit = (name: string): name is FileUnit => Object.hasOwn(FILE_UNITS, name);
