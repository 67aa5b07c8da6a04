<script setup lang="ts">
import { useEntry } from './edit';
import TargetList from './TargetList.vue';

const { name } = defineProps<{ name: string }>();
const [group] = useEntry('groups', name);
</script>

<template>
  <TargetList :item="{ collection: 'groups', name }" :on="group.on" />
</template>
