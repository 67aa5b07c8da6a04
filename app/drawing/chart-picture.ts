import { layOutChart, type ChartSeries } from './chart';
import type { Point } from '../geometry/vector';
import { element } from './markup';
import { INKS, stroked, text, textWidth, type Picture } from './svg';

export interface Chart {
  /** The headings of the two axes. */
  across: string;
  up: string;
  /** Curves with one label share a colour. */
  curves: (ChartSeries & { label: string })[];
  logY?: boolean;
  /** Whether the x values are integers, such as pass numbers. Each point is then marked with a dot. */
  hasIntegerX?: boolean;
}

const CURVE_INKS = [INKS.accent, INKS.loads, INKS.supports];
const HEADER_HEIGHT = 22;
const FOOTER_HEIGHT = 18;

export function chartPicture({ across, up, curves, logY, hasIntegerX }: Chart, [width, height]: Point): Picture {
  const { plotArea, ticks, path, place } = layOutChart(curves, width, height - HEADER_HEIGHT - FOOTER_HEIGHT, logY);
  const [left, top, right, bottom] = plotArea;
  const labels = [...new Set(curves.map(({ label }) => label))];
  const inkOf = (label: string): string => CURVE_INKS[labels.indexOf(label) % CURVE_INKS.length];
  const dots = ({ x, y, label }: Chart['curves'][number]): string[] =>
    x
      .map((value, i) => place(value, y[i]))
      .map(([cx, cy]) => element('circle', { cx, cy, r: 2.6, fill: inkOf(label) }));
  const plot = [
    ...ticks[0]
      .filter(({ label }) => !hasIntegerX || Number.isInteger(Number(label)))
      .map(
        ({ at, label }) =>
          stroked(`M${at} ${top}V${bottom}`, INKS.grid) +
          text([at, bottom + 15], label, { 'text-anchor': 'middle', fill: INKS.muted }),
      ),
    ...ticks[1].map(
      ({ at, label }) =>
        stroked(`M${left} ${at}H${right}`, INKS.grid) +
        text([left - 6, at + 4], label, { 'text-anchor': 'end', fill: INKS.muted }),
    ),
    stroked(`M${left} ${top}V${bottom}H${right}`, INKS.rule),
    ...curves
      .toReversed()
      .flatMap((curve) => [stroked(path(curve), inkOf(curve.label), 1.5), ...(hasIntegerX ? dots(curve) : [])]),
  ];
  let legendLeft = right;
  const legend = (labels.length > 1 ? labels.toReversed() : []).map((label) => {
    legendLeft -= textWidth(label) + 28;
    return (
      stroked(`M${legendLeft + 8} 11h14`, inkOf(label), 2) + text([legendLeft + 27, 15], label, { fill: INKS.muted })
    );
  });
  const body = [
    text([4, 15], up, { 'font-weight': 'bold' }),
    ...legend,
    element('g', { transform: `translate(0 ${HEADER_HEIGHT})` }, ...plot),
    text([(left + right) / 2, height - 5], across, { 'text-anchor': 'middle' }),
  ];
  return { width, height, body: body.join('') };
}
