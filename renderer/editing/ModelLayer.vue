<script setup lang="ts">
import { computed } from 'vue';
import { facePath } from '../../app/drawing/faces';
import { curvePath, polyline, toScreen } from '../../app/drawing/view';
import { isGeometry } from '../../app/edit/names';
import { InputError } from '../../app/errors';
import type { Box, Point } from '../../app/geometry/vector';
import { endsOf } from '../../app/model/drawing';
import { membersOf } from '../../app/model/groups';
import type { Item } from '../../app/sketch';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import { useUi } from '../ui/store';
import { useTool } from '../sketch/store';
import { useCamera } from '../viewport/camera';

defineProps<{ box?: Box }>();
const doc = useDocument();
const selection = useSelection();
const camera = useCamera();
const ui = useUi();
const tool = useTool();

const dots = (points: Point[]): string =>
  points.map((point) => `${polyline([toScreen(camera.view, point)])}h0`).join('');
const curves = computed(() => new Map([...doc.curves].map(([name, curve]) => [name, curvePath(camera.view, curve)])));
const faces = computed(() => {
  const { part } = doc.inspection.problem ?? {};
  return new Map(part?.faces.map((face) => [face.name, facePath(camera.view, part, face)]));
});

/** The ends of curves that join no other curve. They show the user why a loop does not close. */
const looseEnds = computed(() => {
  const ends = Object.values(doc.model.curves).flatMap(endsOf);
  const counts = new Map<string, number>();
  for (const end of ends) counts.set(end, (counts.get(end) ?? 0) + 1);
  const embedded = new Set(
    Object.values(doc.model.regions).flatMap(({ embedded: names = [] }) =>
      names.flatMap((name) => (doc.curves.has(name) ? endsOf(doc.model.curves[name]) : [])),
    ),
  );
  return [...doc.points].filter(([name]) => counts.get(name) === 1 && !embedded.has(name)).map(([, at]) => at);
});

/** The position of a point probe, or the two ends of a cut probe. Other probes have no position. */
function probePlaces(name: string): Point[] {
  const probe = doc.model.probes[name];
  try {
    if (probe.type === 'point') return [doc.sheet.at(probe.at)];
    return probe.type === 'cut' ? [doc.sheet.at(probe.from), doc.sheet.at(probe.to)] : [];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/**
 * The paths that highlight these items. For an item that is not geometry, they show the geometry that it is applied to.
 */
function highlight(items: (Item | undefined)[]): { faces: string; curves: string; points: string } {
  const present = items.filter(
    (item): item is Item => item !== undefined && Object.hasOwn(doc.model[item.collection], item.name),
  );
  const names = present.flatMap(({ collection, name }) => {
    if (isGeometry(collection)) return [name];
    if (collection === 'materials')
      return Object.keys(doc.model.regions).filter((region) => doc.model.regions[region].material === name);
    return membersOf(doc.model, (doc.model[collection][name] as { on?: string[] }).on ?? []);
  });
  const probes = present.filter(({ collection }) => collection === 'probes').map(({ name }) => probePlaces(name));
  const lines = probes
    .filter((places) => places.length > 1)
    .map((places) => polyline(places.map((at) => toScreen(camera.view, at))));
  return {
    faces: names.map((name) => faces.value.get(name) ?? '').join(''),
    curves: [...names.map((name) => curves.value.get(name) ?? ''), ...lines].join(''),
    points: dots([
      ...names.flatMap((name) => (doc.points.has(name) ? [doc.points.get(name) as Point] : [])),
      ...probes.flat(),
    ]),
  };
}

const layers = computed(() => ({ hovered: highlight([selection.hovered]), selected: highlight(selection.items) }));
</script>

<template>
  <template v-if="ui.mode === 'model'">
    <path v-for="[name, d] in faces" :key="name" :d class="face" />
  </template>
  <path v-for="(layer, kind) in layers" :key="kind" :d="layer.faces" class="tint" :class="kind" />
  <path :d="[...curves.values()].join('')" class="curves" />
  <path :d="dots([...doc.points.values()])" class="points" />
  <path :d="dots(looseEnds)" class="points loose" />
  <g v-for="(layer, kind) in layers" :key="kind" class="highlight" :class="[kind, { removing: tool.name === 'trim' }]">
    <path :d="layer.curves" stroke-width="3" />
    <path :d="layer.points" stroke-width="9" />
  </g>
  <rect v-if="box" :x="box[0]" :y="box[1]" :width="box[2] - box[0]" :height="box[3] - box[1]" class="box" />
</template>

<style scoped>
path {
  fill: none;
  fill-rule: evenodd;
  stroke-linecap: round;
  stroke-linejoin: round;
}

.face {
  fill: var(--material);
  fill-opacity: 0.8;
}

.tint {
  fill: var(--accent);
  fill-opacity: 0.18;
}

.tint.hovered {
  fill-opacity: 0.07;
}

.curves {
  stroke: var(--ink);
  stroke-width: 1.5;
}

.points {
  stroke: var(--ink);
  stroke-width: 5;
}

.loose {
  stroke: var(--load);
  stroke-width: 7;
}

.highlight {
  stroke: var(--accent);
}

.highlight.hovered {
  opacity: 0.6;
}

.highlight.removing {
  stroke: var(--bad);
  opacity: 1;
}

.box {
  fill: var(--accent);
  fill-opacity: 0.08;
  stroke: var(--accent);
  stroke-dasharray: 4 3;
}
</style>
