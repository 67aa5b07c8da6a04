// The layout of a chart, in SVG coordinates. The x values of a curve need not be monotonic.
import type { Point } from '../geometry/vector';
import { formatNumber, formatOnScale, roundStep } from '../format';
import { polyline } from './view';

export interface ChartSeries {
  x: readonly number[];
  y: readonly number[];
}

export interface Tick {
  at: number;
  label: string;
}

export interface ChartLayout {
  /** Left, top, right and bottom of the plotting area. */
  plotArea: [number, number, number, number];
  ticks: [Tick[], Tick[]];
  place(x: number, y: number): Point;
  path(curve: ChartSeries): string;
}

/** Values that differ by less than this fraction of their magnitude count as constant, apart from rounding error. */
const CONSTANT_SPREAD = 1e-7;

function axisOver(
  values: readonly number[],
  count: number,
  isPadded: boolean,
): { least: number; most: number; ticks: number[] } {
  const low = values.reduce((least, value) => Math.min(least, value), values[0] ?? 0);
  const high = values.reduce((most, value) => Math.max(most, value), values[0] ?? 0);
  const size = Math.max(-low, high);
  // Constant values get a wider range, so that they appear as a horizontal line despite rounding error.
  const [from, to] =
    high - low > CONSTANT_SPREAD * size ? [low, high] : [low - (size || 1) / 10, high + (size || 1) / 10];
  const step = roundStep((to - from) / Math.max(2, count));
  const first = from / step;
  const last = to / step;
  const [start, end] = isPadded
    ? [Math.floor(first + 0.02), Math.ceil(last - 0.02)]
    : [Math.ceil(first - 1e-6), Math.floor(last + 1e-6)];
  const ticks = Array.from({ length: end - start + 1 }, (_, i) => (start + i) * step);
  return { least: Math.min(from, start * step), most: Math.max(to, end * step), ticks };
}

/** A logarithmic axis spans at most this many decades. Smaller values are drawn at the bottom. */
const MAX_DECADES = 5;

function decadesOver(values: readonly number[]): ReturnType<typeof axisOver> {
  const logs = values.filter((value) => value > 0).map(Math.log10);
  const most = Math.ceil(logs.length ? Math.max(...logs) : 0);
  const least = Math.min(most - 1, Math.max(most - MAX_DECADES, Math.floor(Math.min(...logs))));
  return { least, most, ticks: Array.from({ length: most - least + 1 }, (_, i) => least + i) };
}

export function layOutChart(curves: readonly ChartSeries[], width: number, height: number, logY = false): ChartLayout {
  const across = axisOver(
    curves.flatMap(({ x }) => x),
    width / 70,
    false,
  );
  const ys = curves.flatMap(({ y }) => y);
  const up = logY ? decadesOver(ys) : axisOver(ys, height / 34, true);
  const level = (y: number): number => (logY ? Math.max(up.least, Math.log10(y)) : y);
  const labelsOf = ({ least, most, ticks }: typeof up): string[] => {
    const scale = Math.max(-least, most);
    return ticks.map((tick) =>
      formatOnScale(tick, scale, 3 + Math.max(0, Math.ceil(Math.log10(scale / (most - least))))),
    );
  };
  const xLabels = labelsOf(across);
  const yLabels = logY ? up.ticks.map((tick) => formatNumber(10 ** tick)) : labelsOf(up);
  const left = 12 + 6.6 * Math.max(...yLabels.map(({ length }) => length));
  const top = 8;
  const right = width - 16;
  const bottom = height - 20;
  const place = (x: number, y: number): Point => [
    left + ((x - across.least) * (right - left)) / (across.most - across.least),
    bottom - ((level(y) - up.least) * (bottom - top)) / (up.most - up.least),
  ];
  return {
    plotArea: [left, top, right, bottom],
    ticks: [
      across.ticks.map((tick, i) => ({ at: place(tick, 1)[0], label: xLabels[i] })),
      up.ticks.map((tick, i) => ({ at: place(0, logY ? 10 ** tick : tick)[1], label: yLabels[i] })),
    ],
    place,
    path: ({ x, y }) => polyline(x.map((value, i) => place(value, y[i]))),
  };
}
