<script setup lang="ts">
import { computed } from 'vue';
import { analysisOf } from '../../app/analyses';
import { capitalise, InputError } from '../../app/errors';
import { Values, type Value } from '../../app/expression/values';
import { formatNumber } from '../../app/format';
import { scenarioKey } from '../../app/model/scenarios';
import { COLOUR_MAPS, type ColourMapName } from '../../app/result/colours';
import { SOLUTIONS } from '../../app/result/display';
import type { Measure } from '../../app/units';
import { useDocument } from '../document/store';
import KeptViews from '../export/KeptViews.vue';
import { useSolver } from '../jobs/store';
import CheckField from '../widgets/CheckField.vue';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import SelectField from '../widgets/SelectField.vue';
import ValueField from '../entries/ValueField.vue';
import { useResults } from '../results/store';

const doc = useDocument();
const results = useResults();
const { options } = results;
const physics = computed(() => results.shown?.physics ?? doc.physics);
const sources = computed(() => [
  ...SOLUTIONS.map((kind, index) => [kind, `${physics.value.words.models[index]} model`] as const),
  ...(results.shown?.fields.gap ? [['error', 'Error map'] as const] : []),
]);
const MAPS = Object.entries(COLOUR_MAPS).map(([name, { label }]) => [name as ColourMapName, label] as const);
const STYLES = [
  ['', 'Smooth'],
  ...['6', '8', '12', '16', '24'].map((count) => [count, `${count} bands`] as const),
] as const;
const layers = computed(() => [
  ['mesh', 'Mesh'] as const,
  ...(results.showsDisplacement ? [['undeformed', 'Undeformed'] as const] : []),
  ['symbols', 'Supports, loads'] as const,
  ['markers', 'Min and max'] as const,
  ['trajectories', physics.value.words.lines] as const,
]);

const solver = useSolver();
const scenarios = computed(() => {
  const all = (solver.solved?.problem.scenarios ?? []).map(
    (scenario) =>
      [
        scenarioKey(scenario),
        scenario.kind === 'all' ? 'All loads together' : `${capitalise(scenario.kind)}: ${scenario.name}`,
      ] as const,
  );
  return all.length > 1 && solver.scenarioRows
    ? [...all, ['highest', 'Envelope: highest'] as const, ['lowest', 'Envelope: lowest'] as const]
    : [];
});

const measure = (): Measure =>
  results.source === 'error' || analysisOf(doc.model.analysis).hasArbitraryScale
    ? 'number'
    : results.description.measure;
const evaluate = (value: Value, as: Measure): number =>
  new Values(doc.model.units, doc.model.parameters).number(value, as, []);

function setLimit(key: 'least' | 'most', value: Value | undefined): void {
  const number = value === undefined ? undefined : evaluate(value, measure());
  const [least, most] = results.range;
  if (number !== undefined && (key === 'least' ? number >= most : number <= least))
    throw new InputError('The range must rise from its first value to its second.');
  options[key] = number;
}
</script>

<template>
  <FormSection>
    <FormRow v-if="scenarios.length > 1" label="Loads">
      <SelectField
        :value="scenarios.some(([key]) => key === solver.choice) ? solver.choice : ''"
        label="Loads"
        :options="scenarios"
        @choose="solver.choice = $event"
      />
    </FormRow>
    <FormRow label="Field">
      <SelectField
        :value="results.description.name"
        label="Field"
        :options="physics.fields.map(({ name, label }) => [name, label])"
        @choose="
          Object.assign(options, { field: $event, source: options.source === 'error' ? 'equilibrium' : options.source })
        "
      />
    </FormRow>
    <FormRow v-if="results.shown?.fields.displacement" label="From"
      ><SelectField :value="results.source" label="Solution" :options="sources" @choose="options.source = $event"
    /></FormRow>
    <FormRow label="Colours">
      <div class="pair">
        <SelectField :value="options.colours" label="Colour map" :options="MAPS" @choose="options.colours = $event" />
        <SelectField
          :value="options.banded ? `${options.bands}` : ''"
          label="Contours"
          :options="STYLES"
          @choose="Object.assign(options, { banded: $event !== '', bands: Number($event) || options.bands })"
        />
      </div>
    </FormRow>
    <FormRow label="Highest"
      ><ValueField
        :value="options.most"
        label="Highest"
        :measure="measure()"
        :placeholder="results.format(results.range[1])"
        :set="(value) => setLimit('most', value)"
    /></FormRow>
    <FormRow label="Lowest"
      ><ValueField
        :value="options.least"
        label="Lowest"
        :measure="measure()"
        :placeholder="results.format(results.range[0])"
        :set="(value) => setLimit('least', value)"
    /></FormRow>
  </FormSection>
  <FormSection>
    <FormRow v-if="results.showsDisplacement" label="Displace ×">
      <div class="pair">
        <input
          v-model.number="options.displacement"
          type="range"
          min="0"
          max="4"
          step="0.05"
          aria-label="Displacement scale"
        />
        <ValueField
          :value="Number(formatNumber(results.factor))"
          label="Displacement factor"
          measure="number"
          :set="(value = 0) => (options.displacement = evaluate(value, 'number') / results.visibleFactor)"
        />
      </div>
    </FormRow>
    <div class="pair layers"><CheckField v-for="[key, label] in layers" :key v-model="options[key]" :label /></div>
    <p v-if="options.trajectories" class="note">
      {{ physics.words.linesHelp }}
    </p>
  </FormSection>
  <KeptViews />
</template>

<style scoped>
.pair {
  display: grid;
  grid-template-columns: repeat(2, minmax(0, 1fr));
  align-items: center;
  gap: 6px;
}

.layers {
  gap: 2px 6px;
}
</style>
