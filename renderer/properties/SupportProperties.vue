<script setup lang="ts">
import { computed } from 'vue';
import type { Value } from '../../app/expression/values';
import { valueIn } from '../../app/model/base-model';
import { PHYSICS } from '../../app/physics';
import { physicsOfSupport } from '../../app/physics/coupling';
import { isMoved } from '../../app/problem/load-cases';
import { useDocument } from '../document/store';
import CheckField from '../widgets/CheckField.vue';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import SelectField from '../widgets/SelectField.vue';
import ValueField from '../entries/ValueField.vue';
import { useEntry } from './edit';
import TargetList from './TargetList.vue';
import WhenFields from './WhenFields.vue';
import WidthField from './WidthField.vue';

const { name } = defineProps<{ name: string }>();
const doc = useDocument();
const [support, change] = useEntry('supports', name);
const physics = computed(() => physicsOfSupport(doc.model, support.value));
const types = computed(() =>
  physics.value.supports.flatMap(({ label, entry: { type } }) => (type ? [[String(type), label] as const] : [])),
);
const valueOf = (key: string): Value | undefined => valueIn(support.value, key);
/** A support must prescribe something, so a restraint can be switched off only if there are others. */
const hasSeveralRestraints = computed(() => physics.value.restraints.length > 1);

/** Sets one key of the support, and removes the keys that are left over from another physics. */
function set(key: string, value: Value | undefined): void {
  const otherPhysicsKeys = Object.values(PHYSICS)
    .flatMap(({ supportKeys }) => supportKeys)
    .filter((each) => !physics.value.supportKeys.includes(each));
  change((entry) =>
    Object.assign(entry, Object.fromEntries(otherPhysicsKeys.map((each) => [each, undefined])), { [key]: value }),
  );
}

function setSpring(axis: number, stiffness: Value = 0): void {
  const [normal = 0, tangential = 0] = support.value.spring ?? [];
  const spring: [Value, Value] = axis ? [normal, stiffness] : [stiffness, tangential];
  change((entry) => (entry.spring = spring.some((each) => each !== 0) ? spring : undefined));
}
</script>

<template>
  <FormSection title="Holds">
    <FormRow v-if="types.length" label="Type"
      ><SelectField :value="support.type ?? ''" label="Type" :options="types" @choose="set('type', $event)"
    /></FormRow>
    <FormRow
      v-for="{ key, label, measure, canBeTied } in physics.restraints"
      :key
      :label="hasSeveralRestraints ? undefined : label"
    >
      <template v-if="hasSeveralRestraints" #label
        ><CheckField
          :label
          :model-value="valueOf(key) !== undefined"
          @update:model-value="set(key, $event ? 0 : undefined)"
      /></template>
      <ValueField
        :value="valueOf(key)"
        :label="`${label} value`"
        :measure
        varies
        :placeholder="hasSeveralRestraints ? 'Free' : ''"
        :word="canBeTied ? 'tied' : undefined"
        :set="(value) => set(key, value ?? (hasSeveralRestraints ? undefined : 0))"
      />
    </FormRow>
    <p class="note">{{ physics.words.supportHelp }}</p>
    <WidthField :on="support.on" :value="support.width" :set="(width) => set('width', width)" />
    <WhenFields
      v-if="isMoved(support)"
      :entry="support"
      :set="(changes) => change((entry) => Object.assign(entry, changes))"
    />
  </FormSection>
  <FormSection v-if="physics.supportKeys.includes('spring')" title="Spring">
    <FormRow v-for="(label, axis) in ['Normal', 'Tangential']" :key="label" :label>
      <ValueField
        :value="support.spring?.[axis]"
        :label="`${label} stiffness`"
        measure="foundation"
        placeholder="None"
        :set="(value) => setSpring(axis, value)"
      />
    </FormRow>
  </FormSection>
  <TargetList :item="{ collection: 'supports', name }" :on="support.on" />
</template>
