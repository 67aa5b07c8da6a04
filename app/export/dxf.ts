import { DxfWriter, point3d, SplineFlags, Units, type vec3_t } from '@tarikjabiri/dxf';
import {
  angleOf,
  direction,
  distance,
  positiveAngle,
  rotate,
  scale,
  subtract,
  TURN,
  type Point,
} from '../geometry/vector';
import type { Drawing } from '../model/drawing';
import type { UnitSystem } from '../units';

const UNITS: Record<UnitSystem, Units> = {
  'mm-N': Units.Millimeters,
  'm-N': Units.Meters,
  'in-lbf': Units.Inches,
  none: Units.Unitless,
};
const LAYERS = { Outline: 7, Inner: 3 };

const toPoint3d = ([x, y]: Point): vec3_t => point3d(x, y, 0);

function addCurve(dxf: DxfWriter, drawing: Drawing, name: string, options: { layerName: string }): unknown {
  const { values } = drawing;
  const entry = drawing.model.curves[name];
  const from = drawing.curve(name).at(0);
  const to = drawing.curve(name).at(1);
  if (entry.type === 'line') return dxf.addLine(toPoint3d(from), toPoint3d(to), options);
  if (entry.type === 'spline') {
    const knots = entry.knots.map((knot) => values.number(knot, 'number', []));
    const weights = entry.weights?.map((weight) => values.number(weight, 'number', []));
    const controlPoints = entry.controls.map((control) => toPoint3d(drawing.position(control, [])));
    const flags = SplineFlags.Planar | (weights ? SplineFlags.Rational : 0);
    return dxf.addSpline({ controlPoints, degreeCurve: entry.degree, knots, weights, flags }, options);
  }
  const center = drawing.position(entry.center, []);
  const isWhole = distance(from, to) === 0;
  if (entry.type !== 'ellipse') {
    const [start, end] = [from, to].map((at) => (positiveAngle(angleOf(subtract(at, center))) * 360) / TURN);
    const radius = distance(from, center);
    return isWhole
      ? dxf.addCircle(toPoint3d(center), radius, options)
      : dxf.addArc(toPoint3d(center), radius, start, end, options);
  }
  // DXF wants the longer axis first.
  const radii = values.pair(entry.radii, 'length', []);
  const angle = values.number(entry.angle ?? 0, 'angle', []) + (radii[0] < radii[1] ? TURN / 4 : 0);
  const major = Math.max(...radii);
  const minor = Math.min(...radii);
  const [start, end] = [from, to]
    .map((at) => rotate(subtract(at, center), -angle))
    .map(([x, y]) => positiveAngle(angleOf([x / major, y / minor])));
  return dxf.addEllipse(
    toPoint3d(center),
    toPoint3d(scale(direction(angle), major)),
    minor / major,
    isWhole ? 0 : start,
    isWhole ? TURN : end,
    options,
  );
}

/** Writes every curve exactly. The curves that bound no region go on a separate layer. */
export function dxfOf(drawing: Drawing): string {
  const { units, curves, regions } = drawing.model;
  const dxf = new DxfWriter();
  dxf.setUnits(UNITS[units]);
  for (const [layer, colour] of Object.entries(LAYERS)) dxf.addLayer(layer, colour, 'Continuous');
  const boundaryCurves = new Set(
    Object.values(regions).flatMap(({ outline, holes = [] }) => [outline, ...holes].flat()),
  );
  for (const name of Object.keys(curves))
    addCurve(dxf, drawing, name, { layerName: boundaryCurves.has(name) ? 'Outline' : 'Inner' });
  return dxf.stringify();
}
