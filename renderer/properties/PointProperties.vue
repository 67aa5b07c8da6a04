<script setup lang="ts">
import { computed } from 'vue';
import { faceContains } from '../../app/geometry/part';
import { sketch } from '../../app/sketch';
import type { Coordinates } from '../../app/sketch/sheet';
import { placePoints } from '../../app/sketch/transform';
import { useDocument } from '../document/store';
import CheckField from '../widgets/CheckField.vue';
import FormSection from '../widgets/FormSection.vue';
import { useEntry } from './edit';
import LocalSize from './LocalSize.vue';
import PositionField from './PositionField.vue';

const { name } = defineProps<{ name: string }>();
const doc = useDocument();
const [point, change] = useEntry('points', name);

const move = (at: Coordinates): void =>
  change((_, model) => sketch(model, (sheet) => placePoints(sheet, new Map([[name, at]]))));

/** The region in which the point lies. It is undefined if the point belongs to a curve. */
const enclosingRegion = computed(() => {
  const part = doc.inspection.problem?.part;
  const at = doc.points.get(name);
  return part && at && !doc.sheet.curvesAt(name).length
    ? part.faces.find((face) => faceContains(part.edges, face, at))?.name
    : undefined;
});

function embed(region: string, wanted: boolean): void {
  change((_, { regions }) => {
    const others = (regions[region].embedded ?? []).filter((each) => each !== name);
    const embedded = wanted ? [...others, name] : others;
    regions[region].embedded = embedded.length ? embedded : undefined;
  });
}
</script>

<template>
  <FormSection title="Geometry">
    <PositionField label="" :position="point" :set="move" />
    <LocalSize :name />
    <CheckField
      v-if="enclosingRegion"
      label="Make it a node of the mesh"
      :model-value="doc.model.regions[enclosingRegion].embedded?.includes(name) ?? false"
      @update:model-value="embed(enclosingRegion, $event)"
    />
  </FormSection>
</template>
