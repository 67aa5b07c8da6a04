<script setup lang="ts">
import { computed } from 'vue';
import type { Value } from '../../app/expression/values';
import { formatNumber } from '../../app/format';
import { curveLength } from '../../app/geometry/pieces';
import { distance, subtract, unit } from '../../app/geometry/vector';
import type { CurveEntry } from '../../app/model/base-model';
import { sketch } from '../../app/sketch';
import { setArcRadius } from '../../app/sketch/corners';
import { fillAreas } from '../../app/sketch/regions';
import { Sheet, type Coordinates } from '../../app/sketch/sheet';
import { placePoints } from '../../app/sketch/transform';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import FormRow from '../widgets/FormRow.vue';
import FormSection from '../widgets/FormSection.vue';
import ValueField from '../entries/ValueField.vue';
import { useEntry } from './edit';
import LocalSize from './LocalSize.vue';
import PositionField from './PositionField.vue';

const { name } = defineProps<{ name: string }>();
const doc = useDocument();
const selection = useSelection();
const [curve, change] = useEntry('curves', name);

/** Changes the geometry. The edit is refused if the curve can no longer be constructed. */
function reshape(work: (sheet: Sheet, entry: CurveEntry) => unknown): void {
  change((entry, model) =>
    sketch(model, (sheet) => {
      work(sheet, entry);
      if (Object.hasOwn(model.curves, name)) sheet.curve(name);
    }),
  );
}

const assign = (changes: object): void => reshape((_, entry) => Object.assign(entry, changes));
const moveEnd = (point: string) => (at: Coordinates) => reshape((sheet) => placePoints(sheet, new Map([[point, at]])));
const shape = computed(() => doc.curves.get(name));
const ends = computed(() =>
  'from' in curve.value && curve.value.from && curve.value.to ? { From: curve.value.from, To: curve.value.to } : {},
);

function setLength(length: Value = 0): void {
  reshape((sheet, entry) => {
    if (entry.type === 'line')
      placePoints(
        sheet,
        new Map([
          [entry.to, sheet.offset(entry.from, unit(subtract(sheet.at(entry.to), sheet.at(entry.from))), length)],
        ]),
      );
  });
}

const boundsEmptyArea = computed(() => fillAreas(new Sheet(structuredClone(doc.committed)), [name]).length > 0);

function fill(): void {
  selection.set(
    doc
      .edit('Fill', (model) => fillAreas(new Sheet(model), [name]))
      .map((region) => ({ collection: 'regions', name: region })),
  );
}
</script>

<template>
  <FormSection :title="curve.type">
    <FormRow v-if="curve.type === 'circle'" label="Radius"
      ><ValueField :value="curve.radius" label="Radius" measure="length" :set="(radius) => assign({ radius })"
    /></FormRow>
    <FormRow v-if="curve.type === 'arc' && shape" label="Radius">
      <ValueField
        :value="distance(doc.sheet.at(curve.center), doc.sheet.at(curve.from))"
        label="Radius"
        measure="length"
        :set="(radius = 0) => reshape((sheet) => setArcRadius(sheet, name, radius))"
      />
    </FormRow>
    <template v-if="curve.type === 'ellipse'">
      <FormRow v-for="(radius, index) in curve.radii" :key="index" :label="`Radius ${index + 1}`">
        <ValueField
          :value="radius"
          :label="`Radius ${index + 1}`"
          measure="length"
          :set="(value = 0) => curve.type === 'ellipse' && assign({ radii: curve.radii.with(index, value) })"
        />
      </FormRow>
      <FormRow label="Angle"
        ><ValueField
          :value="curve.angle"
          label="Angle"
          measure="angle"
          placeholder="0"
          :set="(angle) => assign({ angle })"
      /></FormRow>
    </template>
    <FormRow v-if="shape" label="Length">
      <ValueField
        v-if="curve.type === 'line'"
        :value="curveLength(shape)"
        label="Length"
        measure="length"
        :set="setLength"
      />
      <span v-else>{{ formatNumber(curveLength(shape), 6) }} {{ doc.unit('length') }}</span>
    </FormRow>
    <PositionField
      v-if="'center' in curve"
      label="Centre"
      :position="curve.center"
      :set="(center) => assign({ center })"
    />
    <PositionField v-for="(point, label) in ends" :key="label" :label :position="point!" :set="moveEnd(point!)" />
    <template v-if="curve.type === 'spline'">
      <PositionField
        v-for="(control, index) in curve.controls.slice(1, -1)"
        :key="index"
        :label="`Control ${index + 1}`"
        :position="control"
        :set="(at) => curve.type === 'spline' && assign({ controls: curve.controls.with(index + 1, at) })"
      />
    </template>
    <LocalSize :name />
    <button v-if="boundsEmptyArea" class="button" @click="fill">Fill the hole with material</button>
  </FormSection>
</template>
