// Helpers with which every physics describes its fields.
import type { FieldDescription } from '../../model/field-description';
import type { Measure } from '../../units';

export type Formula = FieldDescription['of'];
export type FieldMaker = (name: string, symbol: string, label: string, of: Formula | number) => FieldDescription;

/**
 * Returns a function that describes fields of one kind, made from the components in `family`. A number in place of a
 * formula selects that component.
 */
export function fieldsOf(
  measure: Measure,
  family: readonly number[],
  more: Pick<FieldDescription, 'derivative' | 'isTransverseShear'>,
): FieldMaker {
  return (name, symbol, label, of) => ({
    name,
    symbol,
    label,
    measure,
    family,
    ...more,
    linear: typeof of === 'number',
    of: typeof of === 'number' ? (values, offset) => values[offset + of] : of,
  });
}

export const lengthOf =
  (x: number, y: number): Formula =>
  (values, offset) =>
    Math.sqrt(values[offset + x] ** 2 + values[offset + y] ** 2);

/**
 * The principal values and equivalent stresses of a tensor whose xx, yy and xy components start at index `first`. `zz`
 * gives its component normal to the plane.
 */
export function invariantsOf(
  first: number,
  zz: Formula = () => 0,
): Record<'major' | 'minor' | 'mises' | 'tresca', Formula> {
  const centre: Formula = (values, offset) => (values[offset + first] + values[offset + first + 1]) / 2;
  const radius: Formula = (values, offset) =>
    Math.sqrt(((values[offset + first] - values[offset + first + 1]) / 2) ** 2 + values[offset + first + 2] ** 2);
  const major: Formula = (values, offset) => centre(values, offset) + radius(values, offset);
  const minor: Formula = (values, offset) => centre(values, offset) - radius(values, offset);
  return {
    major,
    minor,
    mises: (values, offset) =>
      Math.sqrt((centre(values, offset) - zz(values, offset)) ** 2 + 3 * radius(values, offset) ** 2),
    tresca: (values, offset) =>
      Math.max(major(values, offset), zz(values, offset)) - Math.min(minor(values, offset), zz(values, offset)),
  };
}

/**
 * The xx, xy, yx and yy components of a tensor with these principal values. `angle` is the direction of the first
 * principal axis.
 */
export function rotatedTensor(
  principal: [number, number],
  angle = 0,
): { tensor: number[]; principal: [number, number] } {
  const [first, second] = principal;
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const coupling = (first - second) * cos * sin;
  return {
    principal,
    tensor: [first * cos ** 2 + second * sin ** 2, coupling, coupling, first * sin ** 2 + second * cos ** 2],
  };
}
