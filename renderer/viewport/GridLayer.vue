<script setup lang="ts">
import { computed } from 'vue';
import { toScreen, visibleBox } from '../../app/drawing/view';
import { useCamera } from './camera';

const camera = useCamera();

const paths = computed(() => {
  const { view, gridStep } = camera;
  const box = visibleBox(view);
  // Heavier lines fall on powers of ten, or on their halves.
  const every = gridStep.toExponential().startsWith('5') ? 10 : 5;
  const drawn = { minor: '', major: '', axes: '' };
  for (const axis of [0, 1]) {
    const first = Math.ceil(box[axis] / gridStep);
    for (let count = 0, n = first; n * gridStep <= box[axis + 2] && count < 1000; n = first + ++count) {
      const at = Math.round(toScreen(view, [n * gridStep, n * gridStep])[axis]) + 0.5;
      drawn[n === 0 ? 'axes' : n % every ? 'minor' : 'major'] += axis
        ? `M0 ${at}H${view.width}`
        : `M${at} 0V${view.height}`;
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
