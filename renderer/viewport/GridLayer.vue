<script setup lang="ts">
import { computed } from 'vue';
import { toScreen, visibleBox } from '../../app/drawing/view';
import { useCamera } from './camera';

/**
 * The maximum number of grid lines along each axis. It ends the loop when the view is far from the origin, where adding
 * a step may no longer change a floating-point number.
 */
const MAX_LINES = 1000;

const camera = useCamera();

const paths = computed(() => {
  const { view, gridStep } = camera;
  const box = visibleBox(view);
  // The major lines lie at multiples of a power of ten, or of half a power of ten.
  const linesPerMajor = gridStep.toExponential().startsWith('5') ? 10 : 5;
  const drawn = { minor: '', major: '', axes: '' };
  for (const axis of [0, 1]) {
    const first = Math.ceil(box[axis] / gridStep);
    for (let count = 0; count < MAX_LINES && (first + count) * gridStep <= box[axis + 2]; count++) {
      const n = first + count;
      const at = Math.round(toScreen(view, [n * gridStep, n * gridStep])[axis]) + 0.5;
      const line = axis ? `M0 ${at}H${view.width}` : `M${at} 0V${view.height}`;
      if (n === 0) drawn.axes += line;
      else if (n % linesPerMajor === 0) drawn.major += line;
      else drawn.minor += line;
    }
  }
  return drawn;
});
</script>

<template>
  <path :d="paths.minor" stroke="var(--grid)" />
  <path :d="paths.major" stroke="var(--grid-major)" />
  <path :d="paths.axes" stroke="var(--border-strong)" />
</template>
