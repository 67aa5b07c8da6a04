// A probe's value in one state, such as a time step or a mode. It has no uncertainty and asks for no refinement.
import type { Target } from '../../app/geometry/part';
import type { Point } from '../../app/geometry/vector';
import type { Probe, Problem } from '../../app/problem/problem';
import { componentsOfResultant } from '../../app/result/summary';
import type { FieldSet } from '../fem/triangle-field';
import { locate } from '../mesh/locate';
import { Side } from '../mesh/side';
import { cutOfProbe } from './cut';
import { FieldReader, type Reading } from './field-reader';
import { meanOf } from './mean';

/**
 * The number of rings of sample points in each element (see `latticePoints`). An extreme is taken as the greatest or
 * least sampled value, because a search at every time step would cost too much.
 */
const LATTICE_RINGS = 3;

function sampledExtreme(
  reader: FieldReader<FieldSet>,
  { edges, faces }: Target,
  type: 'max' | 'min',
  degree: number,
): Reading {
  const { mesh } = reader.solution;
  const extremeOf = Math[type];
  let equilibrium = type === 'max' ? -Infinity : Infinity;
  let displacement = equilibrium;
  mesh.faces.forEach((face, element) => {
    if (!faces.includes(face)) return;
    const values = reader.onLattice(element, LATTICE_RINGS);
    equilibrium = extremeOf(equilibrium, ...values[0]);
    displacement = extremeOf(displacement, ...values[1]);
  });
  for (const side of edges.flatMap((edge) => mesh.edgeSides[edge])) {
    for (const s of [-1, ...new Side(mesh, side).samples(degree + 1).map((sample) => sample.s), 1]) {
      for (const element of mesh.elementsAt(side)) {
        const values = reader.onSide(element, side, s);
        equilibrium = extremeOf(equilibrium, values[0]);
        displacement = extremeOf(displacement, values[1]);
      }
    }
  }
  return [equilibrium, displacement];
}

/** The mean of the values in all cells that contain the point. */
function valueAtPoint(reader: FieldReader<FieldSet>, at: Point): Reading {
  const values = locate(reader.solution.mesh, at).map((location) => reader.at(location));
  const mean = (model: number): number => values.reduce((sum, pair) => sum + pair[model], 0) / values.length;
  return [mean(0), mean(1)];
}

export function readInstant(problem: Problem, fields: FieldSet, degree: number, probe: Probe): Reading {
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
      const { byModel } = cutOfProbe(problem, fields, degree, probe);
      const component = ['N', 'V', 'M'].indexOf(probe.component);
      return [byModel[0][component], byModel[1][component]];
    }
  }
  const reader = new FieldReader(fields, probe.field, problem.physics);
  if (probe.type === 'mean') return meanOf(reader, probe.target, degree).means;
  if (probe.type === 'point') return valueAtPoint(reader, probe.at);
  return sampledExtreme(reader, probe.target, probe.type, degree);
}
