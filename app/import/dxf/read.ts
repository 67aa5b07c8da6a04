// A drawing's curves, with its blocks put in their places.
import { InputError } from '../../errors';
import { direction, leftNormal, scale, type Point } from '../../geometry/vector';
import { Tally, type Note } from '../common/notes';
import { composed, mapped, placed, scaling, type Affine, type Shape } from '../common/primitives';
import type { FileUnit } from '../common/units';
import { ownPlane, shapesOf, TILTED, type Entity } from './entities';
import { MOST_ENTITIES, readSections, tooManyEntities, type DxfRecord } from './records';

export interface Layer {
  name: string;
  shapes: Shape[];
  /** Why it is left out unless it is asked for. */
  doubt?: string;
}

export interface DxfDrawing {
  unit?: FileUnit;
  /** Those that have curves. */
  layers: Layer[];
  skipped: Note[];
}

const DEEPEST_BLOCKS = 32;

const UNIT_CODES: Partial<Record<string, FileUnit>> = { 1: 'in', 2: 'ft', 4: 'mm', 5: 'cm', 6: 'm', 13: 'um' };
const BROKEN_TYPE = /CENT|DASH|DOT|HIDDEN|PHANTOM|DIVIDE|ACAD_ISO(?!01)/;
const ANNOTATION_LAYER =
  /^(cent(er|re)[ _-]?(lines?|marks?)?|dim(ension)?s?|defpoints|construction|ax[ie]s|hatch(ing)?|text|annotations?|title[ _-]?block)$/i;
const FROZEN = 1;
const EXTERNAL = 4;

/** Names in a drawing are the same in either case. */
const keyOf = (name: string): string => name.toUpperCase();

interface Block {
  record: DxfRecord;
  entities: Entity[];
}

/** What an entity in a block takes from the insert. */
interface Setting {
  map: Affine;
  layer: string;
  lineType: string;
  within: string[];
}

function entitiesOf(records: readonly DxfRecord[]): Entity[] {
  const entities: Entity[] = [];
  for (const record of records) {
    if (record.type === 'VERTEX') entities.at(-1)?.vertices.push(record);
    else if (!['SEQEND', 'SECTION', 'ENDBLK'].includes(record.type)) entities.push({ record, vertices: [] });
  }
  return entities;
}

function blocksOf(records: readonly DxfRecord[]): Map<string, Block> {
  const blocks: Block[] = [];
  for (const entity of entitiesOf(records)) {
    if (entity.record.type === 'BLOCK') blocks.push({ record: entity.record, entities: [] });
    else blocks.at(-1)?.entities.push(entity);
  }
  return new Map(blocks.map((block) => [keyOf(block.record.text(2)), block]));
}

/** Where each copy goes. Rows and columns turn with the insert, but are not scaled. */
function* placements(insert: DxfRecord, base: Point): Generator<Affine> {
  const along = direction((insert.number(50) * Math.PI) / 180);
  const frame: Affine = [along, leftNormal(along), insert.point(10)];
  const sized = scaling(insert.number(41) || 1, insert.number(42) || 1);
  const [x, y] = scale(placed(sized, base), -1);
  const across = insert.number(44);
  const up = insert.number(45);
  for (let row = 0; row < (up ? Math.max(1, insert.number(71)) : 1); row++)
    for (let column = 0; column < (across ? Math.max(1, insert.number(70)) : 1); column++)
      yield composed(frame, [sized[0], sized[1], [x + column * across, y + row * up]]);
}

export function readDxf(bytes: Uint8Array): DxfDrawing {
  const sections = readSections(bytes);
  const table = (type: string): Map<string, DxfRecord> =>
    new Map(sections.get('TABLES')?.flatMap((entry) => (entry.type === type ? [[keyOf(entry.text(2)), entry]] : [])));
  const layerTable = table('LAYER');
  const lineTypes = table('LTYPE');
  const blocks = blocksOf(sections.get('BLOCKS') ?? []);
  const layers = new Map<string, Layer>();
  const skipped = new Tally();
  let count = 0;

  const isBroken = (type: string): boolean => BROKEN_TYPE.test(type) || (lineTypes.get(type)?.number(73) ?? 0) > 1;
  const lineTypeOf = (layer: string): string => keyOf(layerTable.get(keyOf(layer))?.text(6) ?? '');
  function isHidden(layer: string): boolean {
    const entry = layerTable.get(keyOf(layer));
    return entry !== undefined && (entry.has(FROZEN) || entry.number(62) < 0);
  }

  function doubtOf(layer: string): string | undefined {
    if (isHidden(layer)) return 'switched off';
    if (isBroken(lineTypeOf(layer))) return 'centre or dashed lines';
    return ANNOTATION_LAYER.test(layer) ? 'annotation, by its name' : undefined;
  }

  function spend(amount: number): void {
    if ((count += amount) > MOST_ENTITIES) throw tooManyEntities();
  }

  function insert(record: DxfRecord, setting: Setting): void {
    const name = record.text(2);
    const block = blocks.get(keyOf(name));
    const plane = ownPlane(record);
    if (!block || block.record.has(EXTERNAL)) return skipped.add(`Inserts of "${name}", which is not in the file`);
    if (!plane) return skipped.add(TILTED);
    if (layerTable.get(keyOf(setting.layer))?.has(FROZEN)) return skipped.add('Inserts on frozen layers');
    if (setting.within.includes(keyOf(name)))
      throw new InputError(`Block "${name}" contains itself; mend the drawing.`);
    if (setting.within.length === DEEPEST_BLOCKS)
      throw new InputError(`Blocks are nested more than ${DEEPEST_BLOCKS} deep at "${name}"; explode some of them.`);
    const within = [...setting.within, keyOf(name)];
    for (const placement of placements(record, block.record.point(10))) {
      spend(1);
      const map = composed(setting.map, composed(plane, placement));
      for (const entity of block.entities) visit(entity, { ...setting, map, within });
    }
  }

  function visit(entity: Entity, outer: Setting): void {
    const { record } = entity;
    spend(1 + entity.vertices.length + (record.tags.length >> 4));
    if (record.number(67) === 1 && !outer.within.length) return skipped.add('Entities in paper space');
    if (record.number(60) === 1) return skipped.add('Invisible entities');
    const layer = (record.text(8) || '0') === '0' ? outer.layer : record.text(8);
    const ownType = keyOf(record.text(6) || 'BYLAYER');
    const lineType = ownType === 'BYLAYER' ? lineTypeOf(layer) : ownType === 'BYBLOCK' ? outer.lineType : ownType;
    if (record.type === 'INSERT') return insert(record, { ...outer, layer, lineType });
    const shapes = shapesOf(entity);
    if (typeof shapes === 'string') return skipped.add(shapes);
    if (isBroken(lineType) && !isBroken(lineTypeOf(layer))) return skipped.add('Centre and dashed lines');
    const holder = layers.get(keyOf(layer)) ?? { name: layer, shapes: [], doubt: doubtOf(layer) };
    for (const shape of shapes) holder.shapes.push(mapped(outer.map, shape));
    if (shapes.length) layers.set(keyOf(layer), holder);
  }

  for (const entity of entitiesOf(sections.get('ENTITIES') ?? []))
    visit(entity, { map: scaling(1), layer: '0', lineType: '', within: [] });
  const header = sections.get('HEADER')?.[0].tags ?? [];
  const unitTag = header.findIndex(({ value }) => value === '$INSUNITS');
  const code = Number(unitTag < 0 ? 0 : header[unitTag + 1]?.value);
  return { unit: UNIT_CODES[code], layers: [...layers.values()], skipped: skipped.notes };
}
