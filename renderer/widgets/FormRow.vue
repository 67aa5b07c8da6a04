<script setup lang="ts">
defineProps<{ label?: string }>();
</script>

<template>
  <div class="form-row">
    <div class="label">
      <slot name="label">{{ label }}</slot>
    </div>
    <div class="control"><slot /></div>
  </div>
</template>

<style scoped>
.form-row {
  display: grid;
  grid-template-columns: 84px minmax(0, 1fr);
  gap: 8px;
}

.label {
  display: flex;
  align-items: center;
  min-height: 28px;
  max-height: 32px;
  color: var(--muted);
  line-height: 1.15;
}

.control {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  align-content: center;
  gap: 4px;
}
</style>
