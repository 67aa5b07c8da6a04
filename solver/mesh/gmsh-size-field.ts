// The element size that Gmsh aims at inside the faces. By default it interpolates between the sides of the outline, so
// the whole area between small holes gets the size of their sides. Here the size grows with the distance from them.
import type { MeshingTask } from './mesher';

/** How much the size grows per unit of distance from the outline. */
const GRADATION = 0.7;

/** The outline's points, numbered from 1, by their spacing rounded to a power of √2. */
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

/** Lines of a .geo script for the least of a face's own size and, over the outline, spacing + gradation × distance. */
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
  const largest = faces.reduce((most, size) => Math.max(most, size));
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
      // A box with the same value inside and outside is a constant that Gmsh 4.7 already knows.
      InField: field('Box', { VIn: size, VOut: size }),
      SurfacesList: faces.flatMap((each, face) => (each === size ? [face + 1] : [])),
    }),
  );
  const least = field('Min', { FieldsList: [...graded, ...uniform] });
  return [
    ...script,
    `Background Field = ${least};`,
    'Mesh.MeshSizeExtendFromBoundary = 0;',
    `Mesh.MeshSizeMax = ${largest};`,
  ];
}
