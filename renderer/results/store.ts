import { defineStore } from 'pinia';
import { computed, reactive, watch } from 'vue';
import type { Box, Point } from '../../app/geometry/vector';
import { enveloped } from '../../app/model/scenarios';
import { colourBands, type ColourMapName } from '../../app/result/colours';
import type { SolutionKind } from '../../app/result/display';
import { displacedPositions, errorField, magnitudeOf, nodeField, usableRange } from '../../app/result/field';
import { formatOnScale, roundStep } from '../../app/result/format';
import { interpolate, Locator, type Hit } from '../../app/result/locator';
import { unitSymbol } from '../../app/units';
import { useDocument } from '../document/store';
import { useSolver } from '../jobs/store';
import { useCamera } from '../viewport/camera';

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
  const [doc, solver, camera] = [useDocument(), useSolver(), useCamera()];
  const options = reactive<DisplayOptions>({
    ...{ source: 'equilibrium', colours: 'viridis', banded: false, bands: 12, displacement: 1 },
    ...{ mesh: false, undeformed: true, symbols: true, markers: true, trajectories: false },
  });

  const shown = computed(() => {
    const { problem, result } = solver.solved ?? {};
    return (
      problem &&
      result?.display && {
        mesh: result.display.mesh,
        fields: result.display.fields[solver.scenarioIndex],
        problem,
        physics: problem.physics,
      }
    );
  });
  const description = computed(() => {
    const physics = shown.value?.physics ?? doc.physics;
    return physics.fields.find(({ name }) => name === (options.field ?? physics.defaultField)) ?? physics.fields[0];
  });
  const components = computed(
    () => shown.value?.fields[options.source === 'displacement' ? 'displacement' : 'equilibrium'],
  );

  /** The components of the one scenario on show, or of all that the envelope is over. */
  const sources = computed(() => {
    const { problem, result } = solver.solved ?? {};
    const all = (problem?.scenarios ?? []).map(({ kind }, index) => ({
      kind,
      values: result?.display?.fields[index][options.source === 'displacement' ? 'displacement' : 'equilibrium'],
    }));
    return (solver.envelopeSign ? enveloped(all).map(({ values }) => values) : [components.value]).filter(
      (values) => values !== undefined,
    );
  });

  const field = computed(() => {
    if (!shown.value || !components.value) return undefined;
    const { mesh, fields, physics, problem } = shown.value;
    if (options.source === 'error')
      return { ...errorField(mesh, fields), label: 'Error by element', unit: '%', magnitude: 0, isDerivative: false };
    const { label, measure, derivative } = description.value;
    const magnitude = magnitudeOf(components.value, physics, derivative ? physics.tensor : physics.movement);
    return {
      ...nodeField(mesh, sources.value, physics, description.value, solver.envelopeSign),
      label: solver.envelopeSign ? `${label}, ${solver.choice}` : label,
      unit: unitSymbol(problem.model.units, measure),
      magnitude,
      isDerivative: derivative,
    };
  });

  const range = computed((): [number, number] => {
    const [low, high] = field.value?.range ?? [0, 1];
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
    const largest = magnitudeOf(shown.value.fields.displacement, shown.value.physics, shown.value.physics.movement);
    return largest ? roundStep((VISIBLE_MOVEMENT * shown.value.problem.part.size) / largest / 1.6) : 1;
  });
  // An envelope is no one state, so it has no shape of its own.
  const factor = computed(() => (solver.envelopeSign ? 0 : options.displacement * visibleFactor.value));
  const positions = computed(
    () => shown.value && displacedPositions(shown.value.mesh, shown.value.fields, shown.value.physics, factor.value),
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
