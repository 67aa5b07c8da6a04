<script setup lang="ts">
import { Pause, Play } from '@lucide/vue';
import { useTimeline } from './timeline';

const timeline = useTimeline();
</script>

<template>
  <button
    class="icon-button"
    :aria-label="timeline.isPlaying ? 'Pause' : 'Play'"
    @click="timeline.isPlaying = !timeline.isPlaying"
  >
    <Pause v-if="timeline.isPlaying" /><Play v-else />
  </button>
</template>
