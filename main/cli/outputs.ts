// The files that --out asks for.
import { InputError } from '../../app/errors';
import {
  checkSize,
  checkSuits,
  cutLinesOf,
  formatOf,
  FORMATS,
  packed,
  USUAL_SIZES,
  type ExportFormat,
  type ExportRequest,
} from '../../app/export/request';
import type { Point } from '../../app/geometry/vector';
import type { ViewEntry } from '../../app/model/base-model';
import { own, suggest } from '../../app/names';
import { PHYSICS } from '../../app/physics';
import type { Result } from '../../app/problem/problem';
import { readModel } from '../../app/problem/read';
import { resolveModel } from '../../app/problem/resolve';
import type { Model } from '../../app/problem/schema';
import type { Recording } from '../../app/result/recording';
import { readUserFile } from '../services/disk';
import { companionFolder, writeExported } from '../services/exports';
import type { ExportCommand, OutputOptions } from './arguments';
import { withSolver, type RunJob } from './job';
import { EXIT } from './terminal';

function sizeOf(text: string): Point {
  const [, width, height] = /^(\d+)[x×](\d+)$/i.exec(text) ?? [];
  if (width === undefined)
    throw new InputError(`"--size ${text}" has the wrong form; write it as in --size 1600x1000.`);
  return [Number(width), Number(height)];
}

function viewOf({ views, physics }: Model, { view: name, field }: OutputOptions): ViewEntry {
  const view = name === undefined ? {} : own(views, name);
  if (!view) throw new InputError(`The model keeps no view "${name}"; ${suggest(name ?? '', Object.keys(views))}`);
  const fields = PHYSICS[physics].fields.map((each) => each.name);
  if (field !== undefined && !fields.includes(field))
    throw new InputError(`"${field}" is not a field; ${suggest(field, fields)}`);
  return field === undefined ? view : { ...view, field, least: undefined, most: undefined };
}

/** The constructor checks all the options, so that a mistake is found before any solving. */
export class Outputs {
  readonly files: { path: string; format: ExportFormat }[];
  private readonly view: ViewEntry;
  private readonly size?: Point;

  constructor(
    private readonly model: Model,
    options: OutputOptions,
  ) {
    this.files = options.outputs.map((path) => ({ path, format: formatOf(path) }));
    this.view = viewOf(model, options);
    this.size = options.size === undefined ? undefined : sizeOf(options.size);
    for (const { format } of this.files) {
      checkSuits(format, model);
      if (this.size && USUAL_SIZES[format]) checkSize(format, this.size);
    }
  }

  get needsDisplay(): boolean {
    return this.files.some(({ format }) => FORMATS[format].needs === 'display');
  }

  /** If a file cannot be written, the others are still written. Returns a message for each file that failed. */
  async write(run: RunJob, result?: Result, film?: Recording): Promise<string[]> {
    const { model, view, size } = this;
    const cuts: ExportRequest['cuts'] = [];
    if (this.files.some(({ format }) => ['pdf', 'html', 'cuts.csv'].includes(format)))
      for (const line of cutLinesOf(resolveModel(model)))
        cuts.push({ ...line, ...(await run({ kind: 'cut', model, scenario: 0, ...line })) });
    const complaints: string[] = [];
    for (const { path, format } of this.files) {
      try {
        const isDrawn = FORMATS[format].needs === 'display';
        const shown = {
          result: result && (isDrawn ? result : { summary: result.summary }),
          film: isDrawn ? film && packed(film) : undefined,
        };
        await writeExported(
          path,
          await run({ kind: 'export', folder: companionFolder(path), format, model, cuts, view, size, ...shown }),
        );
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        complaints.push(error.message.includes(path) ? error.message : `"${path}" was not written. ${error.message}`);
      }
    }
    return complaints;
  }
}

export async function exportModel(command: ExportCommand): Promise<number> {
  const outputs = new Outputs(readModel(await readUserFile(command.model)), command);
  const solved = outputs.files.find(({ format }) => !['dxf', 'svg', 'png', 'inp'].includes(format));
  if (solved) throw new InputError(`"${solved.path}" needs results; write it with "bracket solve MODEL --out FILE".`);
  const complaints = await withSolver((run) => outputs.write(run));
  if (complaints.length) throw new InputError(complaints.join(' '));
  return EXIT.done;
}
