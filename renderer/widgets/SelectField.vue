<script setup lang="ts" generic="T extends string">
defineProps<{ value: T; label: string; options: readonly (readonly [T, string])[] }>();
const emit = defineEmits<{ choose: [value: T] }>();
</script>

<template>
  <select
    class="input"
    :aria-label="label"
    :value="value"
    @change="emit('choose', ($event.target as HTMLSelectElement).value as T)"
  >
    <option v-for="[option, text] in options" :key="option" :value="option">{{ text }}</option>
    <slot />
  </select>
</template>
