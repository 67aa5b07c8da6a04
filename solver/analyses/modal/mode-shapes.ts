import type { PhysicsDescription } from '../../../app/model/physics-description';
import type { DisplayFields, DisplayMesh } from '../../../app/result/display';
import { mainFieldOf } from '../../../app/result/largest';
import { displayFields, type Field } from '../../fem/field';
import type { KeptStates } from '../common/driver';
import { Spectrum } from './spectrum';

/** The modes as states that can be read and drawn. The fields that are read have unit modal mass. */
export function modeShapes(
  { models, modes }: Spectrum,
  physics: PhysicsDescription,
  triangleBudget: number,
  draw: () => DisplayMesh,
): Omit<KeptStates, 'valuesAt'> {
  const fieldsOf = (mode: number): readonly Field[] => models.stateOf(modes[mode]).fields;
  return {
    count: modes.length,
    fields: fieldsOf,
    display: () => ({
      mesh: draw(),
      fields: modes.map(({ shares }, mode) =>
        withUnitAmplitude(displayFields(fieldsOf(mode), triangleBudget, shares), physics),
      ),
    }),
  };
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
