// Reads the curves of a drawing, layer by layer. Each inserted block is expanded into its curves.
import { InputError } from '../../errors';
import { direction, leftNormal, scale, type Point } from '../../geometry/vector';
import { NoteCollector, type ImportNote } from '../common/notes';
import { composed, mapPrimitive, mapPoint, scaling, type Affine, type Primitive } from '../common/primitives';
import type { FileUnit } from '../common/units';
import { ownPlane, primitivesOf, TILTED, type DxfEntity } from './entities';
import { MAX_ENTITIES, readSections, tooManyEntities, type DxfRecord } from './records';

export interface DxfLayer {
  name: string;
  primitives: Primitive[];
  /**
   * Why the layer is not imported unless the user chooses it. It is undefined for a layer that is imported by default.
   */
  exclusionReason?: string;
}

export interface DxfDrawing {
  unit?: FileUnit;
  /** The layers that have curves. */
  layers: DxfLayer[];
  skipped: ImportNote[];
}

/**
 * The maximum depth of nested blocks, which keeps the recursion from overflowing the stack. Real drawings nest blocks
 * only a few levels deep.
 */
const MAX_BLOCK_DEPTH = 32;

const UNIT_CODES: Partial<Record<string, FileUnit>> = { 1: 'in', 2: 'ft', 4: 'mm', 5: 'cm', 6: 'm', 13: 'um' };
const DASHED_LINE_TYPE = /CENT|DASH|DOT|HIDDEN|PHANTOM|DIVIDE|ACAD_ISO(?!01)/;
const ANNOTATION_LAYER =
  /^(cent(er|re)[ _-]?(lines?|marks?)?|dim(ension)?s?|defpoints|construction|ax[ie]s|hatch(ing)?|text|annotations?|title[ _-]?block)$/i;
const FROZEN = 1;
const EXTERNAL = 4;
/** An entity counts as 1 + ⌊tags / this⌋ entities towards `MAX_ENTITIES`, so a long polyline counts as many. */
const TAGS_PER_ENTITY = 16;

/** Names in a drawing are not case-sensitive. */
const keyOf = (name: string): string => name.toUpperCase();

interface DxfBlock {
  record: DxfRecord;
  entities: DxfEntity[];
}

/** What an entity in a block inherits from the INSERT that places the block. */
interface InsertContext {
  map: Affine;
  layer: string;
  lineType: string;
  /** The blocks that are being expanded, outermost first. */
  within: string[];
}

function entitiesOf(records: readonly DxfRecord[]): DxfEntity[] {
  const entities: DxfEntity[] = [];
  for (const record of records) {
    if (record.type === 'VERTEX') entities.at(-1)?.vertices.push(record);
    else if (!['SEQEND', 'SECTION', 'ENDBLK'].includes(record.type)) entities.push({ record, vertices: [] });
  }
  return entities;
}

function blocksOf(records: readonly DxfRecord[]): Map<string, DxfBlock> {
  const blocks: DxfBlock[] = [];
  for (const entity of entitiesOf(records)) {
    if (entity.record.type === 'BLOCK') blocks.push({ record: entity.record, entities: [] });
    else blocks.at(-1)?.entities.push(entity);
  }
  return new Map(blocks.map((block) => [keyOf(block.record.text(2)), block]));
}

/**
 * Yields the affine map of each copy of an inserted block. If the copies form an array, the spacing of its rows and
 * columns is rotated with the INSERT, but is not scaled.
 */
function* placements(insert: DxfRecord, base: Point): Generator<Affine> {
  const along = direction((insert.number(50) * Math.PI) / 180);
  const insertMap: Affine = [along, leftNormal(along), insert.point(10)];
  const scaleMap = scaling(insert.number(41) || 1, insert.number(42) || 1);
  const [x, y] = scale(mapPoint(scaleMap, base), -1);
  const columnSpacing = insert.number(44);
  const rowSpacing = insert.number(45);
  for (let row = 0; row < (rowSpacing ? Math.max(1, insert.number(71)) : 1); row++)
    for (let column = 0; column < (columnSpacing ? Math.max(1, insert.number(70)) : 1); column++)
      yield composed(insertMap, [scaleMap[0], scaleMap[1], [x + column * columnSpacing, y + row * rowSpacing]]);
}

