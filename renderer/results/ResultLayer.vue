<script setup lang="ts">
import { computed } from 'vue';
import { markersOf, placeMarkers } from '../../app/picture/markers';
import { trajectoryPath } from '../../app/picture/trajectory-paths';
import { curvePath, polyline, toScreen } from '../../app/drawing/view';
import { add, leftNormal, scale, subtract, unit, type Point } from '../../app/geometry/vector';
import { formatPoint } from '../../app/format';
import { interpolate } from '../../app/result/locator';
import { traceTrajectories } from '../../app/result/trajectories';
import { useSolver } from '../jobs/store';
import { useCamera } from '../viewport/camera';
import CanvasLabel from '../viewport/CanvasLabel.vue';
import CrackLayer from './CrackLayer.vue';
import { useResultPointer } from './pointer';
import { useResults } from './store';
import { useTimeline } from './timeline';

/** The height, in the diagram along a cut, that represents the largest stress. */
const DIAGRAM_PIXELS = 56;
const results = useResults();
const solver = useSolver();
const camera = useCamera();
const pointer = useResultPointer();
const timeline = useTimeline();
const screen = (point: Point): Point => toScreen(camera.view, point);

const undeformed = computed(() =>
  (results.options.undeformed && results.factor) || pointer.isCutting
    ? results.shown?.problem.part.edges.map(({ curve }) => curvePath(camera.atRest, curve)).join('')
    : '',
);

const trajectories = computed(() => {
  const { shown, undeformedLocator, components } = results;
  if (!results.options.trajectories || solver.envelopeSign || !shown || !undeformedLocator || !components) return [];
  return traceTrajectories(undeformedLocator, components, shown.problem);
});
const pathOf = (major: boolean): string =>
  results.figure ? trajectoryPath(camera.view, results.figure, trajectories.value, major) : '';

const markers = computed(() => {
  const { shown, field, figure } = results;
  if (!shown || !field || !figure || !results.options.markers || timeline.isPlaying || shown.hasArbitraryScale)
    return [];
  // In a cracking part, the extreme stresses lie in the smallest elements at the tips and say nothing about the part.
  if (field.isDerivative && timeline.snapshot?.cracks.length) return [];
  const rows = results.source === 'equilibrium' && !solver.envelopeSign ? solver.scenarioRows : undefined;
  return markersOf(shown.problem, figure, field, results.range, rows && { rows, field: results.description.name });
});
const labels = computed(() => (results.figure ? placeMarkers(camera.view, markers.value, results.figure) : []));

const cut = computed(() => {
  const [from, to] = pointer.cutLine ?? (solver.cut ? [solver.cut.from, solver.cut.to] : []);
  if (!from || !to) return undefined;
  const stretches = pointer.cutLine ? [] : (solver.cut?.stretches ?? []);
  const along = unit(subtract(to, from));
  const largest = Math.max(...stretches.flatMap(({ normal, shear }) => [...normal, ...shear].map(Math.abs))) || 1;
  const place = (s: number, value: number): Point =>
    screen(
      add(
        add(from, scale(along, s)),
        scale(leftNormal(along), (-DIAGRAM_PIXELS * value) / largest / camera.view.scale),
      ),
    );
  const diagram = stretches.map(({ distances, normal }) =>
    polyline(
      [
        place(distances[0], 0),
        ...distances.map((s, i) => place(s, normal[i])),
        place(distances[distances.length - 1], 0),
      ],
      true,
    ),
  );
  return { line: polyline([screen(from), screen(to)]), start: screen(from), diagram: diagram.join('') };
});

const readout = computed(() => {
  if (!pointer.hovered || !results.field) return undefined;
  const { hit, screen: at } = pointer.hovered;
  const isSingular = hit.nodes.some(results.field.isNearSingularity);
  const value = `${results.format(interpolate(hit, results.field.values))} ${results.field.unit}`;
  const [x, y] = results
    .placeOf(hit, false)
    .map((part) => Number((Math.round(part / (camera.gridStep / 10)) * (camera.gridStep / 10)).toPrecision(6)));
  return {
    at: add(at, [6, -4]),
    text: `${value} at ${formatPoint([x, y])}${isSingular ? ', near a singular point' : ''}`,
  };
});
</script>

<template>
  <path :d="undeformed" class="undeformed" />
  <path :d="pathOf(true)" class="casing" />
  <path :d="pathOf(false)" class="trajectory minor" />
  <path :d="pathOf(true)" class="trajectory" data-testid="trajectories" />
  <CrackLayer />
  <g v-if="cut" class="cut">
    <path :d="cut.diagram" class="diagram" />
    <path :d="cut.line" />
    <circle :cx="cut.start[0]" :cy="cut.start[1]" r="3" />
  </g>
  <g v-for="(label, index) in labels" :key="index" data-testid="marker">
    <circle :cx="label.at[0]" :cy="label.at[1]" r="3.5" class="dot" />
    <CanvasLabel v-bind="label" boxed />
  </g>
  <CanvasLabel v-if="readout" v-bind="readout" :away="[1, -1]" boxed data-testid="readout" />
</template>

<style scoped>
path {
  fill: none;
}

.undeformed {
  stroke: var(--muted);
  stroke-dasharray: 4 4;
  opacity: 0.8;
}

.trajectory {
  stroke: #fff;
  stroke-width: 1.1;
  opacity: 0.9;
}

.casing {
  stroke: #0b1020;
  stroke-width: 2.4;
  opacity: 0.3;
}

.minor {
  stroke: #0b1020;
  opacity: 0.65;
}

.cut {
  fill: var(--load);
  stroke: var(--load);
  stroke-width: 1.5;
}

.diagram {
  fill: var(--panel);
  fill-opacity: 0.6;
}

.dot {
  fill: #fff;
  stroke: #111827;
  stroke-width: 1.5;
}
</style>
