import { defineStore } from 'pinia';
import { computed, reactive, watch } from 'vue';
import type { Box, Point } from '../../app/geometry/vector';
import { enveloped } from '../../app/model/scenarios';
import { colourBands, type ColourMapName } from '../../app/result/colours';
import type { DisplayFields, SolutionKind } from '../../app/result/display';
import { bulkRange, displacedPositions, errorField, magnitudeOf, nodeField, usableRange } from '../../app/result/field';
import type { Still } from '../../app/result/film';
import { formatOnScale, roundStep } from '../../app/result/format';
import { interpolate, Locator, type Hit } from '../../app/result/locator';
import { unitSymbol } from '../../app/units';
import { useDocument } from '../document/store';
import { useSolver } from '../jobs/store';
import { useCamera } from '../viewport/camera';
import { useTimeline } from './timeline';

export interface DisplayOptions {
  field?: string;
  source: SolutionKind | 'error';
  colours: ColourMapName;
  banded: boolean;
  bands: number;
  least?: number;
  most?: number;
  /** How far the shape is displaced, as a multiple of the factor that shows it well. */
  displacement: number;
  mesh: boolean;
  undeformed: boolean;
  symbols: boolean;
  markers: boolean;
  trajectories: boolean;
}

const SMOOTH_BANDS = 256;
/** The largest movement is drawn as about this share of the part's size. */
const VISIBLE_MOVEMENT = 0.04;

