import { put } from '../../edit/names';
import { rename } from '../../edit/rename';
import { faceContains } from '../../geometry/part';
import type { Point } from '../../geometry/vector';
import type { Model, RegionEntry } from '../../model/schema';
import { arrange } from '../../sketch/arrangement';
import { Tally, type Imported } from '../common/notes';
import { checkCurveCount, putRegion } from '../common/regions';
import { ImportSheet } from '../common/sheet';
import { FILE_UNITS, type FileUnit } from '../common/units';
import { featuresOf, type Chain } from './chains';
import { runsOf } from './curves';
import { addTo, type MeshCell, type RawMesh } from './raw';
import { triangulate } from './triangles';

/** How far the rounding of a file may have put a node from its curve, as a share of the part's size. */
const ROUNDING = 3e-7;

type Kind = 'points' | 'curves' | 'regions';
/** For each kind, the entities of each of the file's groups. */
type Members = Record<Kind, Map<string, string[]>>;

/** A group that is one entity gives it its name. The others become groups of the model. */
function name(model: Model, members: Members): void {
  const taken = new Set<string>();
  const renamed = new Set<string>();
  const entries = (['curves', 'points', 'regions'] as const).flatMap((kind) =>
    [...members[kind]].map(([wanted, on]) => {
      const title = taken.has(wanted) ? `${wanted} (${kind})` : wanted;
      const isOwn = on.length === 1 && !renamed.has(on[0]) && title.trim() !== '';
      taken.add(title);
      if (isOwn) renamed.add(on[0]);
      else put(model.groups, title, { on });
      return { kind, title, entity: isOwn ? on[0] : undefined };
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
  // A deck's moduli are in the units of its lengths, and of a force that it does not name.
  if (title === undefined || material?.E === undefined || factor !== 1) return;
  put(model.materials, title, material);
  region.material = title;
}

/** The part that a mesh covers, with the mesh stored as its first. */
export function modelOfMesh(raw: RawMesh, unit: FileUnit): Imported {
  const { system, factor } = FILE_UNITS[unit];
  const healed = new Tally();
  const mesh = triangulate(raw, factor, healed);
  const { chains, marks } = featuresOf(raw, mesh);
  checkCurveCount(chains.reduce((sum, { steps }) => sum + steps.length, 0));
  const titles = new Set([...raw.lines.keys(), ...raw.nodeSets.keys(), ...raw.cells.flatMap(({ groups }) => groups)]);
  const sheet = new ImportSheet(system, 1e-9 * mesh.size, titles);
  const { model } = sheet;
  const members: Members = { points: new Map(), curves: new Map(), regions: new Map() };
  const hands = new Map<string, Pick<Chain, 'left' | 'right'>>();
  const seams: string[] = [];
  let hasFacets = false;

  const marked = [...marks].map(([point, groups]) => {
    const entity = sheet.endAt(mesh.points[point]);
    for (const group of groups) addTo(members.points, group, entity);
    return entity;
  });
  for (const { steps, left, right, groups, isSeam } of chains) {
    for (const { shape, first, isForward } of runsOf(steps, ROUNDING * mesh.size)) {
      sheet.endAt(steps[first].from);
      const curve = sheet.addShape(shape);
      hands.set(curve, isForward ? { left, right } : { left: right, right: left });
      for (const group of groups) addTo(members.curves, group, curve);
      if (isSeam) seams.push(curve);
      hasFacets ||= shape.kind === 'spline';
    }
  }

  const arrangement = arrange(sheet);
  const { strands, areas, loose } = arrangement;
  const ends = new Set(strands.flatMap((strand) => strand.ends));
  const inner = [
    ...loose.map((edge): [string, Point] => [strands[edge].name, strands[edge].curve.at(0.5)]),
    ...marked.filter((point) => !ends.has(point)).map((point): [string, Point] => [point, sheet.at(point)]),
  ];
  for (const area of areas) {
    const [{ edge, forward }] = area.outline;
    const cell = hands.get(strands[edge].name)?.[forward ? 'left' : 'right'];
    if (!cell) continue;
    const entity = sheet.nextName('region');
    const region = putRegion(model, entity, arrangement, area);
    const embedded = inner.filter(([, at]) => faceContains(strands, { loops: [area.outline, ...area.holes] }, at));
    if (embedded.length) region.embedded = embedded.map(([each]) => each);
    applySection(raw, model, region, cell, factor);
    for (const group of cell.groups) addTo(members.regions, group, entity);
  }
  if (seams.length) put(model.interfaces, 'Seam', { type: 'crack', on: seams });
  name(model, members);
  model.physics = raw.physics ?? model.physics;
  model.mesh.stored = { nodes: mesh.points.flatMap((at) => at.map(sheet.rounded)), triangles: mesh.triangles };

  const skipped = new Tally();
  for (const title of titles)
    if (!Object.values(members).some((groups) => groups.has(title)))
      skipped.add(`Group "${title}", which is no curve, point or region`);
  const warnings = [
    ...(hasFacets
      ? [
          'Curved edges follow the sides of the mesh, whose kinks raise the stress there. A second-order mesh or a DXF gives true arcs.',
        ]
      : []),
    ...(seams.length
      ? ['Some elements touch without sharing nodes. That is kept as the crack "Seam"; delete it to join them.']
      : []),
  ];
  return { model, healed: healed.notes, skipped: [...raw.skipped, ...skipped.notes], warnings, openEnds: [] };
}
