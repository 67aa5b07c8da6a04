// The target element size for Gmsh inside the faces. By default Gmsh interpolates the sizes of the outline's sides, so
// the whole area between small holes would be meshed as finely as the holes. This field grows with the distance from
// the outline.
import type { MeshingTask } from './mesher';

/** How much the size grows per unit of distance from the outline. */
const GRADATION = 0.7;

/**
 * Groups the outline's points, numbered from 1, by their spacing rounded to a power of √2. Each group needs only one
 * field.
 */
function pointsBySpacing({ outline }: MeshingTask): Map<number, number[]> {
  const groups = new Map<number, number[]>();
  outline.spacing.forEach((spacing, point) => {
    const size = 2 ** (Math.round(2 * Math.log2(spacing)) / 2);
    const group = groups.get(size) ?? [];
    group.push(point + 1);
    groups.set(size, group);
  });
  return groups;
}

/**
 * Returns the script for the size field. The size is the minimum of spacing + GRADATION × distance over all points of
 * the outline, but at most the size of the face.
 */
export function sizeField(task: MeshingTask): string[] {
  const script: string[] = [];
  let fields = 0;
  function field(type: string, options: Record<string, number | number[]>): number {
    script.push(`Field[${++fields}] = ${type};`);
    for (const [name, value] of Object.entries(options))
      script.push(`Field[${fields}].${name} = ${Array.isArray(value) ? `{${value.join(', ')}}` : value};`);
    return fields;
  }
  const { faces } = task.sizes;
  const largest = faces.reduce((maximum, size) => Math.max(maximum, size));
  const graded = [...pointsBySpacing(task)]
    .filter(([size]) => size < largest)
    .map(([size, points]) =>
      field('Threshold', {
        InField: field('Distance', { PointsList: points }),
        SizeMin: size,
        SizeMax: largest,
        DistMin: 0,
        DistMax: (largest - size) / GRADATION,
      }),
    );
  const uniform = [...new Set(faces)].map((size) =>
    field('Restrict', {
      // A box with the same value inside and outside gives a constant field in a way that Gmsh 4.7 also supports.
      InField: field('Box', { VIn: size, VOut: size }),
      SurfacesList: faces.flatMap((each, face) => (each === size ? [face + 1] : [])),
    }),
  );
  const minimumField = field('Min', { FieldsList: [...graded, ...uniform] });
  return [
    ...script,
    `Background Field = ${minimumField};`,
    'Mesh.MeshSizeExtendFromBoundary = 0;',
    `Mesh.MeshSizeMax = ${largest};`,
  ];
}
