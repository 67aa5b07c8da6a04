import type { MeshingTask } from './mesher';
import { sizeField } from './gmsh-size-field';

/**
 * Writes the outline as a .geo script. Points, segments and faces are numbered from 0, and become Gmsh's points, lines
 * and surfaces, which are numbered from 1. A .geo script can run other programs, so only numbers from the model are
 * written into it, and never text.
 */
export function writeGeo(task: MeshingTask): string {
  const { part, outline } = task;
  const linesOf: number[][] = part.edges.map(() => []);
  outline.segments.forEach(({ edge }, index) => linesOf[edge].push(index + 1));
  const script = [
    'Geometry.AutoCoherence = 0;',
    'Geometry.Tolerance = 1e-14;',
    'Mesh.MshFileVersion = 2.2;',
    'Mesh.Binary = 0;',
    'Mesh.SaveAll = 1;',
    'Mesh.ElementOrder = 1;',
    'Mesh.RecombineAll = 0;',
    'Mesh.Algorithm = 6;',
    'Mesh.RandomFactor = 1e-12;',
    'Mesh.ToleranceEdgeLength = 0;',
    ...outline.points.map(
      (point, index) => `Point(${index + 1}) = {${point.join(', ')}, 0, ${outline.spacing[index]}};`,
    ),
    ...outline.segments.map(({ from, to }, index) => `Line(${index + 1}) = {${from + 1}, ${to + 1}};`),
    `Transfinite Curve {1:${outline.segments.length}} = 2;`,
  ];
  let loops = 0;
  part.faces.forEach((face, index) => {
    const surface = index + 1;
    const tags = face.loops.map((loop) => {
      const lines = loop.flatMap(({ edge, forward }) =>
        forward ? linesOf[edge] : linesOf[edge].map((tag) => -tag).reverse(),
      );
      script.push(`Curve Loop(${++loops}) = {${lines.join(', ')}};`);
      return loops;
    });
    script.push(`Plane Surface(${surface}) = {${tags.join(', ')}};`);
    for (const edge of face.embeddedEdges) script.push(`Curve {${linesOf[edge].join(', ')}} In Surface {${surface}};`);
    for (const vertex of face.embeddedVertices) script.push(`Point {${vertex + 1}} In Surface {${surface}};`);
  });
  return `${[...script, ...sizeField(task)].join('\n')}\n`;
}
