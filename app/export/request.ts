// The formats that can be exported, and the data that the solver process needs for each.
import { ANALYSIS_NAMES, analysisOf } from '../analyses';
import { InputError } from '../errors';
import type { Point } from '../geometry/vector';
import type { ViewEntry } from '../model/base-model';
import { listNames } from '../names';
import { physicsOf } from '../physics';
import type { Problem, Result } from '../problem/problem';
import type { Model } from '../problem/schema';
import type { Cut, CutLine, Snapshot } from '../result/display';
import type { RecordedSnapshot, Recording } from '../result/recording';

interface Format {
  name: string;
  /** What the file is made from: the model alone, the summary of its solution, or the fields for display as well. */
  needs: 'model' | 'summary' | 'display';
  /** Whether the format is available only for an analysis that lists it in `extraFormats`. */
  isExtra?: boolean;
  /** If present, the physics must also list the format in `extraFormats`. The text names those physics in errors. */
  physicsNote?: string;
}

/** The formats, by the ending of the file's name. The first match is used, so `cuts.csv` must come before `csv`. */
export const FORMATS = {
  pdf: { name: 'PDF report', needs: 'display' },
  html: { name: 'HTML report', needs: 'display' },
  png: { name: 'PNG picture', needs: 'display' },
  svg: { name: 'SVG picture', needs: 'display' },
  gif: { name: 'GIF animation', needs: 'display' },
  'cuts.csv': {
    name: 'Stresses along cuts',
    needs: 'summary',
    isExtra: true,
    physicsNote: ' in plane stress or strain',
  },
  'response.csv': { name: 'Frequency response', needs: 'summary', isExtra: true },
  csv: { name: 'Table of results', needs: 'summary' },
  json: { name: 'Summary', needs: 'summary' },
  vtu: { name: 'ParaView grid', needs: 'display' },
  pvd: { name: 'ParaView series', needs: 'display' },
  dxf: { name: 'DXF drawing', needs: 'model' },
  inp: { name: 'CalculiX deck', needs: 'model', isExtra: true, physicsNote: ' in plane stress or strain' },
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

export function suits(format: ExportFormat, model: Model): boolean {
  const { isExtra, physicsNote }: Format = FORMATS[format];
  if (isExtra && !analysisOf(model.analysis).extraFormats.includes(format)) return false;
  return physicsNote === undefined || physicsOf(model).extraFormats.includes(format);
}

export function checkSuits(format: ExportFormat, model: Model): void {
  if (suits(format, model)) return;
  const { name, physicsNote = '' }: Format = FORMATS[format];
  const analyses = ANALYSIS_NAMES.filter((type) => analysisOf({ type }).extraFormats.includes(format));
  throw new InputError(
    `${name} (.${format}) belongs to a ${listNames(analyses, 'or')} analysis${physicsNote}; choose another file.`,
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

/** The distinct lines on which the cut probes lie. */
export function cutLinesOf({ probes, model }: Problem): CutLine[] {
  if (!suits('cuts.csv', model)) return [];
  const cuts = probes.flatMap((probe) => (probe.type === 'cut' ? [probe] : []));
  return cuts
    .filter(
      (cut, index) => cuts.findIndex(({ from, to }) => String([from, to]) === String([cut.from, cut.to])) === index,
    )
    .map(({ name, from, to }) => ({ name, from, to }));
}

export interface ExportRequest {
  format: ExportFormat;
  model: Model;
  /** If there is no result, a picture shows the model. */
  result?: Result;
  recording?: Omit<Recording, 'snapshots'> & { snapshots: Snapshot[] };
  cuts?: (CutLine & Cut)[];
  view?: ViewEntry;
  size?: Point;
}

/**
 * The content of an exported file. `companions` are additional files, such as the grids of a series. They go into a
 * folder named after the main file.
 */
export interface Exported {
  content: Uint8Array;
  companions?: { name: string; content: Uint8Array }[];
}

/** Leaves out each mesh that is the same as the mesh of the snapshot before, so that it is not sent again. */
export function packed({ snapshots, ...rest }: Recording): ExportRequest['recording'] {
  return {
    ...rest,
    snapshots: snapshots.map((each, i) => (each.mesh === snapshots[i - 1]?.mesh ? { ...each, mesh: undefined } : each)),
  };
}

/** Restores the meshes that `packed` left out. */
export function unpacked({ snapshots: sent, ...rest }: NonNullable<ExportRequest['recording']>): Recording {
  const snapshots: RecordedSnapshot[] = [];
  for (const { mesh = snapshots.at(-1)?.mesh, ...snapshot } of sent) if (mesh) snapshots.push({ ...snapshot, mesh });
  return { ...rest, snapshots };
}
