import { defineStore } from 'pinia';
import { computed, reactive, watch } from 'vue';
import { PLAN, USUAL_ORBIT, type Orbit } from '../../app/drawing/orbit';
import type { Point } from '../../app/geometry/vector';
import { envelopeScenarios } from '../../app/model/scenarios';
import { colourBands, type ColourMapName } from '../../app/result/colours';
import {
  availableSource,
  colourRange,
  componentsOf,
  contourFieldOf,
  formatOnRange,
  recordingRange,
  visibleFactorOf,
  type Envelope,
  type Source,
} from '../../app/result/contour';
import { displacedFigure, groundOf, showsMovement } from '../../app/result/displaced';
import { planOf, restLocatorOf } from '../../app/result/figure';
import type { Hit } from '../../app/result/locator';
import { useDocument } from '../document/store';
import { useSolver } from '../jobs/store';
import { useCamera } from '../viewport/camera';
import { useTimeline } from './timeline';

export interface DisplayOptions {
  field?: string;
  source: Source;
  colours: ColourMapName;
  banded: boolean;
  bands: number;
  least?: number;
  most?: number;
  /** The magnification of the displacements, as a multiple of the automatic one. */
  displacement: number;
  orbit: Orbit;
  mesh: boolean;
  undeformed: boolean;
  symbols: boolean;
  markers: boolean;
  trajectories: boolean;
}

/** Smooth contours are drawn as this many bands, so that the eye cannot see the steps between them. */
const SMOOTH_BANDS = 256;

/** The display options for the last result, and the field, colours and displaced shape that follow from them. */
export const useResults = defineStore('results', () => {
  const doc = useDocument();
  const solver = useSolver();
  const camera = useCamera();
  const timeline = useTimeline();
  const options = reactive<DisplayOptions>({
    source: 'equilibrium',
    colours: 'viridis',
    banded: false,
    bands: 12,
    displacement: 1,
    orbit: USUAL_ORBIT,
    mesh: false,
    undeformed: true,
    symbols: true,
    markers: true,
    trajectories: false,
  });

  const shown = computed(() => {
    const { problem, result } = solver.solved ?? {};
    const { mesh, fields } = timeline.snapshot ?? {
      mesh: result?.display?.mesh,
      fields: result?.display?.fields[solver.modeCount ? solver.modeIndex : solver.scenarioIndex],
    };
    const { hasArbitraryScale } = solver.analysis;
    return problem && mesh && fields && { mesh, fields, hasArbitraryScale, problem, physics: problem.physics };
  });
  const source = computed(() => availableSource(shown.value?.fields ?? {}, options.source));
  const description = computed(() => {
    const physics = shown.value?.physics ?? doc.physics;
    const usual = shown.value ? solver.analysis.initialField(physics) : physics.initialField;
    return physics.fields.find(({ name }) => name === (options.field ?? usual)) ?? physics.fields[0];
  });
  const components = computed(() => shown.value && componentsOf(shown.value.fields, source.value));

  const envelope = computed((): Envelope | undefined => {
    const { problem, result } = solver.solved ?? {};
    if (!problem || !solver.envelopeSign) return undefined;
    const all = problem.scenarios.map(({ kind }, index) => ({ kind, fields: result?.display?.fields[index] }));
    return {
      bound: solver.envelopeSign > 0 ? 'highest' : 'lowest',
      over: envelopeScenarios(all).flatMap(({ fields }) => fields ?? []),
    };
  });
  const field = computed(
    () => shown.value && contourFieldOf(shown.value, description.value, source.value, envelope.value),
  );
  const range = computed(() => {
    const overRecording = recordingRange(
      timeline.snapshots,
      shown.value?.physics ?? doc.physics,
      description.value,
      source.value,
    );
    return colourRange(overRecording ?? field.value?.range ?? [0, 1], field.value?.magnitude ?? 0, options);
  });
  const colours = computed(() => colourBands(options.colours, options.banded ? options.bands : SMOOTH_BANDS));

  const visibleFactor = computed(() => (shown.value ? visibleFactorOf(shown.value, timeline.snapshots) : 1));
  const canOrbit = computed(() => shown.value?.physics.outOfPlaneComponent !== undefined);
  const ground = computed(() => shown.value && groundOf(shown.value.problem, options.orbit));
  const showsDisplacement = computed(() => shown.value && showsMovement(shown.value.physics, ground.value));
  // An envelope mixes the values of several states, so it has no displaced shape.
  const factor = computed(() =>
    solver.envelopeSign || !showsDisplacement.value ? 0 : options.displacement * visibleFactor.value,
  );
  const figure = computed(
    () => shown.value && displacedFigure(shown.value, factor.value * timeline.modeAmplitude, ground.value),
  );
  const locator = computed(() => figure.value?.locator);
  const undeformedLocator = computed(() => shown.value && restLocatorOf(shown.value.mesh));
  const format = (value: number): string => formatOnRange(value, range.value);

  function togglePlan(): void {
    options.orbit = ground.value ? PLAN : USUAL_ORBIT;
  }

  /** The place of a point of the mesh, either displaced as it is drawn or undeformed. */
  const placeOf = (hit: Hit, displaced = true): Point =>
    figure.value?.placeOf(hit, displaced ? undefined : planOf(figure.value.mesh)) ?? [0, 0];

  watch(
    [() => options.field, () => options.source === 'error', () => shown.value?.problem.model.units],
    () => {
      options.least = undefined;
      options.most = undefined;
    },
    { flush: 'sync' },
  );
  watch(
    () => doc.generation,
    () =>
      Object.assign(options, {
        field: undefined,
        source: 'equilibrium',
        displacement: 1,
        orbit: USUAL_ORBIT,
        least: undefined,
        most: undefined,
      }),
  );
  watch(figure, (drawn) => {
    camera.extent = drawn?.box;
    camera.ground = drawn?.aside?.ground;
  });
  watch(
    () => doc.physics.arrows,
    (arrows) => (options.trajectories = Boolean(arrows)),
    { immediate: true },
  );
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
    canOrbit,
    ground,
    showsDisplacement,
    togglePlan,
    locator,
    undeformedLocator,
    format,
    placeOf,
    figure,
  };
});
