// Converts between what the window shows and a view that is stored in the model.
import { nextTick } from 'vue';
import { USUAL_ORBIT } from '../../app/drawing/orbit';
import { freshName, put } from '../../app/edit/names';
import { tidy } from '../../app/expression/text';
import { Values } from '../../app/expression/values';
import { boxOf } from '../../app/geometry/vector';
import type { ViewEntry } from '../../app/model/base-model';
import { VIEW_LAYERS } from '../../app/model/keys';
import { PHYSICS } from '../../app/physics';
import { usualLayers } from '../../app/picture/scene';
import { useDocument } from '../document/store';
import { useSolver } from '../jobs/store';
import { useResults } from '../results/store';
import { useTimeline } from '../results/timeline';
import { useUi } from '../ui/store';
import { useCamera } from '../viewport/camera';

/** Settings that the user left automatic are not stored, so that they adapt to the results of the next solve. */
export function currentView(): ViewEntry {
  const results = useResults();
  const solver = useSolver();
  const timeline = useTimeline();
  const { options } = results;
  const box = useUi().mode === 'results' ? useCamera().chosenBox()?.map(tidy) : undefined;
  const showsAllLoads = solver.envelopeSign === undefined && solver.scenarioIndex === 0;
  return {
    field: results.description.name,
    source: results.source,
    loads: showsAllLoads ? undefined : solver.choice,
    step: timeline.index < timeline.snapshots.length - 1 ? timeline.snapshot?.step : undefined,
    mode: solver.modeCount ? solver.modeIndex + 1 : undefined,
    colours: options.colours,
    bands: options.banded ? options.bands : undefined,
    least: options.least,
    most: options.most,
    displacement: options.displacement === 1 || !results.showsDisplacement ? undefined : tidy(results.factor),
    orbit: results.canOrbit ? [...options.orbit] : undefined,
    show: VIEW_LAYERS.filter((layer) => options[layer]),
    corners: box && [
      [box[0], box[1]],
      [box[2], box[3]],
    ],
  };
}

export function keepView(): void {
  const view = currentView();
  const title = useResults().field?.label ?? 'View';
  useDocument().edit('Keep view', (model) => put(model.views, freshName(model, 'views', title, true), view));
  useUi().tell('The view is kept with the model, and goes into its report.');
}

export async function showView(view: ViewEntry): Promise<void> {
  const results = useResults();
  const solver = useSolver();
  const timeline = useTimeline();
  const camera = useCamera();
  const { model } = useDocument();
  const {
    field,
    source = 'equilibrium',
    colours = 'viridis',
    bands,
    show = usualLayers(PHYSICS[model.physics]),
    orbit = USUAL_ORBIT,
    corners,
  } = view;
  const values = new Values(model.units, model.parameters);
  solver.choice = view.loads ?? '';
  solver.showMode((view.mode ?? 1) - 1);
  if (solver.recording) timeline.seek(view.step ?? solver.recording.steps);
  Object.assign(results.options, { field, source, colours, orbit, banded: bands !== undefined });
  if (bands) results.options.bands = bands;
  for (const layer of VIEW_LAYERS) results.options[layer] = show.includes(layer);
  for (const key of ['least', 'most'] as const) {
    const limit = view[key];
    results.options[key] =
      limit === undefined
        ? limit
        : values.number(limit, source === 'error' ? 'number' : results.description.measure, []);
  }
  results.options.displacement = view.displacement === undefined ? 1 : view.displacement / results.visibleFactor;
  // The camera fits the part when a plate changes between the top view and the 3D view. That must happen before the
  // view is set.
  await nextTick();
  if (corners) camera.show(boxOf(corners.map((corner) => values.pair(corner, 'length', []))));
  else camera.fit();
}
