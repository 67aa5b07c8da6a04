<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch, watchEffect } from 'vue';
import { toScreen, type View } from '../../app/drawing/view';
import { Figure } from '../../app/result/figure';
import { useResults } from './store';
import { useUi } from '../ui/store';
import { useSolver } from '../jobs/store';
import { useCells } from '../viewport/actors';
import { useCamera } from '../viewport/camera';
import { useRenderWindow } from '../viewport/render-window';

/** With more triangles than this, a moving view slides the last picture and redraws when it rests. */
const HEAVY = 150_000;
const REST_MS = 300;

const ui = useUi();
const solver = useSolver();
const results = useResults();
const camera = useCamera();
const holder = useTemplateRef('holder');
const canDraw = document.createElement('canvas').getContext('webgl2') !== null;
const { renderer, canvas, draw } = useRenderWindow();
const surface = useCells(renderer, 3);
const lines = useCells(renderer, 2);
const sides = useCells(renderer, 2);
const outline = useCells(renderer, 2);
const frames = ref(0);
let frame = 0;
let timer = 0;
let drawn: View | undefined;

const isPreview = computed(() => ui.mode === 'mesh');
const mesh = computed(() => (isPreview.value ? solver.check?.preview?.mesh : results.shown?.mesh));
const figure = computed(() => (isPreview.value ? mesh.value && new Figure(mesh.value) : results.figure));

function redraw(): void {
  clearTimeout(timer);
  if (frame || !canDraw || ui.mode === 'model') return;
  frame = requestAnimationFrame(() => {
    frame = 0;
    drawn = camera.view;
    draw(drawn, figure.value?.origin ?? [0, 0]);
    Object.assign(canvas.style, { width: `${drawn.width}px`, height: `${drawn.height}px`, transform: '' });
    if (mesh.value) frames.value++;
  });
}

function follow(view: View): void {
  if (!drawn || (mesh.value?.triangles.length ?? 0) < 3 * HEAVY) return redraw();
  const [x, y] = toScreen(view, drawn.centre);
  canvas.style.transform = `translate(${x - drawn.width / 2}px, ${y - drawn.height / 2}px) scale(${view.scale / drawn.scale})`;
  clearTimeout(timer);
  timer = window.setTimeout(redraw, REST_MS);
}

/** Runs a change to the scene whenever what it reads changes. */
function keep(change: () => void): void {
  watchEffect(() => {
    change();
    queueMicrotask(redraw);
  });
}

keep(() => {
  const { positions, aside } = figure.value ?? {};
  if (positions) for (const cells of [surface, lines, sides, outline]) cells.setPositions(positions, aside?.nearness);
});
keep(() => surface.setCells(mesh.value?.triangles));
keep(() => lines.setCells(mesh.value?.lines));
keep(() => sides.setCells(isPreview.value || results.options.mesh ? mesh.value?.sides : undefined));
keep(() => outline.setCells(mesh.value?.outline));
for (const elements of [surface, lines]) {
  keep(() => elements.setValues(isPreview.value ? undefined : results.field?.values));
  keep(() => elements.setScale(results.colours, results.range));
  keep(() => elements.setColour(!isPreview.value ? [255, 255, 255] : ui.isDark ? [40, 51, 69] : [215, 224, 236]));
}
keep(() => {
  sides.setColour(
    !isPreview.value ? [235, 240, 245] : ui.isDark ? [125, 142, 168] : [96, 114, 140],
    isPreview.value ? 1 : 0.55,
  );
  outline.setColour(ui.isDark ? [213, 220, 232] : [36, 48, 68]);
});
watch(() => ui.mode, redraw);
watch(() => camera.view, follow);

onMounted(() => holder.value?.append(canvas));
onBeforeUnmount(() => {
  cancelAnimationFrame(frame);
  clearTimeout(timer);
});
</script>

<template>
  <div ref="holder" data-testid="mesh-canvas" :data-frames="frames">
    <p v-if="!canDraw" class="empty">
      This window has no WebGL, so it cannot draw meshes or contours. The numbers below are unaffected.
    </p>
  </div>
</template>
