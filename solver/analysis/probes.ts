import { assert } from '../../app/errors';
import type { Target } from '../../app/geometry/part';
import type { Point } from '../../app/geometry/vector';
import type { Probe, Problem } from '../../app/model/problem';
import type { Quantity } from '../../app/result/summary';
import { areaRule } from '../mesh/area-rule';
import { locate, spotOnSide, type Spot } from '../mesh/locate';
import { shapesOf } from '../mesh/shape';
import { Side } from '../mesh/side';
import type { Solution } from '../physics';
import { FieldReader, type Reading } from './reader';

const LATTICE = 6;

const estimate = (value: number, uncertainty: number): Quantity => ({ value, guaranteed: false, uncertainty });

/** Reads a probe. All of these are estimates, with an uncertainty taken from how far the two models differ. */
export function readProbe(
  problem: Problem,
  probe: Probe,
  solution: Solution,
  degree: number,
  singular: ReadonlyMap<number, number>,
): Quantity {
  if (probe.type === 'reaction') {
    const { force, moment } = solution.reactions.get(probe.support) ?? { force: [0, 0], moment: 0 };
    const value = { x: force[0], y: force[1], moment }[probe.component];
    return estimate(value, solution.error * Math.abs(value));
  }
  const reader = new FieldReader(solution, probe.field, problem.physics);
  if (probe.type === 'point') return atPoint(reader, probe.at, singular);
  if (probe.type === 'mean') return mean(reader, probe.target, degree);
  const at = extremePlace(reader, probe.target, probe.type === 'max' ? 1 : -1);
  return { ...atPoint(reader, at, singular), at };
}

function atPoint(reader: FieldReader, at: Point, singular: ReadonlyMap<number, number>): Quantity {
  const { mesh, error } = reader.solution;
  const spots = locate(mesh, at);
  assert(spots.length, 'a probe lies in the mesh');
  const readings = spots.map((spot) => reader.at(spot));
  const value = readings.reduce((sum, [equilibrium]) => sum + equilibrium, 0) / readings.length;
  if (!reader.field.derivative) return estimate(value, error * Math.abs(value));
  const spread = Math.max(...readings.flat().map((reading) => Math.abs(reading - value)));
  const touches = spots.some(({ element }) =>
    mesh.triangles.subarray(3 * element, 3 * element + 3).some((point) => singular.has(point)),
  );
  return { ...estimate(value, spread), ...(touches && { singular: true }) };
}

function mean(reader: FieldReader, { edges, faces }: Target, degree: number): Quantity {
  const { mesh, error } = reader.solution;
  let [measure, equilibrium, displacement, magnitude] = [0, 0, 0, 0];
  const add = ([first, second]: Reading, weight: number): void => {
    measure += weight;
    equilibrium += weight * first;
    displacement += weight * second;
    magnitude += weight * Math.abs(first);
  };
  for (const side of edges.flatMap((edge) => mesh.edgeSides[edge])) {
    const elements = mesh.elementsAt(side);
    for (const { s, weight, speed } of new Side(mesh, side).samples(degree + 1)) {
      for (const element of elements) add(reader.onSide(element, side, s), (weight * speed) / elements.length);
    }
  }
  shapesOf(mesh).forEach((shape, element) => {
    if (!faces.includes(mesh.faces[element])) return;
    const { cell, xi, eta, weight } = areaRule(shape, degree);
    weight.forEach((share, i) => add(reader.at({ element, cell: cell[i], xi: xi[i], eta: eta[i] }), share * shape.det));
  });
  const value = reader.field.derivative ? equilibrium : (equilibrium + displacement) / 2;
  return estimate(value / measure, (Math.abs(equilibrium - displacement) + error ** 2 * magnitude) / measure);
}

function extremePlace(reader: FieldReader, { edges, faces }: Target, sign: number): Point {
  const { mesh } = reader.solution;
  const shapes = shapesOf(mesh);
  let best = { value: -Infinity, at: mesh.point(0) };
  const consider = (spot: Spot): void => {
    const value = sign * reader.at(spot)[0];
    if (value > best.value) best = { value, at: shapes[spot.element].position(spot.xi, spot.eta) };
  };
  for (const side of edges.flatMap((edge) => mesh.edgeSides[edge])) {
    for (const element of mesh.elementsAt(side)) {
      for (let i = 0; i <= 4 * LATTICE; i++) consider(spotOnSide(mesh, element, side, i / (2 * LATTICE) - 1));
    }
  }
  shapes.forEach((shape, element) => {
    if (!faces.includes(mesh.faces[element])) return;
    for (let cell = 0; cell < 3; cell++) {
      for (let ring = 1; ring <= LATTICE; ring++) {
        for (let i = 0; i <= ring; i++) {
          const [xi, eta] = shape.inCell(cell, (2 * i) / ring - 1, ring / LATTICE);
          consider({ element, cell, xi, eta });
        }
      }
    }
  });
  return best.at;
}
