// Writes VTK's XML formats. Elements share no points, so ParaView shows the jumps of the fields between elements.
import { zlibSync } from 'fflate';
import type { ResultState } from '../analyses/shared/description';
import { element } from '../drawing/markup';
import { componentsOf } from '../result/contour';
import { nodeField } from '../result/field';

/** VTK's numbers for these kinds of cell. */
const LINE = 3;
const TRIANGLE = 5;
const TYPES = [
  [Float32Array, 'Float32'],
  [Float64Array, 'Float64'],
  [Uint32Array, 'UInt32'],
  [Uint8Array, 'UInt8'],
] as const;

function base64Of(bytes: Uint8Array): string {
  let text = '';
  for (let at = 0; at < bytes.length; at += 8192) text += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(text);
}

/** Writes the values as one compressed block, after a header that gives the number of blocks and their sizes. */
function dataArray(
  Name: string,
  values: Float32Array | Float64Array | Uint32Array | Uint8Array,
  components?: number,
): string {
  const bytes = new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
  const compressed = zlibSync(bytes, { level: 1 });
  const header = new Uint8Array(Uint32Array.of(1, bytes.length, bytes.length, compressed.length).buffer);
  const [, type] = TYPES.find(([kind]) => values instanceof kind) ?? [];
  return `${element('DataArray', { type, Name, NumberOfComponents: components, format: 'binary' }, base64Of(header), base64Of(compressed))}\n`;
}

const vtkFile = (type: string, content: string): string =>
  `<?xml version="1.0"?>\n${element('VTKFile', { type, version: '0.1', byte_order: 'LittleEndian', compressor: 'vtkZLibDataCompressor' }, element(type, {}, content))}\n`;

/** The fields come from the equilibrium model, except those whose names end in `_displacement_model`. */
export function vtuOf({ problem: { physics }, mesh, fields }: ResultState): string {
  const nodes = mesh.element.length;
  const triangles = mesh.triangles.length / 3;
  const cells = triangles + mesh.lines.length / 2;
  // The triangles come first, and then the lines.
  const connectivity = new Uint32Array(mesh.triangles.length + mesh.lines.length);
  connectivity.set(mesh.triangles);
  connectivity.set(mesh.lines, mesh.triangles.length);
  const startOf = (cell: number): number => 2 * cell + Math.min(cell, triangles);
  const displacements = componentsOf(fields, 'displacement');
  const vectors = (of: (node: number, axis: number) => number): Float64Array =>
    new Float64Array(3 * nodes).map((_, i) => of(Math.floor(i / 3), i % 3));
  const { componentCount, inPlaneComponents, outOfPlaneComponent, arrows } = physics;
  const [vectorName, source, axes] = arrows
    ? ['flow', fields.equilibrium, arrows]
    : ['displacement', displacements, [inPlaneComponents.at(0), inPlaneComponents.at(1), outOfPlaneComponent]];
  const componentAt = (node: number, index?: number): number =>
    index === undefined ? 0 : source[node * componentCount + index];
  const fieldArrays = (components: Float32Array | undefined, suffix: string): string[] =>
    components
      ? physics.fields.map((field) =>
          dataArray(field.name + suffix, nodeField(mesh, [components], physics, field).values),
        )
      : [];
  const pointData = [
    dataArray(vectorName, Float32Array.from(vectors((node, axis) => componentAt(node, axes.at(axis)))), 3),
    ...fieldArrays(fields.equilibrium, ''),
    ...fieldArrays(fields.displacement, '_displacement_model'),
  ];
  const elements = new Uint32Array(cells).map((_, cell) => mesh.element[connectivity[startOf(cell)]]);
  const { gap } = fields;
  const piece = [
    element(
      'Points',
      {},
      dataArray(
        'Points',
        vectors((node, axis) => mesh.origin[axis] + mesh.positions[3 * node + axis]),
        3,
      ),
    ),
    element(
      'Cells',
      {},
      dataArray('connectivity', connectivity),
      dataArray(
        'offsets',
        elements.map((_, cell) => startOf(cell + 1)),
      ),
      dataArray('types', new Uint8Array(cells).fill(LINE).fill(TRIANGLE, 0, triangles)),
    ),
    element('PointData', { Scalars: physics.firstProbeField, Vectors: vectorName }, ...pointData),
    element(
      'CellData',
      {},
      dataArray('element', elements),
      gap
        ? dataArray(
            'error',
            Float32Array.from(elements, (each) => gap[each]),
          )
        : '',
    ),
  ];
  return vtkFile('UnstructuredGrid', element('Piece', { NumberOfPoints: nodes, NumberOfCells: cells }, ...piece));
}

/** `files` holds the path of each state's grid, relative to the folder of the series file. */
export function pvdOf(states: readonly ResultState[], files: readonly string[]): string {
  const sets = states.map(
    ({ instant }, i) => `${element('DataSet', { timestep: String(instant), part: 0, file: files[i] })}\n`,
  );
  return vtkFile('Collection', `\n${sets.join('')}`);
}
