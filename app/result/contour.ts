// The colour range of a field and the magnification of displacements, shared by the window and exported pictures.
import { formatOnScale, roundStep } from '../format';
import type { ViewEntry } from '../model/base-model';
import type { FieldDescription } from '../model/field-description';
import type { PhysicsDescription } from '../model/physics-description';
import type { BaseProblem } from '../model/resolved';
import { unitSymbol } from '../units';
import type { DisplayFields, DisplayMesh, SolutionKind } from './display';
import { bulkRange, errorField, magnitudeOf, nodeField, usableRange, type NodeField } from './field';
import type { RecordedSnapshot } from './recording';

export type Source = SolutionKind | 'error';
export type Range = [number, number];

/** One state of a part, with the mesh and the fields that are needed to draw it. */
export interface DisplayedState {
  problem: BaseProblem;
  mesh: DisplayMesh;
  fields: DisplayFields;
  /** Whether only the ratios of the values have a meaning, as in a mode shape. */
  hasArbitraryScale?: boolean;
}

export interface ContourField extends NodeField {
  label: string;
  unit: string;
  /** Values far below this magnitude are rounding noise. */
  magnitude: number;
  isDerivative: boolean;
}

/** The highest or the lowest of several states, at each point. */
export interface Envelope {
  bound: 'highest' | 'lowest';
  over: DisplayFields[];
}

/** Returns the wanted source if the fields include it, and otherwise the equilibrium solution. */
export const availableSource = ({ displacement, gap }: Partial<DisplayFields>, wanted: Source): Source =>
  ({ equilibrium: true, displacement, error: gap })[wanted] ? wanted : 'equilibrium';

export const componentsOf = (
  { equilibrium, displacement = equilibrium }: DisplayFields,
  source: Source,
): Float32Array => (source === 'displacement' ? displacement : equilibrium);

export function contourFieldOf(
  { problem, mesh, fields, hasArbitraryScale }: DisplayedState,
  field: FieldDescription,
  source: Source,
  envelope?: Envelope,
): ContourField {
  if (source === 'error' && fields.gap)
    return { ...errorField(mesh, fields.gap), label: 'Error by element', unit: '%', magnitude: 0, isDerivative: false };
  const { physics, model } = problem;
  const states = (envelope?.over ?? [fields]).map((each) => componentsOf(each, source));
  const qualifier = envelope?.bound ?? (hasArbitraryScale && 'relative');
  return {
    ...nodeField(mesh, states, physics, field, envelope?.bound === 'lowest' ? -1 : 1),
    label: qualifier ? `${field.label}, ${qualifier}` : field.label,
    unit: hasArbitraryScale ? '' : unitSymbol(model.units, field.measure),
    magnitude: magnitudeOf(componentsOf(fields, source), physics, field.family),
    isDerivative: field.derivative,
  };
}

const rangeCache = new WeakMap<DisplayFields, Map<string, Range>>();

/**
 * The range of a quantity over all steps, so that one scale serves the whole recording. Each step is measured only
 * once.
 */
function overRecording<State extends Pick<RecordedSnapshot, 'fields'>>(
  states: readonly State[],
  key: string,
  measure: (state: State) => Range,
): Range | undefined {
  const spans = states.map((state) => {
    const known = rangeCache.get(state.fields) ?? new Map<string, Range>();
    const span = known.get(key) ?? measure(state);
    rangeCache.set(state.fields, known.set(key, span));
    return span;
  });
  return spans.length
    ? [Math.min(...spans.map(([least]) => least)), Math.max(...spans.map(([, most]) => most))]
    : undefined;
}

export function recordingRange(
  snapshots: readonly RecordedSnapshot[],
  physics: PhysicsDescription,
  field: FieldDescription,
  source: Source,
): Range | undefined {
  return overRecording(source === 'error' ? [] : snapshots, `${source} ${field.name}`, ({ mesh, fields }) => {
    const { values, range } = nodeField(mesh, [componentsOf(fields, source)], physics, field);
    return field.derivative ? bulkRange(mesh, values) : range;
  });
}

/**
 * A field counts as uniform if its variation is small compared with a reference magnitude. That magnitude is limited to
 * this ratio times max |field|, so that a small field still shows its pattern.
 */
const MAX_MAGNITUDE_RATIO = 1e3;

export function colourRange(
  [low, high]: Range,
  magnitude: number,
  chosen: { colours?: string; least?: number; most?: number },
): Range {
  // A diverging map has its neutral colour at zero.
  const reach = Math.max(-low, high);
  const [least, most] = chosen.colours === 'diverging' ? [-reach, reach] : [low, high];
  const automatic = usableRange(
    [least, most],
    Math.min(magnitude, MAX_MAGNITUDE_RATIO * Math.max(Math.abs(least), Math.abs(most))) || magnitude,
  );
  const range: Range = [chosen.least ?? automatic[0], chosen.most ?? automatic[1]];
  return range[0] < range[1] ? range : automatic;
}

/**
 * The largest displacement is drawn as about this fraction of the part's size: easy to see, but without distorting the
 * shape.
 */
const VISIBLE_MOVEMENT = 0.04;
/** The same fraction for the deflection of a plate. It is larger because an oblique view shortens the deflection. */
const VISIBLE_DEFLECTION = 0.06;

/**
 * `roundStep` rounds up by a factor of 1 to 2.5. This is about the geometric mean of 1 and 2.5. Dividing by it first
 * makes the rounded result correct on average.
 */
const MEAN_ROUNDING_UP = 1.6;

export function visibleFactorOf(shown: DisplayedState, snapshots: readonly RecordedSnapshot[]): number {
  const { physics, part } = shown.problem;
  const [, largest = 0] =
    overRecording<Pick<RecordedSnapshot, 'fields'>>(
      snapshots.length ? snapshots : [shown],
      'movement',
      ({ fields }) => [
        0,
        magnitudeOf(
          componentsOf(fields, 'displacement'),
          physics,
          physics.outOfPlaneComponent === undefined ? physics.inPlaneComponents : [physics.outOfPlaneComponent],
        ),
      ],
    ) ?? [];
  const visible = physics.outOfPlaneComponent === undefined ? VISIBLE_MOVEMENT : VISIBLE_DEFLECTION;
  return largest ? roundStep((visible * part.size) / largest / MEAN_ROUNDING_UP) : 1;
}

/** A value of a field, rounded to the precision that suits the colour range. */
export const formatOnRange = (value: number, [least, most]: Range): string =>
  formatOnScale(
    value,
    Math.max(Math.abs(least), Math.abs(most), Math.abs(value)),
    3 + Number(most - least < 0.3 * Math.abs(value)),
  );

/**
 * The labels of the legend from the top down, placed on borders between bands. An end gets ≥ or ≤ if the field goes
 * beyond it.
 */
export function legendTicks({ values, lowest, highest }: NodeField, range: Range, bands?: number): string[] {
  const [least, most] = range;
  const steps = bands ? ([6, 5, 4, 7, 3, 8].find((count) => bands % count === 0) ?? (bands <= 13 ? bands : 1)) : 6;
  const slack = 1e-3 * (most - least);
  return Array.from({ length: steps + 1 }, (_, i) => {
    const sign =
      i === 0 && values[highest] > most + slack ? '≥ ' : i === steps && values[lowest] < least - slack ? '≤ ' : '';
    return sign + formatOnRange(most - ((most - least) * i) / steps, range);
  });
}

/** The envelope that a view asks for in place of one set of loads, if any. */
export const envelopeBound = ({ loads }: ViewEntry): Envelope['bound'] | undefined =>
  loads === 'highest' || loads === 'lowest' ? loads : undefined;
