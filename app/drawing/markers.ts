// The labels on a picture of results, and where they go.
import { add, distance, type Point } from '../geometry/vector';
import type { Problem } from '../model/problem';
import type { Figure } from '../result/figure';
import { quantityRows } from '../result/rows';
import { formatOnRange, type Range, type Shade } from '../result/shade';
import type { Summary } from '../result/summary';
import type { Glyph } from './pen';
import { toScreen, toWorld, type View } from './view';

export interface Marker {
  at: Point;
  text: string;
}

/** In the picture. The text lies on the side that `away` points to. */
export interface Label extends Marker {
  away: Point;
}

const SINGULAR = 'Singular point';

/** The probes of a field, if it is one that a summary speaks for, then its extremes wherever no probe does. */
export function markersOf(
  { model, probes, part }: Problem,
  figure: Figure,
  shade: Shade,
  range: Range,
  probed?: { summary: Summary; field: string },
): Marker[] {
  const rows = probed ? quantityRows(model, probed.summary) : [];
  const own = probes.filter((probe) => 'field' in probe && probe.field.name === probed?.field);
  const found = own.flatMap((probe) =>
    rows
      .filter((row) => row.probe === probe.name)
      .flatMap(({ quantity, value, range: spread, unit }) => {
        const at = probe.type === 'point' ? probe.at : quantity.at;
        const prefix = probe.type === 'max' ? 'Max ' : probe.type === 'min' ? 'Min ' : '';
        // Bounds are too long for a label, and the value has only the digits that they support.
        const margin = spread.startsWith('±') ? `${spread} ` : '';
        const text = quantity.singular ? SINGULAR : `${prefix}${value} ${margin}${unit}`;
        return at ? [{ at: figure.displace(at), text }] : [];
      }),
  );
  const { values, highest, lowest, regular } = shade;
  if (values[highest] - values[lowest] <= 1e-5 * shade.magnitude) return joined(found, part.size);
  for (const [type, label, node, outside] of [
    ['max', 'Max', highest, regular[1]],
    ['min', 'Min', lowest, regular[0]],
  ] as const) {
    if (own.some((probe) => probe.type === type && !(model.probes[probe.name] as { on?: string[] }).on)) continue;
    found.push({ at: figure.node(outside), text: `${label} ≈ ${formatOnRange(values[outside], range)} ${shade.unit}` });
    // Noise beside a singular point can make the least of a magnitude there, which is nothing to point out.
    const isSingular = Math.abs(values[node] - values[outside]) > 0.02 * Math.max(...shade.range.map(Math.abs));
    if (isSingular && !found.some(({ text }) => text === SINGULAR))
      found.push({ at: figure.node(node), text: SINGULAR });
  }
  return joined(found, part.size);
}

/** A singular point that has the regular peak beside it shares that one's label, as there is no room for two. */
function joined(markers: Marker[], size: number): Marker[] {
  const [points, values] = [true, false].map((wanted) => markers.filter(({ text }) => (text === SINGULAR) === wanted));
  const isClose = (a: Marker, b: Marker): boolean => distance(a.at, b.at) < 0.03 * size;
  return [
    ...values.map((marker) =>
      points.some((point) => isClose(point, marker))
        ? { ...marker, text: `${marker.text.trim()}, beside a singular point` }
        : marker,
    ),
    ...points.filter((point) => !values.some((marker) => isClose(point, marker))),
  ];
}

const DIRECTIONS: Point[] = [
  [1, -1],
  [1, 1],
  [-1, -1],
  [-1, 1],
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
];

/** Each label goes where it hides the least: off the part if it can, and clear of the other markers. */
export function placeMarkers(view: View, markers: readonly Marker[], figure: Figure): Label[] {
  const taken: Point[] = [];
  const dots = markers.map(({ at }) => toScreen(view, at));
  return markers.map(({ text }, index) => {
    const at = dots[index];
    const centreFor = ([x, y]: Point): Point => add(at, [x * (3.2 * text.length + 12), y * 16]);
    const cost = (away: Point): number => {
      const [x, y] = centreFor(away);
      const hidden = [-3, 0, 3].filter((step) =>
        figure.locator.find(toWorld(view, [x + step * text.length, y])),
      ).length;
      const clashes = taken.filter(
        (other) => Math.abs(other[0] - x) < 6.4 * text.length && Math.abs(other[1] - y) < 21,
      ).length;
      const covered = dots.filter(
        (dot) => dot !== at && Math.abs(dot[0] - x) < 3.2 * text.length + 9 && Math.abs(dot[1] - y) < 14,
      ).length;
      return (
        hidden + 4 * (clashes + covered) + (x < 110 || x > view.width - 60 || y < 12 || y > view.height - 12 ? 4 : 0)
      );
    };
    const away = DIRECTIONS.reduce((best, each) => (cost(each) < cost(best) ? each : best));
    taken.push(centreFor(away));
    return { at, away, text };
  });
}

/** Labels that would cover each other are stacked. */
export function placeGlyphLabels(glyphs: readonly Glyph[]): Map<Glyph, Omit<Label, 'text'>> {
  const placed = new Map<Glyph, Omit<Label, 'text'>>();
  for (const glyph of glyphs) {
    if (!glyph.label) continue;
    let { at } = glyph.label;
    const covers = (other: { at: Point }): boolean =>
      Math.abs(other.at[0] - at[0]) < 70 && Math.abs(other.at[1] - at[1]) < 15;
    while ([...placed.values()].some(covers)) at = [at[0], at[1] + (glyph.label.away[1] < -0.5 ? -16 : 16)];
    placed.set(glyph, { ...glyph.label, at });
  }
  return placed;
}

/** The box of a label whose text is this wide. */
export function labelBox(
  view: View,
  { at: [x, y], away: [dx, dy] }: Label,
  textWidth: number,
): Record<'x' | 'y' | 'width' | 'height', number> {
  const width = textWidth + 12;
  const height = 20;
  const reach = Math.max(Math.abs(dx), Math.abs(dy)) || 1;
  const left = x + (dx / reach) * (width / 2 + 6) - width / 2;
  const top = y + (dy / reach) * (height / 2 + 6) - height / 2;
  const isInView = x > 0 && x < view.width && y > 0 && y < view.height;
  return { x: isInView ? Math.max(2, Math.min(left, view.width - width - 2)) : left, y: top, width, height };
}
