<script setup lang="ts">
defineProps<{ title?: string }>();
</script>

<template>
  <section class="form-section" :aria-label="title">
    <h3 v-if="title" class="caption">{{ title }}</h3>
    <slot />
  </section>
</template>

<style scoped>
.form-section {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
  padding: 10px 12px 12px;
  border-bottom: 1px solid var(--border);
}
</style>
