<script setup lang="ts">
import { computed, onBeforeUnmount, onMounted, ref, useTemplateRef, watch, watchEffect } from 'vue';
import { toScreen, type View } from '../../app/drawing/view';
import type { Rgb } from '../../app/result/colours';
import { Figure } from '../../app/result/figure';
import { useResults } from './store';
import { useUi } from '../ui/store';
import { useSolver } from '../jobs/store';
import { useCells } from '../viewport/actors';
import { useCamera } from '../viewport/camera';
import { useRenderWindow } from '../viewport/render-window';

/**
 * A mesh with more triangles than this takes too long to draw for every movement of the view. Its last picture is moved
 * and scaled instead, and it is drawn again when the view has been still for `REDRAW_DELAY_MS`.
 */
const MAX_LIVE_TRIANGLES = 150_000;
const REDRAW_DELAY_MS = 300;

const COLOURS = {
  light: { material: [215, 224, 236], sides: [96, 114, 140], outline: [36, 48, 68] },
  dark: { material: [40, 51, 69], sides: [125, 142, 168], outline: [213, 220, 232] },
} satisfies Record<string, Record<string, Rgb>>;
const WHITE: Rgb = [255, 255, 255];
/** Over contours, the sides of the elements are pale and translucent in both themes. */
const CONTOUR_SIDES: Rgb = [235, 240, 245];
const CONTOUR_SIDES_OPACITY = 0.55;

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
/**
 * The number of pictures drawn, and whether the last one is out of date. The end-to-end tests read both to know when
 * drawing has finished.
 */
const frames = ref(0);
const isRedrawPending = ref(false);
let animationRequest = 0;
let timer = 0;
let drawn: View | undefined;

const colours = computed(() => (ui.isDark ? COLOURS.dark : COLOURS.light));
const isPreview = computed(() => ui.mode === 'mesh');
const mesh = computed(() => (isPreview.value ? solver.check?.preview?.mesh : results.shown?.mesh));
const figure = computed(() => (isPreview.value ? mesh.value && new Figure(mesh.value) : results.figure));

function redraw(): void {
  clearTimeout(timer);
  if (animationRequest || !canDraw || ui.mode === 'model') return;
  isRedrawPending.value = true;
  animationRequest = requestAnimationFrame(() => {
    animationRequest = 0;
    isRedrawPending.value = false;
    drawn = camera.view;
    draw(drawn, figure.value?.origin ?? [0, 0]);
    Object.assign(canvas.style, { width: `${drawn.width}px`, height: `${drawn.height}px`, transform: '' });
    if (mesh.value) frames.value++;
  });
}

function followView(view: View): void {
  if (!drawn || (mesh.value?.triangles.length ?? 0) < 3 * MAX_LIVE_TRIANGLES) return redraw();
  const [x, y] = toScreen(view, drawn.centre);
  canvas.style.transform = `translate(${x - drawn.width / 2}px, ${y - drawn.height / 2}px) scale(${view.scale / drawn.scale})`;
  isRedrawPending.value = true;
  clearTimeout(timer);
  timer = window.setTimeout(redraw, REDRAW_DELAY_MS);
}

/** Applies a change to the scene, and draws again, whenever a value that the change reads has changed. */
function updateScene(change: () => void): void {
  watchEffect(() => {
    change();
    queueMicrotask(redraw);
  });
}

updateScene(() => {
  const { positions, aside } = figure.value ?? {};
  if (positions) for (const cells of [surface, lines, sides, outline]) cells.setPositions(positions, aside?.nearness);
});
updateScene(() => surface.setCells(mesh.value?.triangles));
updateScene(() => lines.setCells(mesh.value?.lines));
updateScene(() => sides.setCells(isPreview.value || results.options.mesh ? mesh.value?.sides : undefined));
updateScene(() => outline.setCells(mesh.value?.outline));
for (const elements of [surface, lines]) {
  updateScene(() => elements.setValues(isPreview.value ? undefined : results.field?.values));
  updateScene(() => elements.setScale(results.colours, results.range));
  updateScene(() => elements.setColour(isPreview.value ? colours.value.material : WHITE));
}
updateScene(() => {
  if (isPreview.value) sides.setColour(colours.value.sides);
  else sides.setColour(CONTOUR_SIDES, CONTOUR_SIDES_OPACITY);
  outline.setColour(colours.value.outline);
});
watch(() => ui.mode, redraw);
watch(() => camera.view, followView);

onMounted(() => holder.value?.append(canvas));
onBeforeUnmount(() => {
  cancelAnimationFrame(animationRequest);
  clearTimeout(timer);
});
</script>

<template>
  <div ref="holder" data-testid="mesh-canvas" :data-frames="frames" :data-redraw-pending="isRedrawPending">
    <p v-if="!canDraw" class="empty">
      This window has no WebGL, so it cannot draw meshes or contours. The numbers below are unaffected.
    </p>
  </div>
</template>
