// The labels on a picture of results, and where they go.
import type { Label, Marker } from '../drawing/labels';
import { toScreen, toWorld, type View } from '../drawing/view';
import { add, distance, type Point } from '../geometry/vector';
import type { BaseProbeEntry } from '../model/base-model';
import type { BaseProblem } from '../model/resolved';
import { formatOnRange, type ContourField, type Range } from '../result/contour';
import { UNIFORM_SPREAD } from '../result/field';
import type { Figure } from '../result/figure';
import type { QuantityRow } from '../result/quantity-row';

const SINGULAR = 'Singular point';
/**
 * A singular point is marked only if its value differs from the regular extreme by more than this fraction of the
 * largest magnitude in the colour range.
 */
const NOTICEABLE_EXCESS = 0.02;
/** The labels of two markers that are closer than this fraction of the part's size would overlap. */
const SHARED_LABEL_DISTANCE = 0.03;

/** Whether a probe looks at only some curves or regions. */
const isRestricted = (probe: BaseProbeEntry): boolean => 'on' in probe && probe.on !== undefined;

/**
 * The markers of the probes that read the displayed field, and of the field's extremes unless a probe already marks
 * them. `probed` is absent if the summary does not describe what is shown.
 */
export function markersOf(
  { model, probes, part }: BaseProblem,
  figure: Figure,
  contours: ContourField,
  range: Range,
  probed?: { rows: QuantityRow[]; field: string },
): Marker[] {
  const rows = probed?.rows ?? [];
  const fieldProbes = probes.filter((probe) => probe.field && probe.field.name === probed?.field);
  const found = fieldProbes.flatMap((probe) =>
    rows
      .filter((row) => row.probe === probe.name)
      .flatMap(({ quantity, value, range: spread, unit }) => {
        const at = probe.type === 'point' ? probe.at : quantity.at;
        const prefix = probe.type === 'max' ? 'Max ' : probe.type === 'min' ? 'Min ' : '';
        // Bounds are too long for a label. They can be left out, as the value has only the digits that the bounds
        // support.
        const margin = spread.startsWith('±') ? `${spread} ` : '';
        const text = quantity.singular ? SINGULAR : `${prefix}${value} ${margin}${unit}`;
        return at ? [{ at: figure.displace(at), text }] : [];
      }),
  );
  const { values, highest, lowest, regular } = contours;
  if (values[highest] - values[lowest] <= UNIFORM_SPREAD * contours.magnitude)
    return mergeSingularMarkers(found, part.size);
  for (const [type, label, node, outside] of [
    ['max', 'Max', highest, regular[1]],
    ['min', 'Min', lowest, regular[0]],
  ] as const) {
    if (fieldProbes.some((probe) => probe.type === type && !isRestricted(model.probes[probe.name]))) continue;
    found.push({
      at: figure.node(outside),
      text: `${label} ≈ ${formatOnRange(values[outside], range)} ${contours.unit}`,
    });
    // Noise beside a singular point can put the minimum of a magnitude there. Such a small difference is not marked.
    const isSingular =
      Math.abs(values[node] - values[outside]) > NOTICEABLE_EXCESS * Math.max(...contours.range.map(Math.abs));
    if (isSingular && !found.some(({ text }) => text === SINGULAR))
      found.push({ at: figure.node(node), text: SINGULAR });
  }
  return mergeSingularMarkers(found, part.size);
}

/** Merges the marker of a singular point with that of a regular peak next to it, as there is no room for two labels. */
function mergeSingularMarkers(markers: Marker[], size: number): Marker[] {
  const points = markers.filter(({ text }) => text === SINGULAR);
  const values = markers.filter(({ text }) => text !== SINGULAR);
  const isClose = (a: Marker, b: Marker): boolean => distance(a.at, b.at) < SHARED_LABEL_DISTANCE * size;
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

/** Each label goes where it hides the least: outside the part if possible, and away from the other markers. */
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
