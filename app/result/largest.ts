import type { FieldDescription } from '../model/field-description';
import type { PhysicsDescription } from '../model/physics-description';

/** The field that a physics solves for: the displacement, the deflection or the temperature. */
export const mainFieldOf = ({ fields }: PhysicsDescription): FieldDescription =>
  fields.find(({ derivative }) => !derivative) ?? fields[0];

/** The name for the greatest value of the main field, which every static summary gives. */
export function largestName(physics: PhysicsDescription): string {
  const { label, measure } = mainFieldOf(physics);
  return `${measure === 'length' ? 'Largest' : 'Highest'} ${label.toLowerCase()}`;
}
