import type { PhysicsDescription } from '../../../app/model/physics-description';
import type { DisplayFields } from '../../../app/result/display';
import { mainFieldOf } from '../../../app/result/largest';
import { displayFields } from '../../fem/field';
import type { Spectrum } from './spectrum';

/** The fields of each mode, for drawing. */
export function modeShapes(
  { models, modes }: Spectrum,
  physics: PhysicsDescription,
  triangleBudget: number,
): DisplayFields[] {
  return modes.map((mode) =>
    withUnitAmplitude(displayFields(models.stateOf(mode).fields, triangleBudget, mode.shares), physics),
  );
}

/** A mode has no amplitude of its own, so it is drawn with a largest displacement of 1. */
function withUnitAmplitude(fields: DisplayFields, physics: PhysicsDescription): DisplayFields {
  const field = mainFieldOf(physics);
  let largest = 0;
  for (let at = 0; at < fields.equilibrium.length; at += physics.componentCount) {
    const value = field.of(fields.equilibrium, at);
    if (Math.abs(value) > Math.abs(largest)) largest = value;
  }
  const scaled = (values: Float32Array): Float32Array => values.map((value) => value / largest);
  return {
    ...fields,
    equilibrium: scaled(fields.equilibrium),
    displacement: fields.displacement && scaled(fields.displacement),
  };
}
