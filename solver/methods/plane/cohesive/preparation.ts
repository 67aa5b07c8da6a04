import { errorAt } from '../../../../app/errors';
import { facesOf, isBoundary } from '../../../../app/geometry/part';
import { curveLength } from '../../../../app/geometry/pieces';
import { scale } from '../../../../app/geometry/vector';
import { crackTips } from '../../../../app/model/interfaces';
import { formatNumber } from '../../../../app/result/format';
import type { Warning } from '../../../../app/result/summary';
import { tipSize } from '../../../probes/patch';
import { MeshEditor } from '../../../mesh/editor';
import type { Mesh } from '../../../mesh/mesh';
import type { PlaneProblem } from '../problem/setup';
import { singularities } from '../problem/singularities';
import { distanceAhead, MOST_SIDES, sideLength, zoneLength } from './scales';
import { givenSeams } from './seam';
import { tipsOf } from './tips';

/** The elements at a singular point are made this many times smaller. */
const SINGULAR_GRADING = 6;

/** Refuses what a fracture analysis cannot do, and says where it will be rough. */
export function checkFracture(setup: PlaneProblem): Warning[] {
  const { problem, loadings } = setup;
  const { part, interfaces, sections } = problem;
  const inner = new Set(interfaces.flatMap(({ edges }) => edges).filter((edge) => !isBoundary(part.edges[edge])));
  const stray = loadings[0].edgeLoads.find(({ edge }) => inner.has(edge));
  if (stray) {
    const { name, curve } = part.edges[stray.edge];
    throw errorAt(
      ['loads', stray.name],
      `curve "${name}" is an interface, and the load could be on either face; use a pressure on a crack, or move the load.`,
      curve.at(0.5),
    );
  }
  const zones = [
    ...sections.flatMap(({ cohesion, materialName }, face) =>
      cohesion
        ? [
            {
              subject: `material "${materialName}"`,
              zone: zoneLength(setup, face, cohesion),
              extent: Math.sqrt(part.faces[face].area),
            },
          ]
        : [],
    ),
    ...interfaces.flatMap((joint) =>
      joint.type === 'cohesive'
        ? [
            {
              subject: `interface "${joint.name}"`,
              zone: zoneLength(setup, facesOf(part.edges[joint.edges[0]])[0], joint.cohesion),
              extent: lengthOf(setup, joint.edges),
            },
          ]
        : [],
    ),
  ];
  const notes: [boolean, string, string][] = [
    [
      !zones.length && !setup.hasInertia,
      'nothing-cracks',
      'No material has "fracture" and no interface is cohesive, so no crack can grow.',
    ],
    ...zones.map(({ subject, zone, extent }): [boolean, string, string] => [
      zone < (2 * extent) / MOST_SIDES,
      'zone-unresolved',
      `The process zone of ${subject} is about ${formatNumber(zone, 2)} long, too short beside the part to be resolved, so the loads found may be too high; compare the stress intensity from a static analysis with √(E·energy).`,
    ]),
  ];
  return [
    ...new Map(notes.filter(([applies]) => applies).map(([, code, message]) => [message, { code, message }])).values(),
  ];
}

const lengthOf = ({ problem }: PlaneProblem, edges: number[]): number =>
  edges.reduce((sum, edge) => sum + curveLength(problem.part.edges[edge].curve), 0);

/** The first mesh, made as fine as process zones need along the cohesive interfaces and at the tips. */
export function meshForCracks(first: Mesh, setup: PlaneProblem): Mesh {
  const { problem } = setup;
  const editor = new MeshEditor(first);
  const seams = givenSeams(first, setup);
  const tips = tipsOf(first, setup, seams);
  for (const { point, length, behind } of tips)
    editor.refine(first.point(point), first.point(point), Math.min(length, behind / 2), length);
  for (const joint of problem.interfaces) {
    if (joint.type !== 'cohesive') continue;
    const faces = joint.edges.flatMap((edge) => facesOf(problem.part.edges[edge]));
    const zone = Math.min(...faces.map((face) => zoneLength(setup, face, joint.cohesion)));
    const extent = lengthOf(setup, joint.edges);
    for (const { from, to, points } of seams.filter(({ given }) => given === joint)) {
      const { at, normal } = points[1];
      const depth = Math.min(...[1, -1].map((way) => distanceAhead(first, at, scale(normal, way))));
      // A thin arm bends, which shortens the zone (Yang and Cox 2005).
      const length = sideLength(setup, Math.min(zone, (zone * depth ** 3) ** 0.25), 0, extent);
      editor.refine(first.point(from), first.point(to), length);
    }
  }
  const bonded = seams.flatMap(({ law, from, to }) => (law ? [from, to] : []));
  const sharp = [...singularities(first, setup).keys(), ...crackTips(problem).map(({ vertex }) => vertex)];
  for (const vertex of sharp.filter((each) => !bonded.includes(each) && !tips.some(({ point }) => point === each)))
    editor.refine(first.point(vertex), first.point(vertex), tipSize(first, vertex) / SINGULAR_GRADING);
  return problem.model.mesh.adapt === false ? first : editor.finish();
}
