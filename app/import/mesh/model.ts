// Makes a model from a mesh: recovers the curves and regions of the part, and names them after the file's groups.
import { put } from '../../edit/names';
import { rename } from '../../edit/rename';
import { faceContains } from '../../geometry/part';
import type { Point } from '../../geometry/vector';
import type { Model, RegionEntry } from '../../problem/schema';
import { arrange } from '../../sketch/arrangement';
import { NoteCollector, type Imported } from '../common/notes';
import { checkCurveCount, putRegion } from '../common/regions';
import { ImportSheet } from '../common/sheet';
import { FILE_UNITS, type FileUnit } from '../common/units';
import { featuresOf, type Chain } from './chains';
import { recoverCurves } from './curves';
import { addTo, type MeshCell, type RawMesh } from './raw';
import { triangulate } from './triangles';

/** How far the rounding in a file may have moved a node from its curve, as a share of the part's size. */
const NODE_TOLERANCE = 3e-7;
/**
 * Ends of curves within this share of the part's size are merged. They come from the same node, so they differ only by
 * rounding.
 */
const RESOLUTION = 1e-9;

type EntityKind = 'points' | 'curves' | 'regions';
/** For each kind of entity, the model's entities that belong to each of the file's groups. */
type GroupEntities = Record<EntityKind, Map<string, string[]>>;

/** A group with a single entity gives its name to that entity. Every other group becomes a group of the model. */
function applyGroupNames(model: Model, entities: GroupEntities): void {
  const taken = new Set<string>();
  const renamed = new Set<string>();
  const entries = (['curves', 'points', 'regions'] as const).flatMap((kind) =>
    [...entities[kind]].map(([groupName, on]) => {
      const title = taken.has(groupName) ? `${groupName} (${kind})` : groupName;
      const namesEntity = on.length === 1 && !renamed.has(on[0]) && title.trim() !== '';
      taken.add(title);
      if (namesEntity) renamed.add(on[0]);
      else put(model.groups, title, { on });
      return { kind, title, entity: namesEntity ? on[0] : undefined };
    }),
  );
  for (const { kind, title, entity } of entries) if (entity !== undefined) rename(model, kind, entity, title);
}

function applySection(
  { materials, sections }: RawMesh,
  model: Model,
  region: RegionEntry,
  cell: MeshCell,
  factor: number,
): void {
  const [section] = cell.groups.flatMap((group) => sections?.get(group) ?? []);
  if (section?.thickness) region.thickness = factor * section.thickness;
  const [title, material] =
    [...(materials ?? [])].find(([each]) => each.toUpperCase() === section?.material.toUpperCase()) ?? [];
  // A deck does not name its unit of force, so its moduli cannot be converted. They are kept only if lengths are not
  // scaled.
  if (title === undefined || material?.E === undefined || factor !== 1) return;
  put(model.materials, title, material);
  region.material = title;
}

/**
 * Makes a model of the part that a mesh covers. The mesh is stored in the model, and becomes the first mesh of a solve.
 */
export function modelOfMesh(raw: RawMesh, unit: FileUnit): Imported {
  const { system, factor } = FILE_UNITS[unit];
  const healed = new NoteCollector();
  const mesh = triangulate(raw, factor, healed);
  const { chains, namedPoints } = featuresOf(raw, mesh);
  checkCurveCount(chains.reduce((sum, { sides }) => sum + sides.length, 0));
  const titles = new Set([...raw.lines.keys(), ...raw.nodeSets.keys(), ...raw.cells.flatMap(({ groups }) => groups)]);
  const sheet = new ImportSheet(system, RESOLUTION * mesh.size, titles);
  const { model } = sheet;
  const entities: GroupEntities = { points: new Map(), curves: new Map(), regions: new Map() };
  const cellsBeside = new Map<string, Pick<Chain, 'left' | 'right'>>();
  const cracks: string[] = [];
  let hasFacets = false;

  const namedPointEntities = [...namedPoints].map(([point, groups]) => {
    const entity = sheet.endAt(mesh.points[point]);
    for (const group of groups) addTo(entities.points, group, entity);
    return entity;
  });
  for (const { sides, left, right, groups, isCrack } of chains) {
    for (const { primitive, first, isForward } of recoverCurves(sides, NODE_TOLERANCE * mesh.size)) {
      sheet.endAt(sides[first].from);
      const curve = sheet.addPrimitive(primitive);
      cellsBeside.set(curve, isForward ? { left, right } : { left: right, right: left });
      for (const group of groups) addTo(entities.curves, group, curve);
      if (isCrack) cracks.push(curve);
      hasFacets ||= primitive.kind === 'spline';
    }
  }

  const arrangement = arrange(sheet);
  const { edges, areas, dangling } = arrangement;
  const ends = new Set(edges.flatMap((edge) => edge.ends));
  const inner = [
    ...dangling.map((edge): [string, Point] => [edges[edge].name, edges[edge].curve.at(0.5)]),
    ...namedPointEntities.filter((point) => !ends.has(point)).map((point): [string, Point] => [point, sheet.at(point)]),
  ];
  for (const area of areas) {
    const [{ edge, forward }] = area.outline;
    const cell = cellsBeside.get(edges[edge].name)?.[forward ? 'left' : 'right'];
    if (!cell) continue;
    const entity = sheet.nextName('region');
    const region = putRegion(model, entity, arrangement, area);
    const embedded = inner.filter(([, at]) => faceContains(edges, { loops: [area.outline, ...area.holes] }, at));
    if (embedded.length) region.embedded = embedded.map(([each]) => each);
    applySection(raw, model, region, cell, factor);
    for (const group of cell.groups) addTo(entities.regions, group, entity);
  }
  if (cracks.length) put(model.interfaces, 'Seam', { type: 'crack', on: cracks });
  applyGroupNames(model, entities);
  model.physics = raw.physics ?? model.physics;
  model.mesh.stored = { nodes: mesh.points.flatMap((at) => at.map(sheet.rounded)), triangles: mesh.triangles };

  const skipped = new NoteCollector();
  for (const title of titles)
    if (!Object.values(entities).some((groups) => groups.has(title)))
      skipped.add(`Group "${title}", which is no curve, point or region`);
  const warnings = [
    ...(hasFacets
      ? [
          'Curved edges follow the sides of the mesh, whose kinks raise the stress there. A second-order mesh or a DXF gives true arcs.',
        ]
      : []),
    ...(cracks.length
      ? ['Some elements touch without sharing nodes. That is kept as the crack "Seam"; delete it to join them.']
      : []),
  ];
  return { model, healed: healed.notes, skipped: [...raw.skipped, ...skipped.notes], warnings, openEnds: [] };
}
