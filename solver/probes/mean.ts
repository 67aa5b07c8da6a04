import type { Target } from '../../app/geometry/part';
import type { Quantity } from '../../app/result/summary';
import { areaRule } from '../fem/quadrature';
import type { FieldSet } from '../fem/triangle-field';
import { mappingsOf } from '../mesh/element-mapping';
import { Side } from '../mesh/side';
import type { FieldReader, Reading } from './field-reader';
import { baseUncertainty, DISCREPANCY_FACTOR, estimate } from './uncertainty';

/**
 * Averages a field over a target, by length on edges and by area on faces. Returns each model's mean, the mean of the
 * absolute value, and the mean of the absolute difference between the models.
 */
export function meanOf(
  reader: FieldReader<FieldSet>,
  { edges, faces }: Target,
  degree: number,
): { means: Reading; magnitude: number; difference: number } {
  const { mesh } = reader.solution;
  let totalWeight = 0;
  let equilibrium = 0;
  let displacement = 0;
  let magnitude = 0;
  let difference = 0;
  const add = ([first, second]: Reading, weight: number): void => {
    totalWeight += weight;
    equilibrium += weight * first;
    displacement += weight * second;
    magnitude += weight * Math.abs(first);
    difference += weight * Math.abs(first - second);
  };
  for (const side of edges.flatMap((edge) => mesh.edgeSides[edge])) {
    const elements = mesh.elementsAt(side);
    for (const { s, weight, speed } of new Side(mesh, side).samples(degree + 1)) {
      for (const element of elements) add(reader.onSide(element, side, s), (weight * speed) / elements.length);
    }
  }
  mappingsOf(mesh).forEach((mapping, element) => {
    if (!faces.includes(mesh.faces[element])) return;
    const { cell, xi, eta, weight } = areaRule(mapping, degree);
    weight.forEach((share, i) =>
      add(reader.at({ element, cell: cell[i], xi: xi[i], eta: eta[i] }), share * mapping.det),
    );
  });
  return {
    means: [equilibrium / totalWeight, displacement / totalWeight],
    magnitude: magnitude / totalWeight,
    difference: difference / totalWeight,
  };
}

/**
 * The mean of a field, with an uncertainty. A derivative, such as a stress, is taken from the equilibrium model alone.
 */
export function estimateMean(reader: FieldReader, target: Target, degree: number): Quantity {
  const {
    means: [equilibrium, displacement],
    magnitude,
    difference,
  } = meanOf(reader, target, degree);
  const value = reader.field.derivative ? equilibrium : (equilibrium + displacement) / 2;
  return estimate(value, DISCREPANCY_FACTOR * difference + baseUncertainty(reader.solution.error, magnitude));
}
