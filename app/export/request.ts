// What can be exported, and what must be sent for it.
import { InputError } from '../errors';
import type { Point } from '../geometry/vector';
import type { Analysis, Problem } from '../model/problem';
import type { Model, ViewEntry } from '../model/schema';
import { listNames } from '../names';
import { PHYSICS } from '../physics';
import type { Cut, Snapshot, Result } from '../result/display';
import type { Film } from '../result/film';

interface Format {
  name: string;
  /** What it is made from: the model, the numbers of its solution, or their pictures too. */
  needs: 'model' | 'summary' | 'display';
  analyses?: Analysis['type'][];
  isOfSheets?: boolean;
}

/** By the ending of the file's name. Longer endings come before those that they end in. */
export const FORMATS = {
  pdf: { name: 'PDF report', needs: 'display' },
  html: { name: 'HTML report', needs: 'display' },
  png: { name: 'PNG picture', needs: 'display' },
  svg: { name: 'SVG picture', needs: 'display' },
  gif: { name: 'GIF animation', needs: 'display' },
  'cuts.csv': { name: 'Stresses along cuts', needs: 'summary', analyses: ['static'], isOfSheets: true },
  'response.csv': { name: 'Frequency response', needs: 'summary', analyses: ['modal'] },
  csv: { name: 'Table of results', needs: 'summary' },
  json: { name: 'Summary', needs: 'summary' },
  vtu: { name: 'ParaView grid', needs: 'display' },
  pvd: { name: 'ParaView series', needs: 'display' },
  dxf: { name: 'DXF drawing', needs: 'model' },
  inp: { name: 'CalculiX deck', needs: 'model', analyses: ['static'], isOfSheets: true },
} satisfies Record<string, Format>;

export type ExportFormat = keyof typeof FORMATS;

export function formatOf(path: string): ExportFormat {
  const endings = Object.keys(FORMATS) as ExportFormat[];
  const format = endings.find((ending) => path.toLowerCase().endsWith(`.${ending}`));
  if (format) return format;
  const usual = endings.filter((ending) => !ending.includes('.')).map((ending) => `.${ending}`);
  throw new InputError(
    `The format of "${path}" is not one that Bracket writes; end the name in one of ${usual.join(' ')}.`,
  );
}

export function suits(format: ExportFormat, { analysis, physics }: Model): boolean {
  const { analyses, isOfSheets }: Format = FORMATS[format];
  return (analyses?.includes(analysis.type) ?? true) && (!isOfSheets || PHYSICS[physics].isSheet === true);
}

export function checkSuits(format: ExportFormat, model: Model): void {
  const { name, analyses = [], isOfSheets }: Format = FORMATS[format];
  if (!suits(format, model))
    throw new InputError(
      `${name} (.${format}) belongs to a ${listNames(analyses, 'or')} analysis${isOfSheets ? ' in plane stress or strain' : ''}; choose another file.`,
    );
}

export const USUAL_SIZES: Partial<Record<ExportFormat, Point>> = {
  png: [1600, 1000],
  svg: [1000, 625],
  gif: [800, 500],
};
export const SMALLEST_PICTURE = 200;
export const LARGEST_PICTURE = 8000;
export const LARGEST_ANIMATION = 2000;

export function checkSize(format: ExportFormat, size: Point): void {
  const most = format === 'gif' ? LARGEST_ANIMATION : LARGEST_PICTURE;
  if (!size.every((pixels) => Number.isInteger(pixels) && pixels >= SMALLEST_PICTURE && pixels <= most))
    throw new InputError(
      `The width and height of a ${FORMATS[format].name} must be whole numbers from ${SMALLEST_PICTURE} to ${most}.`,
    );
}

export interface CutLine {
  name: string;
  from: Point;
  to: Point;
}

/** One for each line that cut probes lie on. */
export function cutLinesOf({ probes, analysis }: Problem): CutLine[] {
  const cuts = probes.flatMap((probe) => (probe.type === 'cut' && analysis.type === 'static' ? [probe] : []));
  return cuts
    .filter(
      (cut, index) => cuts.findIndex(({ from, to }) => String([from, to]) === String([cut.from, cut.to])) === index,
    )
    .map(({ name, from, to }) => ({ name, from, to }));
}

export interface ExportRequest {
  format: ExportFormat;
  model: Model;
  /** Without one, a picture is of the model. */
  result?: Result;
  film?: Omit<Film, 'stills'> & { snapshots: Snapshot[] };
  cuts?: (CutLine & Cut)[];
  view?: ViewEntry;
  size?: Point;
}

/** The files that go beside an exported one lie in a folder named after it. */
export interface Exported {
  content: Uint8Array;
  companions?: { name: string; content: Uint8Array }[];
}

/** A mesh is sent only where it changes. */
export function packed({ stills, ...rest }: Film): ExportRequest['film'] {
  return {
    ...rest,
    snapshots: stills.map((still, i) => (still.mesh === stills[i - 1]?.mesh ? { ...still, mesh: undefined } : still)),
  };
}

export function unpacked({ snapshots, ...rest }: NonNullable<ExportRequest['film']>): Film {
  const stills: Film['stills'] = [];
  for (const { mesh = stills.at(-1)?.mesh, ...snapshot } of snapshots) if (mesh) stills.push({ ...snapshot, mesh });
  return { ...rest, stills };
}
