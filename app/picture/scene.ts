// What a view shows of a solved model.
import { analysisOf } from '../analyses';
import type { ResultState } from '../analyses/shared/description';
import type { Marker } from '../drawing/labels';
import { InputError } from '../errors';
import { Values } from '../expression/values';
import { formatNumber } from '../format';
import { boxOf, type Box } from '../geometry/vector';
import type { ViewEntry } from '../model/base-model';
import type { PhysicsDescription } from '../model/physics-description';
import { envelopeScenarios } from '../model/scenarios';
import { suggest } from '../names';
import type { SolvedProblem } from '../problem/problem';
import { colourBands, type Rgb } from '../result/colours';
import {
  availableSource,
  colourRange,
  componentsOf,
  contourFieldOf,
  envelopeBound,
  recordingRange,
  visibleFactorOf,
  type ContourField,
  type Range,
} from '../result/contour';
import { displacedFigure, groundOf, showsMovement } from '../result/displaced';
import { SOLUTIONS } from '../result/display';
import type { Figure } from '../result/figure';
import { markersOf } from './markers';

export interface Scene extends ResultState {
  figure: Figure;
  contours: ContourField;
  range: Range;
  colours: Rgb[];
  bands?: number;
  factor: number;
  markers: Marker[];
  show: NonNullable<ViewEntry['show']>;
  /** The components from which trajectories are traced. */
  components: Float32Array;
  /** The rectangle of the plane that is shown. If it is absent, the whole part is shown. */
  window?: Box;
}

/** The default number of colour bands, which is enough for the colours to appear continuous. */
const SMOOTH_BANDS = 60;

export const usualLayers = ({ arrows }: PhysicsDescription): Scene['show'] => [
  'undeformed',
  'symbols',
  'markers',
  ...(arrows ? ['trajectories' as const] : []),
];

export const statesOf = (solved: SolvedProblem): ResultState[] => analysisOf(solved.problem.analysis).states(solved);

/** The state that a view asks for. By default it is all loads together, the first mode or the last step. */
export function stateOf(solved: SolvedProblem, view: ViewEntry): ResultState {
  const states = statesOf(solved);
  if (!states.length) throw new InputError('The analysis gave no state to draw; solve it again.');
  return analysisOf(solved.problem.analysis).selectState(solved, states, view);
}

/** `amplitude` is a factor on the displacement that is drawn. An animation varies it. */
export function sceneOf(solved: SolvedProblem, view: ViewEntry, amplitude = 1): Scene {
  const { problem, result, recording } = solved;
  const { physics, model } = problem;
  const analysis = analysisOf(problem.analysis);
  const { hasArbitraryScale } = analysis;
  const state = { ...stateOf(solved, view), hasArbitraryScale };
  const wanted = view.field ?? analysis.initialField(physics);
  const field = physics.fields.find(({ name }) => name === wanted);
  if (!field)
    throw new InputError(
      `"${wanted}" is not a field; ${suggest(
        wanted,
        physics.fields.map(({ name }) => name),
      )}`,
    );
  const source = availableSource(state.fields, view.source ?? 'equilibrium');
  const over = envelopeScenarios(statesOf(solved).map(({ scenario, fields }) => ({ ...scenario, fields }))).map(
    ({ fields }) => fields,
  );
  const bound = over.length ? envelopeBound(view) : undefined;
  const contours = contourFieldOf(state, field, source, bound && { bound, over });
  const values = new Values(model.units, model.parameters);
  const [least, most] = [view.least, view.most].map((limit) =>
    limit === undefined ? undefined : values.number(limit, source === 'error' ? 'number' : field.measure, []),
  );
  const snapshots = recording?.snapshots ?? [];
  const range = colourRange(recordingRange(snapshots, physics, field, source) ?? contours.range, contours.magnitude, {
    ...view,
    least,
    most,
  });
  const ground = groundOf(problem, view.orbit);
  const factor =
    bound || !showsMovement(physics, ground) ? 0 : (view.displacement ?? visibleFactorOf(state, snapshots));
  const figure = displacedFigure(state, factor * amplitude, ground);
  const { show = usualLayers(physics) } = view;
  const isMarked = show.includes('markers') && !hasArbitraryScale && !(contours.isDerivative && state.cracks.length);
  const rows =
    source === 'equilibrium' && !bound ? analysis.scenarioRows?.(model, result.summary, state.scenario) : undefined;
  const probed = rows && { rows, field: field.name };
  const notes = [
    bound ? 'Envelope' : state.caption,
    source !== 'error' && state.fields.displacement && `${physics.words.models[SOLUTIONS.indexOf(source)]} model`,
    factor && !hasArbitraryScale && `Displacements × ${formatNumber(factor, 3)}`,
  ];
  return {
    ...state,
    figure,
    contours,
    range,
    factor,
    bands: view.bands,
    caption: notes.filter(Boolean).join('  ·  '),
    show: bound ? show.filter((layer) => layer !== 'trajectories') : show,
    colours: colourBands(view.colours ?? 'viridis', view.bands ?? SMOOTH_BANDS),
    markers: isMarked ? markersOf(problem, figure, contours, range, probed) : [],
    components: componentsOf(state.fields, source),
    window: view.corners && windowOf(view.corners.map((corner) => values.pair(corner, 'length', []))),
  };
}

function windowOf(corners: (readonly [number, number])[]): Box {
  const box = boxOf(corners);
  if (box[0] < box[2] && box[1] < box[3]) return box;
  throw new InputError('The corners of the view enclose nothing; move them apart.');
}
