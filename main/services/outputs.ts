// Writes reports, pictures and tables of a model or its result, for the command line and the library.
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
import { resolveModel } from '../../app/problem/resolve';
import type { Model } from '../../app/problem/schema';
import type { JobAnswer, JobKind, JobRequest } from '../../app/protocol/solver';
import type { Recording } from '../../app/result/recording';
import { companionFolder, writeExported } from './exports';

type AnswerJob = <Kind extends JobKind>(request: JobRequest<Kind> & { kind: Kind }) => Promise<JobAnswer<Kind>>;

export interface PictureChoices {
  /** A view, or the name of one that is stored in the model. */
  view?: string | ViewEntry;
  field?: string;
  size?: Point;
}

/** The formats that include the stresses along the cut probes. */
const FORMATS_WITH_CUTS: ExportFormat[] = ['pdf', 'html', 'cuts.csv'];
/** The formats that can be written without a result. A picture then shows the model. */
const FORMATS_WITHOUT_RESULT: ExportFormat[] = ['dxf', 'svg', 'png', 'inp'];
/** The formats that need neither the fields nor the mesh. */
const FORMATS_WITHOUT_SOLUTION: ExportFormat[] = ['json', 'csv', 'response.csv', 'dxf'];

export function checkField({ physics }: Model, field: string): void {
  const fields = PHYSICS[physics].fields.map(({ name }) => name);
  if (!fields.includes(field)) throw new InputError(`"${field}" is not a field; ${suggest(String(field), fields)}`);
}

function storedView({ views }: Model, name: string): ViewEntry {
  const view = own(views, name);
  if (!view) throw new InputError(`The model keeps no view "${name}"; ${suggest(name, Object.keys(views))}`);
  return view;
}

export function viewOf(model: Model, { view: chosen = {}, field }: PictureChoices): ViewEntry {
  const view = typeof chosen === 'string' ? storedView(model, chosen) : chosen;
  if (field === undefined) return view;
  checkField(model, field);
  // The colour range of the view was chosen for its own field.
  return { ...view, field, least: undefined, most: undefined };
}

/** The files to write. The constructor finds every mistake in the choices, so that none is found after a long solve. */
export class Outputs {
  private readonly files: { path: string; format: ExportFormat }[];
  private readonly view: ViewEntry;
  private readonly size?: Point;

  constructor(
    private readonly model: Model,
    paths: string[],
    choices: PictureChoices,
  ) {
    this.files = paths.map((path) => ({ path, format: formatOf(path) }));
    this.view = viewOf(model, choices);
    this.size = choices.size;
    for (const { format } of this.files) {
      checkSuits(format, model);
      if (this.size && USUAL_SIZES[format]) checkSize(format, this.size);
    }
  }

  get needsDisplay(): boolean {
    return this.files.some(({ format }) => FORMATS[format].needs === 'display');
  }

  /** Whether a file is made from the solution in the solver process, and not only from the model and the summary. */
  get needsSolution(): boolean {
    return this.files.some(({ format }) => !FORMATS_WITHOUT_SOLUTION.includes(format));
  }

  /** The path of the first file that cannot be written from the model alone. */
  get firstNeedingResults(): string | undefined {
    return this.files.find(({ format }) => !FORMATS_WITHOUT_RESULT.includes(format))?.path;
  }

  /** Returns a message for each file that could not be written. The other files are still written. */
  async write(run: AnswerJob, result?: Result, recording?: Recording): Promise<string[]> {
    const { model, view, size } = this;
    const cuts: ExportRequest['cuts'] = [];
    if (this.files.some(({ format }) => FORMATS_WITH_CUTS.includes(format)))
      for (const line of cutLinesOf(resolveModel(model)))
        cuts.push({ ...line, ...(await run({ kind: 'cut', model, scenario: 0, ...line })) });
    const complaints: string[] = [];
    for (const { path, format } of this.files) {
      try {
        const isDrawn = FORMATS[format].needs === 'display';
        const shown = {
          result: result && (isDrawn ? result : { summary: result.summary }),
          recording: isDrawn ? recording && packed(recording) : undefined,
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
