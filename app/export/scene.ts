// What a view shows of a solved model.
import { markersOf, type Marker } from '../drawing/markers';
import { groundOf } from '../drawing/orbit';
import { capitalise, InputError } from '../errors';
import { Values } from '../expression/values';
import { boxOf, type Box } from '../geometry/vector';
import type { Problem, Scenario } from '../model/problem';
import { enveloped, scenarioKey } from '../model/scenarios';
import type { ViewEntry } from '../model/schema';
import { suggest } from '../names';
import type { PhysicsDescription } from '../physics/description';
import { colourBands, type Rgb } from '../result/colours';
import { SOLUTIONS, type CrackTrace, type Result } from '../result/display';
import { displacedFigure, showsMovement } from '../result/displaced';
import type { Figure } from '../result/figure';
import { describeStill, nearestStep, type Film } from '../result/film';
import { formatNumber, formatQuantity } from '../result/format';
import { summaryOf } from '../result/rows';
import {
  availableSource,
  colourRange,
  componentsOf,
  filmRange,
  shadeOf,
  visibleFactorOf,
  type Envelope,
  type Range,
  type Shade,
  type Shown,
} from '../result/shade';
import { isModal, isStatic } from '../result/stepped';
import { unitSymbol } from '../units';

export interface Solved {
  problem: Problem;
  result: Result;
  film?: Film;
}

/** One of the states that a result holds: a scenario, a mode or a step. */
export interface State extends Shown {
  caption: string;
  cracks: CrackTrace[];
  scenario: Scenario;
  /** Its time, its step or its number. */
  instant: number;
}

export interface Scene extends State {
  figure: Figure;
  shade: Shade;
  range: Range;
  colours: Rgb[];
  bands?: number;
  factor: number;
  markers: Marker[];
  show: NonNullable<ViewEntry['show']>;
  /** The components that trajectories are to follow. */
  components: Float32Array;
  /** The part of the plane that is wanted, if not all. */
  window?: Box;
}

/** So many bands look smooth. */
const SMOOTH_BANDS = 60;

export const usualLayers = ({ arrows }: PhysicsDescription): Scene['show'] => [
  'undeformed',
  'symbols',
  'markers',
  ...(arrows ? ['trajectories' as const] : []),
];

export const describeScenario = ({ kind, name }: Scenario): string =>
  kind === 'all' ? 'All loads together' : `${capitalise(kind)} “${name}”`;

export function statesOf({ problem, result: { summary, display }, film }: Solved): State[] {
  const { model, scenarios, analysis } = problem;
  const common = { problem, scenario: scenarios[0] };
  if (film) {
    return film.stills.map((still) => ({
      ...common,
      ...still,
      caption: describeStill(model, film, still.step),
      instant: analysis.type === 'transient' ? (still.step * analysis.duration) / analysis.steps : still.step,
    }));
  }
  if (!display) return [];
  return display.fields.map((fields, index) => {
    const state = { ...common, mesh: display.mesh, fields, cracks: [], instant: index + Number(isModal(summary)) };
    if (!isModal(summary))
      return {
        ...state,
        scenario: scenarios[index],
        caption: scenarios.length > 1 ? describeScenario(scenarios[index]) : '',
      };
    const frequency = `${formatQuantity(summary.frequencies[index]).value} ${unitSymbol(model.units, 'frequency')}`;
    return { ...state, caption: `Mode ${index + 1}, ${frequency}`.trim() };
  });
}

const envelopeBound = ({ loads }: ViewEntry): Envelope['bound'] | undefined =>
  loads === 'highest' || loads === 'lowest' ? loads : undefined;

/** Without a choice it is all loads together, the first mode or the last step. */
export function stateOf(solved: Solved, view: ViewEntry): State {
  const states = statesOf(solved);
  if (!states.length) throw new InputError('The analysis gave no state to draw; solve it again.');
  const { step = solved.film?.steps ?? 0, mode = 1, loads = '' } = view;
  if (solved.film)
    return states[
      nearestStep(
        solved.film.stills.map((still) => still.step),
        step,
      )
    ];
  if (isModal(solved.result.summary)) {
    if (mode > states.length)
      throw new InputError(`There is no mode ${mode}, as ${states.length} were found; ask for more.`);
    return states[mode - 1];
  }
  const keys = states.map(({ scenario }) => scenarioKey(scenario));
  const index = envelopeBound(view) ? 0 : keys.indexOf(loads);
  if (index < 0) throw new InputError(`There is no ${loads}; ${suggest(loads, keys.slice(1))}`);
  return states[index];
}

/** `swing` is the share of the displacement that is drawn. */
export function sceneOf(solved: Solved, view: ViewEntry, swing = 1): Scene {
  const { problem, result, film } = solved;
  const { physics, model, analysis } = problem;
  const state = stateOf(solved, view);
  const wanted = view.field ?? physics.usualFields[analysis.type] ?? physics.defaultField;
  const field = physics.fields.find(({ name }) => name === wanted);
  if (!field)
    throw new InputError(
      `"${wanted}" is not a field; ${suggest(
        wanted,
        physics.fields.map(({ name }) => name),
      )}`,
    );
  const source = availableSource(state.fields, view.source ?? 'equilibrium');
  const over = enveloped(statesOf(solved).map(({ scenario, fields }) => ({ ...scenario, fields }))).map(
    ({ fields }) => fields,
  );
  const bound = over.length ? envelopeBound(view) : undefined;
  const shade = shadeOf(state, field, source, bound && { bound, over });
  const values = new Values(model.units, model.parameters);
  const [least, most] = [view.least, view.most].map((limit) =>
    limit === undefined ? undefined : values.number(limit, source === 'error' ? 'number' : field.measure, []),
  );
  const stills = film?.stills ?? [];
  const range = colourRange(filmRange(stills, physics, field, source) ?? shade.range, shade.magnitude, {
    ...view,
    least,
    most,
  });
  const ground = groundOf(problem, view.orbit);
  const factor = bound || !showsMovement(physics, ground) ? 0 : (view.displacement ?? visibleFactorOf(state, stills));
  const figure = displacedFigure(state, factor * swing, ground);
  const { show = usualLayers(physics) } = view;
  const isMarked =
    show.includes('markers') && analysis.type !== 'modal' && !(shade.isDerivative && state.cracks.length);
  const probed =
    isStatic(result.summary) && source === 'equilibrium' && !bound
      ? { summary: summaryOf(result.summary, state.scenario), field: field.name }
      : undefined;
  const notes = [
    bound ? 'Envelope' : state.caption,
    source !== 'error' && state.fields.displacement && `${physics.words.models[SOLUTIONS.indexOf(source)]} model`,
    factor && analysis.type !== 'modal' && `Displacements × ${formatNumber(factor, 3)}`,
  ];
  return {
    ...state,
    figure,
    shade,
    range,
    factor,
    bands: view.bands,
    caption: notes.filter(Boolean).join('  ·  '),
    show: bound ? show.filter((layer) => layer !== 'trajectories') : show,
    colours: colourBands(view.colours ?? 'viridis', view.bands ?? SMOOTH_BANDS),
    markers: isMarked ? markersOf(problem, figure, shade, range, probed) : [],
    components: componentsOf(state.fields, source),
    window: view.corners && windowOf(view.corners.map((corner) => values.pair(corner, 'length', []))),
  };
}

function windowOf(corners: (readonly [number, number])[]): Box {
  const box = boxOf(corners);
  if (box[0] < box[2] && box[1] < box[3]) return box;
  throw new InputError('The corners of the view enclose nothing; move them apart.');
}
