// Produces the contents of every kind of exported file. It runs in a solver process, so that the window stays
// responsive.
import { svgOf } from '../../app/drawing/svg';
import { assert, InputError } from '../../app/errors';
import { csvOf, cutTable, responseTable, resultTable } from '../../app/export/csv';
import {
  checkSize,
  checkSuits,
  unpacked,
  USUAL_SIZES,
  type Exported,
  type ExportRequest,
} from '../../app/export/request';
import { pvdOf, vtuOf } from '../../app/export/vtk';
import { scale, type Point } from '../../app/geometry/vector';
import { animationOf } from '../../app/picture/animation';
import { modelPicture, scenePicture } from '../../app/picture/pictures';
import { sceneOf, stateOf, statesOf } from '../../app/picture/scene';
import type { SolvedProblem } from '../../app/problem/problem';
import { validateModel } from '../../app/problem/read';
import { inspectModel, resolveModel } from '../../app/problem/resolve';
import type { Model } from '../../app/problem/schema';
import { reportOf } from '../../app/report';
import { htmlOf } from '../../app/report/html';

/** A picture with more pixels than this is laid out at this area and scaled up, so that its text stays readable. */
const LAYOUT_AREA = 900 * 560;

/** Returns a CalculiX input deck on the final mesh. It first solves the model if that has not been done. */
type DeckWriter = () => Promise<string>;

const bytesOf = (content: string | Uint8Array): Uint8Array =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;

class Exporter {
  private readonly model: Model;
  /** The picture's size in pixels. */
  private readonly size: Point;
  /** The size at which the picture is laid out before it is scaled to `size`. */
  private readonly layout: Point;

  constructor(private readonly request: ExportRequest) {
    const { format, size } = request;
    this.model = validateModel(request.model);
    this.size = size ?? USUAL_SIZES[format] ?? [1, 1];
    this.layout = scale(this.size, Math.min(1, Math.sqrt(LAYOUT_AREA / (this.size[0] * this.size[1]))));
    checkSuits(format, this.model);
    if (USUAL_SIZES[format]) checkSize(format, this.size);
  }

  private solved(): SolvedProblem {
    const { result, recording } = this.request;
    assert(result, 'the model has been solved');
    return { problem: resolveModel(this.model), result, recording: recording && unpacked(recording) };
  }

  private picture(): string {
    const { result, view = {} } = this.request;
    if (result) return svgOf(scenePicture(sceneOf(this.solved(), view), this.layout), this.size);
    const { problem, errors } = inspectModel(this.model);
    if (!problem) throw errors[0];
    return svgOf(modelPicture(problem, this.layout), this.size);
  }

  private *frames(): Generator<{ svg: string; milliseconds: number }> {
    for (const { picture, milliseconds } of animationOf(this.solved(), this.request.view ?? {}, this.layout))
      yield { svg: svgOf(picture, this.size), milliseconds };
  }

  /** A ParaView collection, with one VTU file in `folder` for each state. */
  series(folder: string): Exported {
    const states = statesOf(this.solved());
    const companions = states.map((state, i) => ({
      name: `${String(i).padStart(4, '0')}.vtu`,
      content: bytesOf(vtuOf(state)),
    }));
    const paths = companions.map(({ name }) => `${folder}/${name}`);
    return { content: bytesOf(pvdOf(states, paths)), companions };
  }

  async content(writeDeck: DeckWriter): Promise<string | Uint8Array> {
    const { model, request } = this;
    switch (request.format) {
      case 'pdf':
      case 'html': {
        const report = await reportOf(model, this.solved(), request.cuts, new Date());
        return request.format === 'html' ? htmlOf(report) : (await import('./pdf')).pdfOf(report);
      }
      case 'svg':
        return this.picture();
      case 'png':
        return (await import('./raster')).pngOf(this.picture());
      case 'gif':
        return (await import('./raster')).gifOf(this.frames());
      case 'json':
        return `${JSON.stringify(this.solved().result.summary, null, 2)}\n`;
      case 'csv':
        return csvOf(resultTable(model, this.solved().result.summary));
      case 'response.csv':
        return csvOf(responseTable(model, this.solved().result.summary));
      case 'cuts.csv':
        return csvOf(cutTable(model, request.cuts));
      case 'vtu':
      case 'pvd':
        return vtuOf(stateOf(this.solved(), request.view ?? {}));
      case 'dxf':
        if (!Object.keys(model.curves).length) throw new InputError('The model has no curves; draw some first.');
        return (await import('../../app/export/dxf')).dxfOf(inspectModel(model).drawing);
      case 'inp':
        return writeDeck();
    }
  }
}

/**
 * Produces the requested file. `folder` is the path by which that file refers to its companion files, if it has any.
 */
export async function exported(request: ExportRequest, folder: string, writeDeck: DeckWriter): Promise<Exported> {
  const exporter = new Exporter(request);
  return request.format === 'pvd' ? exporter.series(folder) : { content: bytesOf(await exporter.content(writeDeck)) };
}
