// A probe's value on one state of a stepped analysis, with no refinement and no uncertainty.
import { errorAt } from '../../app/errors';
import type { Probe, Problem } from '../../app/model/problem';
import { componentsOfResultant } from '../../app/result/summary';
import type { FieldSet } from '../fem/triangle-field';
import { locate } from '../mesh/locate';
import { Side } from '../mesh/side';
import { cutThrough } from './cut';
import { meanOf } from './mean';
import { FieldReader, type Reading } from './field-reader';

export function readInstant(problem: Problem, fields: FieldSet, degree: number, probe: Probe): Reading {
  const { mesh } = fields;
  switch (probe.type) {
    case 'opening':
      return fields.opening?.(probe.at) ?? [0, 0];
    case 'intensity':
      return [NaN, NaN];
    case 'reaction': {
      const index = problem.physics.resultants.findIndex(({ key }) => key === probe.component);
      const value = componentsOfResultant(fields.reactions?.get(probe.support) ?? {})[index] ?? 0;
      return [value, value];
    }
    case 'cut': {
      const { stretches, byModel } = cutThrough(problem, fields, degree, probe.from, probe.to);
      if (!stretches.length) throw errorAt(['probes', probe.name], 'the cut misses the part; move it.', probe.from);
      const component = ['N', 'V', 'M'].indexOf(probe.component);
      return [byModel[0][component], byModel[1][component]];
    }
  }
  const reader = new FieldReader(fields, probe.field, problem.physics);
  if (probe.type === 'mean') return meanOf(reader, probe.target, degree).means;
  if (probe.type === 'point') {
    const readings = locate(mesh, probe.at).map((location) => reader.at(location));
    const mean = (model: number): number =>
      readings.reduce((sum, reading) => sum + reading[model], 0) / readings.length;
    return [mean(0), mean(1)];
  }
  const pick = Math[probe.type];
  const extremes = [0, 1].map(() => -pick(-Infinity, Infinity));
  const take = (values: number[], model: number): number => (extremes[model] = pick(extremes[model], ...values));
  mesh.faces.forEach(
    (face, element) => probe.target.faces.includes(face) && reader.onLattice(element, 3).forEach(take),
  );
  for (const side of probe.target.edges.flatMap((edge) => mesh.edgeSides[edge])) {
    for (const s of [-1, ...new Side(mesh, side).samples(degree + 1).map((sample) => sample.s), 1])
      for (const element of mesh.elementsAt(side))
        reader.onSide(element, side, s).forEach((value, model) => take([value], model));
  }
  return [extremes[0], extremes[1]];
}
