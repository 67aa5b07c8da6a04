<script setup lang="ts">
defineProps<{ label: string }>();
const checked = defineModel<boolean>({ required: true });
</script>

<template>
  <label class="check"><input v-model="checked" type="checkbox" />{{ label }}</label>
</template>

<style scoped>
.check {
  display: flex;
  align-items: center;
  gap: 7px;
  min-height: 22px;
  cursor: pointer;
}
</style>