/** How the last result is shown, and what follows from that. */
export const useResults = defineStore('results', () => {
  const [doc, solver, camera, timeline] = [useDocument(), useSolver(), useCamera(), useTimeline()];
  const options = reactive<DisplayOptions>({
    ...{ source: 'equilibrium', colours: 'viridis', banded: false, bands: 12, displacement: 1 },
    ...{ mesh: false, undeformed: true, symbols: true, markers: true, trajectories: false },
  });

  const shown = computed(() => {
    const { problem, result } = solver.solved ?? {};
    const { mesh, fields } = timeline.still ?? {
      mesh: result?.display?.mesh,
      fields: result?.display?.fields[solver.modal ? solver.modeIndex : solver.scenarioIndex],
    };
    return problem && mesh && fields && { mesh, fields, problem, physics: problem.physics };
  });
  /** The chosen one, where the analysis has it. */
  const source = computed(() => {
    const { displacement, gap } = shown.value?.fields ?? {};
    return { equilibrium: true, displacement, error: gap }[options.source] ? options.source : 'equilibrium';
  });
  const componentsOf = ({ equilibrium, displacement = equilibrium }: DisplayFields): Float32Array =>
    source.value === 'displacement' ? displacement : equilibrium;
  const description = computed(() => {
    const physics = shown.value?.physics ?? doc.physics;
    const { type = 'static' } = shown.value?.problem.analysis ?? {};
    const usual = physics.usualFields[type];
    return physics.fields.find(({ name }) => name === (options.field ?? usual)) ?? physics.fields[0];
  });
  const components = computed(() => shown.value && componentsOf(shown.value.fields));

  /** The components of the one scenario on show, or of all that the envelope is over. */
  const sources = computed(() => {
    const { problem, result } = solver.solved ?? {};
    const all = (problem?.scenarios ?? []).map(({ kind }, index) => ({ kind, fields: result?.display?.fields[index] }));
    return (solver.envelopeSign ? enveloped(all) : [shown.value]).flatMap((each) =>
      each?.fields ? [componentsOf(each.fields)] : [],
    );
  });

  /** The least and the most of something over all steps, so that one scale serves the whole film. */
  function overFilm(key: string, measure: (still: Still) => [number, number]): [number, number] | undefined {
    const spans = timeline.stills.map((still) => {
      const known = measured.get(still) ?? new Map<string, [number, number]>();
      const span = known.get(key) ?? measure(still);
      measured.set(still, known.set(key, span));
      return span;
    });
    return spans.length
      ? [Math.min(...spans.map(([least]) => least)), Math.max(...spans.map(([, most]) => most))]
      : undefined;
  }
  const measured = new WeakMap<Still, Map<string, [number, number]>>();

  const field = computed(() => {
    if (!shown.value || !components.value) return undefined;
    const { mesh, fields, physics, problem } = shown.value;
    if (source.value === 'error' && fields.gap)
      return {
        ...errorField(mesh, fields.gap),
        label: 'Error by element',
        unit: '%',
        magnitude: 0,
        isDerivative: false,
      };
    const { label, measure, derivative } = description.value;
    const magnitude = magnitudeOf(components.value, physics, derivative ? physics.tensor : physics.movement);
    return {
      ...nodeField(mesh, sources.value, physics, description.value, solver.envelopeSign),
      label: solver.envelopeSign ? `${label}, ${solver.choice}` : solver.modal ? `${label}, relative` : label,
      unit: solver.modal ? '' : unitSymbol(problem.model.units, measure),
      magnitude,
      isDerivative: derivative,
    };
  });

  const range = computed((): [number, number] => {
    const physics = shown.value?.physics ?? doc.physics;
    const rangeOf = ({ mesh, fields }: Still): [number, number] => {
      const { values, range: whole } = nodeField(mesh, [componentsOf(fields)], physics, description.value);
      return description.value.derivative ? bulkRange(mesh, values) : whole;
    };
    const [low, high] = (source.value !== 'error' && overFilm(`${source.value} ${description.value.name}`, rangeOf)) ||
      field.value?.range || [0, 1];
    // A diverging map has its neutral colour at zero.
    const [least, most] =
      options.colours === 'diverging' ? [-1, 1].map((sign) => sign * Math.max(-low, high)) : [low, high];
    const automatic = usableRange(
      [least, most],
      Math.min(field.value?.magnitude ?? 0, 1e3 * Math.max(Math.abs(least), Math.abs(most))) ||
        (field.value?.magnitude ?? 0),
    );
    const chosen: [number, number] = [options.least ?? automatic[0], options.most ?? automatic[1]];
    return chosen[0] < chosen[1] ? chosen : automatic;
  });
  const colours = computed(() => colourBands(options.colours, options.banded ? options.bands : SMOOTH_BANDS));

  const visibleFactor = computed(() => {
    if (!shown.value) return 1;
    const { physics } = shown.value;
    const spanOf = ({ fields }: Pick<Still, 'fields'>): [number, number] => [
      0,
      magnitudeOf(fields.displacement ?? fields.equilibrium, physics, physics.movement),
    ];
    const [, largest] = overFilm('movement', spanOf) ?? spanOf(shown.value);
    return largest ? roundStep((VISIBLE_MOVEMENT * shown.value.problem.part.size) / largest / 1.6) : 1;
  });
  // An envelope is no one state, so it has no shape of its own.
  const factor = computed(() => (solver.envelopeSign ? 0 : options.displacement * visibleFactor.value));
  const positions = computed(
    () =>
      shown.value &&
      displacedPositions(shown.value.mesh, shown.value.fields, shown.value.physics, factor.value * timeline.swing),
  );
  const locator = computed(() => shown.value && positions.value && new Locator(shown.value.mesh, positions.value));
  const restLocator = computed(() => shown.value && new Locator(shown.value.mesh, shown.value.mesh.positions));

  /** A value of the field, to the digits that a picture of it supports. */
  const format = (value: number): string =>
    formatOnScale(
      value,
      Math.max(Math.abs(range.value[0]), Math.abs(range.value[1]), Math.abs(value)),
      3 + Number(range.value[1] - range.value[0] < 0.3 * Math.abs(value)),
    );

  /** Where a hit lies, displaced as drawn or at rest. */
  function placeOf(hit: Hit, displaced = true): Point {
    const { mesh } = shown.value ?? {};
    const from = displaced ? positions.value : mesh?.positions;
    return mesh && from
      ? [mesh.origin[0] + interpolate(hit, from, 2, 0), mesh.origin[1] + interpolate(hit, from, 2, 1)]
      : [0, 0];
  }

  /** Where a point of the part is drawn. Points on a curved boundary may lie just outside the drawn polygon. */
  function displace(at: Point): Point {
    const hit = restLocator.value?.find(at);
    if (hit || !shown.value) return hit ? placeOf(hit) : at;
    const { outline, positions: rest, origin } = shown.value.mesh;
    const away = (node: number): number =>
      Math.hypot(origin[0] + rest[2 * node] - at[0], origin[1] + rest[2 * node + 1] - at[1]);
    const nearest = outline.reduce((best, node) => (away(node) < away(best) ? node : best));
    const [moved, still] = [true, false].map((displaced) =>
      placeOf({ nodes: [nearest, 0, 0], weights: [1, 0, 0] }, displaced),
    );
    return [at[0] + moved[0] - still[0], at[1] + moved[1] - still[1]];
  }

  watch(
    [() => options.field, () => options.source === 'error', () => shown.value?.problem.model.units],
    () => ([options.least, options.most] = [undefined, undefined]),
  );
  watch(
    () => doc.generation,
    () =>
      Object.assign(options, {
        field: undefined,
        source: 'equilibrium',
        displacement: 1,
        least: undefined,
        most: undefined,
      }),
  );
  watch(positions, (moved) => {
    const { outline, origin } = shown.value?.mesh ?? {};
    const along = (axis: number, pick: typeof Math.min): number =>
      outline && origin && moved
        ? origin[axis] +
          [...outline].reduce((best, node) => pick(best, moved[2 * node + axis]), moved[2 * outline[0] + axis])
        : 0;
    camera.extent =
      moved && ([along(0, Math.min), along(1, Math.min), along(0, Math.max), along(1, Math.max)] satisfies Box);
  });
  watch(shown, (now, before) => now && !before && camera.fitIfUntouched(), { flush: 'post' });

  return {
    options,
    shown,
    source,
    description,
    components,
    field,
    range,
    colours,
    visibleFactor,
    factor,
    positions,
    locator,
    restLocator,
    format,
    placeOf,
    displace,
  };
});
