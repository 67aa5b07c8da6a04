import { defineStore } from 'pinia';
import { ref } from 'vue';
import { fromFailure, InputError } from '../../app/errors';
import { cutLinesOf, FORMATS, packed, type ExportFormat, type ExportRequest } from '../../app/export/request';
import type { Point } from '../../app/geometry/vector';
import { useRejected } from '../entries/rejected';
import { useDocument } from '../document/store';
import { host } from '../host/connection';
import { solveNow } from '../solving/solve-now';
import { useSolver, type SolveRecord } from '../jobs/store';
import { useUi } from '../ui/store';
import { currentView } from './views';

export type PictureFormat = 'png' | 'svg' | 'gif';

export const useExport = defineStore('export', () => {
  const doc = useDocument();
  const solver = useSolver();
  const ui = useUi();
  /** The format that the picture dialog shows. It is undefined while that dialog is closed. */
  const pictureFormat = ref<PictureFormat>();

  host.on('exporting', () => ui.tellBusy('Writing the file…', () => host.cancelJob('export')));

  /** The results along the cut line that the user drew, and along each cut probe for all loads together. */
  async function cutsOf({ problem }: SolveRecord): Promise<ExportRequest['cuts']> {
    await solver.waitForCut();
    const cuts = solver.cut
      ? [{ ...solver.cut, name: `Cut line${solver.scenarioIndex ? `, ${solver.choice}` : ''}` }]
      : [];
    for (const line of cutLinesOf(problem)) {
      const outcome = await solver.runCut(problem, 0, line.from, line.to);
      if (outcome.status === 'failed') throw fromFailure(outcome.failure);
      if (outcome.status === 'done') cuts.push({ ...line, ...outcome.answer });
    }
    return cuts;
  }

  /** A file must not mix one model with the results of another, so the model is solved first if it has changed. */
  async function resultsFor(format: ExportFormat): Promise<Partial<ExportRequest>> {
    if (solver.isSolving) throw new InputError('The model is being solved; wait for that, or cancel it.');
    if (!solver.solved?.result || solver.isStale) await solveNow();
    const { solved, recording } = solver;
    if (!solved?.result || solver.isStale)
      throw new InputError('There are no results to export; solve the model first.');
    const isDrawn = FORMATS[format].needs === 'display';
    return {
      result: isDrawn ? solved.result : { summary: solved.result.summary },
      recording: isDrawn ? recording && packed(recording) : undefined,
      cuts: ['pdf', 'html', 'cuts.csv'].includes(format) ? await cutsOf(solved) : undefined,
      view: currentView(),
    };
  }

  async function write(format: ExportFormat, size?: Point): Promise<void> {
    useRejected().requireNone('Nothing was exported.');
    const isOfModel = FORMATS[format].needs === 'model' || (['png', 'svg'].includes(format) && ui.mode !== 'results');
    const results = isOfModel ? {} : await resultsFor(format);
    const file = await host.exportFile(doc.name, { format, model: doc.committed, size, ...results });
    if (file) ui.tell(`“${file.name}” is written, in ${file.folder}.`);
    else if (ui.toast?.cancel) ui.toast = undefined;
  }

  return { pictureFormat, write };
});
