<script setup lang="ts">
import uPlot from 'uplot';
import 'uplot/dist/uPlot.min.css';
import { onBeforeUnmount, onMounted, useTemplateRef, watch } from 'vue';
import { formatNumber, formatOnScale } from '../../app/format';

export interface Series {
  label: string;
  values: (number | null)[];
  /** The name of a CSS variable of the theme, such as `--accent`. */
  colour: string;
  dashed?: boolean;
}

/** With `band`, the area between the first two series is filled. */
const props = defineProps<{
  title: string;
  x: number[];
  xLabel: string;
  series: Series[];
  logY?: boolean;
  wholeX?: boolean;
  dots?: boolean;
  band?: boolean;
}>();
const element = useTemplateRef('element');
let plot: uPlot | undefined;

const themeColour = (name: string): string => getComputedStyle(document.documentElement).getPropertyValue(name).trim();

function tickLabels(ticks: number[]): string[] {
  const largest = Math.max(...ticks.map(Math.abs));
  const step = Math.abs(ticks[1] - ticks[0]);
  const digits = Math.ceil(Math.log10(largest / step)) + 2 || 4;
  return ticks.map((tick) => formatOnScale(tick, largest, digits));
}

function draw(): void {
  plot?.destroy();
  plot = undefined;
  const { clientWidth: width = 0, clientHeight: height = 0 } = element.value ?? {};
  if (!element.value || !width || !height) return;
  const line = { stroke: themeColour('--border'), width: 1 };
  const axis = {
    stroke: themeColour('--muted'),
    font: '11px "Inter Variable"',
    grid: line,
    ticks: { show: false },
    gap: 4,
  };
  const isDecade = (tick: number): boolean => Math.abs(Math.log10(tick) - Math.round(Math.log10(tick))) < 1e-9;
  const xAxisOptions: uPlot.Axis = props.wholeX ? { incrs: [1, 2, 5, 10] } : {};
  const logAxis: uPlot.Axis = {
    values: (_, ticks) => ticks.map((tick) => (tick && isDecade(tick) ? formatNumber(tick) : '')),
    filter: (_, ticks) => ticks,
    grid: { ...line, filter: (_, ticks) => ticks.map((tick) => (isDecade(tick) ? tick : null)) },
  };
  const yAxisOptions = props.logY ? logAxis : {};
  const options: uPlot.Options = {
    width,
    height,
    padding: [8, 14, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, range: (_, least, most) => (props.wholeX ? [least - 0.2, most + 0.2] : [least, most]) },
      y: props.logY ? { distr: 3, range: (_, least, most) => uPlot.rangeLog(least / 1.3, 1.3 * most, 10, true) } : {},
    },
    axes: [
      {
        ...axis,
        size: 20,
        space: 44,
        values: (_, ticks) => tickLabels(ticks),
        ...xAxisOptions,
      },
      {
        ...axis,
        space: 24,
        size: (_, labels) => 12 + 6.6 * Math.max(3, ...(labels ?? []).map((label) => label?.length ?? 0)),
        values: (_, ticks) => tickLabels(ticks),
        ...yAxisOptions,
      },
    ],
    series: [
      {},
      ...props.series.map(({ colour, dashed }) => ({
        stroke: themeColour(colour),
        width: dashed ? 1 : 1.75,
        dash: dashed ? [4, 4] : undefined,
        points: { show: props.dots && !dashed, size: 6, fill: themeColour(colour) },
      })),
    ],
    bands: props.band ? [{ series: [1, 2], fill: `${themeColour('--accent')}26` }] : [],
  };
  plot = new uPlot(options, [props.x, ...props.series.map(({ values }) => values)], element.value);
}

const sizeObserver = new ResizeObserver(draw);
// A canvas does not follow the style sheet, so the chart is drawn again when the theme changes.
const themeObserver = new MutationObserver(draw);
onMounted(() => {
  if (element.value) sizeObserver.observe(element.value);
  themeObserver.observe(document.documentElement, { attributeFilter: ['data-theme'] });
});
onBeforeUnmount(() => {
  sizeObserver.disconnect();
  themeObserver.disconnect();
  plot?.destroy();
});
watch(() => [props.x, props.series], draw);
</script>

<template>
  <figure class="chart" role="img" :aria-label="title">
    <figcaption>
      <span class="clip"
        ><strong>{{ title }}</strong> <span class="muted">by {{ xLabel }}</span></span
      >
      <span class="spacer" />
      <span v-for="{ label, colour } in series" :key="label" class="key muted"
        ><i :style="{ background: `var(${colour})` }" />{{ label }}</span
      >
    </figcaption>
    <div class="plot"><div ref="element" /></div>
  </figure>
</template>

<style scoped>
.plot > div {
  position: absolute;
  inset: 0;
  overflow: hidden;
}
</style>