export function readDxf(bytes: Uint8Array): DxfDrawing {
  const sections = readSections(bytes);
  const table = (type: string): Map<string, DxfRecord> =>
    new Map(sections.get('TABLES')?.flatMap((entry) => (entry.type === type ? [[keyOf(entry.text(2)), entry]] : [])));
  const layerTable = table('LAYER');
  const lineTypes = table('LTYPE');
  const blocks = blocksOf(sections.get('BLOCKS') ?? []);
  const layers = new Map<string, DxfLayer>();
  const skipped = new NoteCollector();
  let count = 0;

  const isDashed = (type: string): boolean => DASHED_LINE_TYPE.test(type) || (lineTypes.get(type)?.number(73) ?? 0) > 1;
  const lineTypeOf = (layer: string): string => keyOf(layerTable.get(keyOf(layer))?.text(6) ?? '');
  function isHidden(layer: string): boolean {
    const entry = layerTable.get(keyOf(layer));
    return entry !== undefined && (entry.has(FROZEN) || entry.number(62) < 0);
  }

  function exclusionReasonOf(layer: string): string | undefined {
    if (isHidden(layer)) return 'switched off';
    if (isDashed(lineTypeOf(layer))) return 'centre or dashed lines';
    return ANNOTATION_LAYER.test(layer) ? 'annotation, by its name' : undefined;
  }

  function countWork(amount: number): void {
    count += amount;
    if (count > MAX_ENTITIES) throw tooManyEntities();
  }

  function insert(record: DxfRecord, context: InsertContext): void {
    const name = record.text(2);
    const block = blocks.get(keyOf(name));
    const plane = ownPlane(record);
    if (!block || block.record.has(EXTERNAL)) return skipped.add(`Inserts of "${name}", which is not in the file`);
    if (!plane) return skipped.add(TILTED);
    if (layerTable.get(keyOf(context.layer))?.has(FROZEN)) return skipped.add('Inserts on frozen layers');
    if (context.within.includes(keyOf(name)))
      throw new InputError(`Block "${name}" contains itself; mend the drawing.`);
    if (context.within.length === MAX_BLOCK_DEPTH)
      throw new InputError(`Blocks are nested more than ${MAX_BLOCK_DEPTH} deep at "${name}"; explode some of them.`);
    const within = [...context.within, keyOf(name)];
    for (const placement of placements(record, block.record.point(10))) {
      countWork(1);
      const map = composed(context.map, composed(plane, placement));
      for (const entity of block.entities) visit(entity, { ...context, map, within });
    }
  }

  function visit(entity: DxfEntity, outer: InsertContext): void {
    const { record } = entity;
    countWork(1 + entity.vertices.length + Math.floor(record.tags.length / TAGS_PER_ENTITY));
    if (record.number(67) === 1 && !outer.within.length) return skipped.add('Entities in paper space');
    if (record.number(60) === 1) return skipped.add('Invisible entities');
    const layer = (record.text(8) || '0') === '0' ? outer.layer : record.text(8);
    const ownType = keyOf(record.text(6) || 'BYLAYER');
    const lineType = ownType === 'BYLAYER' ? lineTypeOf(layer) : ownType === 'BYBLOCK' ? outer.lineType : ownType;
    if (record.type === 'INSERT') return insert(record, { ...outer, layer, lineType });
    const geometry = primitivesOf(entity);
    if ('skippedAs' in geometry) return skipped.add(geometry.skippedAs);
    const primitives = geometry.primitives;
    if (isDashed(lineType) && !isDashed(lineTypeOf(layer))) return skipped.add('Centre and dashed lines');
    const target = layers.get(keyOf(layer)) ?? {
      name: layer,
      primitives: [],
      exclusionReason: exclusionReasonOf(layer),
    };
    for (const primitive of primitives) target.primitives.push(mapPrimitive(outer.map, primitive));
    if (primitives.length) layers.set(keyOf(layer), target);
  }

  for (const entity of entitiesOf(sections.get('ENTITIES') ?? []))
    visit(entity, { map: scaling(1), layer: '0', lineType: '', within: [] });
  const header = sections.get('HEADER')?.[0].tags ?? [];
  const unitTag = header.findIndex(({ value }) => value === '$INSUNITS');
  const code = Number(unitTag < 0 ? 0 : header[unitTag + 1]?.value);
  return { unit: UNIT_CODES[code], layers: [...layers.values()], skipped: skipped.notes };
}
