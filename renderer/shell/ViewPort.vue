<script setup lang="ts">
import { Maximize, RefreshCw, Rotate3d, Slice } from '@lucide/vue';
import { computed, defineAsyncComponent, onBeforeUnmount, onMounted, useTemplateRef } from 'vue';
import { formatCount, formatNumber } from '../../app/format';
import { glyphsOf } from '../../app/picture/glyphs';
import { uiOf } from '../analyses';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import { useLive } from '../solving/live';
import { useSolver } from '../jobs/store';
import ColourLegend from '../results/ColourLegend.vue';
import { useResultPointer } from '../results/pointer';
import ResultLayer from '../results/ResultLayer.vue';
import { useResults } from '../results/store';
import { useCommands } from '../commands/store';
import { useUi } from '../ui/store';
import EntryBar from '../sketch/EntryBar.vue';
import { useTool } from '../sketch/store';
import ToolLayer from '../sketch/ToolLayer.vue';
import ToolPalette from '../sketch/ToolPalette.vue';
import HintTip from '../widgets/HintTip.vue';
import { useCamera } from '../viewport/camera';
import { useGestures } from '../viewport/gestures';
import GlyphLayer from '../viewport/GlyphLayer.vue';
import GridLayer from '../viewport/GridLayer.vue';
import { useModelPointer } from '../editing/model-pointer';
import ModelLayer from '../editing/ModelLayer.vue';

// vtk.js is most of the page's code and is not needed for sketching, so it is loaded only when a mesh is drawn.
const MeshCanvas = defineAsyncComponent(() => import('../results/MeshCanvas.vue'));

const doc = useDocument();
const ui = useUi();
const camera = useCamera();
const solver = useSolver();
const results = useResults();
const tool = useTool();
const selection = useSelection();
const commands = useCommands();
const resultPointer = useResultPointer();
const live = useLive();
const root = useTemplateRef('root');

const showsResults = computed(() => ui.mode === 'results');
const bar = computed(() => solver.solved && uiOf(solver.solved.problem.analysis).bar);
const glyphs = computed(() => {
  const problem = showsResults.value ? results.options.symbols && results.shown?.problem : doc.inspection.problem;
  if (!problem) return [];
  const { factors } = problem.scenarios[showsResults.value ? solver.scenarioIndex : 0];
  return glyphsOf(camera.atRest, {
    ...problem,
    loads: problem.loads.filter((load) => factors.get(load.case)),
    interfaces: showsResults.value ? [] : problem.interfaces,
  });
});
const modelPointer = useModelPointer(glyphs);
const gestures = useGestures(() => (showsResults.value ? resultPointer : modelPointer));

const hint = computed(() => {
  if (selection.isPicking) return `Click what “${selection.single?.name}” is on, then press Enter`;
  if (resultPointer.isCutting)
    return resultPointer.cutLine ? 'Click where the cut ends' : 'Click where the cut starts, on the undeformed part';
  if (ui.mode !== 'mesh') return undefined;
  const { preview, failure } = solver.check ?? {};
  if (preview)
    return `First mesh: ${formatCount(preview.elements)} elements, ${preview.mesher === 'stored' ? 'as imported' : `by ${preview.mesher}`}`;
  return doc.inspection.errors.length || failure ? 'The mesh appears once the problems below are mended' : 'Meshing…';
});

const observer = new ResizeObserver(([{ contentRect }]) => camera.resize(contentRect.width, contentRect.height));
onMounted(() => root.value && observer.observe(root.value));
onBeforeUnmount(() => observer.disconnect());
</script>

<template>
  <div ref="root" class="stage" :class="{ stale: showsResults && solver.isStale && !(live.isOn && solver.isSolving) }">
    <svg v-if="!showsResults" class="layer"><GridLayer /></svg>
    <MeshCanvas
      v-if="ui.mode !== 'model' || solver.solved || solver.isSolving"
      v-show="ui.mode !== 'model'"
      class="layer picture"
    />
    <svg
      class="layer viewport"
      :class="{ aiming: tool.step || resultPointer.isCutting || resultPointer.hovered }"
      tabindex="0"
      role="application"
      aria-label="Drawing"
      :data-view="JSON.stringify(camera.view)"
      v-on="gestures"
      @contextmenu.prevent
    >
      <ModelLayer v-if="!showsResults" :box="modelPointer.box.value" />
      <GlyphLayer :glyphs :labelled="!showsResults" />
      <ResultLayer v-if="showsResults" />
      <ToolLayer />
    </svg>
    <ToolPalette v-if="ui.mode === 'model'" />
    <ColourLegend v-if="showsResults" class="picture" />
    <div class="corner card">
      <HintTip v-if="showsResults && results.canOrbit" text="In 3D or in plan. Drag to orbit" shortcut="F6">
        <button
          class="icon-button"
          aria-label="3D view"
          :aria-pressed="results.ground !== undefined"
          @click="results.togglePlan"
        >
          <Rotate3d />
        </button>
      </HintTip>
      <HintTip v-if="showsResults && solver.canCut" text="Cut line" shortcut="U">
        <button
          class="icon-button"
          aria-label="Cut line"
          :aria-pressed="resultPointer.isCutting"
          @click="commands.run('cut')"
        >
          <Slice />
        </button>
      </HintTip>
      <HintTip text="Fit" shortcut="Z">
        <button class="icon-button" aria-label="Fit" @click="camera.fit"><Maximize /></button>
      </HintTip>
    </div>
    <div v-if="showsResults && solver.isStale && !solver.isSolving" class="outdated card" role="status">
      These results are from an earlier model.
      <button class="button primary" @click="commands.run('solve')"><RefreshCw />Solve again</button>
    </div>
    <p v-if="showsResults && results.factor && !solver.analysis.hasArbitraryScale" class="scale note">
      Displacements × {{ formatNumber(results.factor, 3) }}
    </p>
    <div class="foot">
      <EntryBar v-if="tool.name !== 'select'" />
      <p v-else-if="hint" class="hint card">{{ hint }}</p>
      <component :is="bar" v-else-if="showsResults && bar" />
    </div>
  </div>
</template>

<style scoped>
.stage {
  position: relative;
  height: 100%;
  overflow: hidden;
  background: var(--canvas);
}

.layer {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
}

.viewport {
  outline: 0;
  touch-action: none;
}

.stage:not(:hover) .viewport:focus-visible {
  outline: 1px solid var(--accent);
  outline-offset: -1px;
}

.aiming {
  cursor: crosshair;
}

.stale .picture {
  filter: grayscale(0.85);
  opacity: 0.5;
}

.corner {
  position: absolute;
  top: 10px;
  right: 10px;
  display: flex;
  gap: 1px;
  padding: 3px;
}

.outdated {
  position: absolute;
  top: 10px;
  left: 50%;
  display: flex;
  align-items: center;
  gap: 12px;
  padding: 4px 4px 4px 12px;
  transform: translateX(-50%);
  white-space: nowrap;
}

.scale {
  position: absolute;
  bottom: 8px;
  left: 12px;
  pointer-events: none;
}

.foot {
  position: absolute;
  right: 8px;
  bottom: 8px;
  left: 8px;
  display: flex;
  justify-content: center;
  pointer-events: none;
}

.foot > * {
  pointer-events: auto;
}

.hint {
  padding: 6px 12px;
}
</style>
