import { largestMagnitude, sumOf } from '../linalg/dense';
import { elementOf, memoised, type Mesh } from '../mesh/mesh';
import type { MeshLocation } from '../mesh/locate';
import { CENTROID, mappingsOf } from '../mesh/element-mapping';
import { fansOf } from '../mesh/topology';
import type { FieldReader } from './reader';

/** A location by its cell's own coordinates: s along the side, and the share of the way there from the centroid. */
export interface CellPoint {
  element: number;
  cell: number;
  s: number;
  reach: number;
}

export function locationOf(mesh: Mesh, { element, cell, s, reach }: CellPoint): MeshLocation {
  const [xi, eta] = mappingsOf(mesh)[element].inCell(cell, s, reach);
  return { element, cell, xi, eta };
}

/** Points spread over each cell of an element, its corners and sides included, in the order of `latticeOn`. */
export function lattice(element: number, rings: number): CellPoint[] {
  const points: CellPoint[] = [];
  for (let cell = 0; cell < 3; cell++) {
    points.push({ element, cell, s: 0, reach: 0 });
    for (let ring = 1; ring <= rings; ring++) {
      for (let i = 0; i <= ring; i++) points.push({ element, cell, s: (2 * i) / ring - 1, reach: ring / rings });
    }
  }
  return points;
}

export const cornersOf = (mesh: Mesh, element: number): number[] => [
  ...mesh.triangles.subarray(3 * element, 3 * element + 3),
];

const elementsByPoint = memoised((mesh: Mesh): number[][] => {
  const elements: number[][] = [];
  for (const { point, corners } of fansOf(mesh).fans)
    elements[point] = [...(elements[point] ?? []), ...corners.map(elementOf)];
  return elements;
});

export const elementsAtPoint = (mesh: Mesh, point: number): number[] => elementsByPoint(mesh)[point] ?? [];

/** The size of the largest element at a point. */
export const tipSize = (mesh: Mesh, point: number): number =>
  Math.max(...elementsAtPoint(mesh, point).map((element) => mesh.diameter(element)));

/** The elements that share a corner with any of these, themselves included. */
export function surroundings(mesh: Mesh, elements: readonly number[]): number[] {
  return [
    ...new Set(
      elements.flatMap((element) => cornersOf(mesh, element)).flatMap((point) => elementsAtPoint(mesh, point)),
    ),
  ];
}

/** Where along a side the two models' displacements are compared. */
const STATIONS = [-1, -0.5, 0, 0.5, 1];

const spreadsOf = memoised<FieldReader, Map<number, number>>(() => new Map());

function spreadIn(reader: FieldReader, element: number): number {
  const { mesh } = reader.solution;
  const [equilibrium, displacement] = reader.onLattice(element, 4);
  const differences = equilibrium.map((value, point) => value - displacement[point]);
  // The equilibrium model of a plane part has displacements of its own only on the sides.
  if (!reader.field.derivative && reader.solution.fields[0].hasSideDisplacements) {
    for (const side of mesh.elementSides.subarray(3 * element, 3 * element + 3))
      differences.push(
        ...STATIONS.map((s) => reader.onSide(element, side, s)).map(([first, second]) => first - second),
      );
  }
  return largestMagnitude(differences);
}

/**
 * The most that the two models differ anywhere in these elements. At one point they can agree by chance, but their
 * errors wave in different patterns, so over a whole element they do not.
 */
export function spreadOver(reader: FieldReader, elements: readonly number[]): number {
  const known = spreadsOf(reader);
  for (const element of elements) if (!known.has(element)) known.set(element, spreadIn(reader, element));
  return elements.reduce((most, element) => Math.max(most, known.get(element) ?? 0), 0);
}

/** A field's mean, and its root mean square about that. */
const statisticsOf = memoised((reader: FieldReader): { mean: number; deviation: number } => {
  const mappings = mappingsOf(reader.solution.mesh);
  const values = mappings.map(
    (_, element) => reader.at({ element, cell: 0, xi: CENTROID + 0.1, eta: CENTROID - 0.2 })[0],
  );
  const area = sumOf(mappings.map(({ det }) => det));
  const average = (of: (value: number) => number): number =>
    sumOf(values.map((value, i) => mappings[i].det * of(value))) / area;
  const mean = average((value) => value);
  return { mean, deviation: Math.sqrt(average((value) => (value - mean) ** 2)) };
});

/** The root mean square of a field, against which a value near zero is judged. */
export const fieldScale = (reader: FieldReader): number => Math.hypot(...Object.values(statisticsOf(reader)));

/** What the error of a value is a share of. The zero of temperature is arbitrary, so that is taken from its mean. */
export function scaleFor(reader: FieldReader, value: number): number {
  const { mean, deviation } = statisticsOf(reader);
  return reader.field.measure === 'temperatureLevel'
    ? Math.max(Math.abs(value - mean), deviation)
    : Math.max(Math.abs(value), fieldScale(reader));
}
