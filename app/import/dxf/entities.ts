// The curves of one entity, by the group codes of Autodesk's DXF reference.
import { InputError } from '../../errors';
import { sliceSpline, type Spline } from '../../geometry/spline';
import { distance, leftNormal, positiveAngle, scale, TURN, type Point } from '../../geometry/vector';
import { HIGHEST_SPLINE_DEGREE } from '../../model/schema';
import { bulged, mapped, scaling, type Affine, type Shape } from '../common/primitives';
import { splineThrough } from './fit-points';
import type { DxfRecord } from './records';

export interface Entity {
  record: DxfRecord;
  /** Of an old polyline. */
  vertices: DxfRecord[];
}

export const TILTED = 'Entities out of the xy plane';
const CLOSED = 1;
const SPACE_CURVE = 8;
const SURFACE = 16 | 64;
const FRAME_VERTEX = 16;

/** 1 if the entity's plane faces up, −1 if down, and 0 if it is tilted. */
function facing(record: DxfRecord): number {
  const x = record.number(210);
  const y = record.number(220);
  const z = record.number(230, 1);
  return Math.hypot(x, y) > 1e-6 * Math.abs(z) ? 0 : z < 0 ? -1 : 1;
}

/** From the entity's own coordinates. By the arbitrary axis rule, facing down mirrors x. */
export function ownPlane(record: DxfRecord): Affine | undefined {
  return facing(record) ? scaling(facing(record), 1) : undefined;
}

/** Equal angles, or ones a whole turn apart but for rounding, make a full curve. */
function sweepOf(start: number, end: number): number {
  const sweep = positiveAngle(end - start);
  return Math.abs(end - start) > 1 && Math.min(sweep, TURN - sweep) < 1e-5 ? TURN : sweep || TURN;
}

function arc(record: DxfRecord): Shape[] {
  const [start, end] = [record.number(50), record.number(51, 360)].map((angle) => (angle * TURN) / 360);
  const u: Point = [Math.abs(record.number(40)), 0];
  return [{ kind: 'conic', center: record.point(10), u, v: leftNormal(u), start, sweep: sweepOf(start, end) }];
}

function ellipse(record: DxfRecord): Shape[] {
  const u = record.point(11);
  const start = record.number(41);
  const v = scale(leftNormal(u), facing(record) * record.number(40, 1));
  return [{ kind: 'conic', center: record.point(10), u, v, start, sweep: sweepOf(start, record.number(42, TURN)) }];
}

function chained(corners: { at: Point; bulge: number }[], isClosed: boolean): Shape[] {
  return corners
    .slice(0, isClosed ? undefined : -1)
    .map(({ at, bulge }, i) => ({ at, bulge, next: corners[(i + 1) % corners.length].at }))
    .filter(({ at, next }) => distance(at, next) > 0)
    .map(({ at, bulge, next }) => bulged(at, next, bulge));
}

function lightPolyline(record: DxfRecord): Shape[] {
  const corners = record.points(10).map((at) => ({ at, bulge: 0 }));
  let corner = -1;
  record.tags.forEach(({ code }, index) => {
    if (code === 10) corner++;
    if (code === 42 && corner >= 0) corners[corner].bulge = record.numberAt(index);
  });
  return chained(corners, record.has(CLOSED));
}

function polyline({ record, vertices }: Entity): Shape[] {
  const onCurve = vertices.filter((vertex) => !vertex.has(FRAME_VERTEX));
  return chained(
    onCurve.map((vertex) => ({ at: vertex.point(10), bulge: vertex.number(42) })),
    record.has(CLOSED),
  );
}

function fitted(record: DxfRecord): Spline | undefined {
  const given = record.points(11);
  const points = [...given, ...given.slice(0, Number(record.has(CLOSED)))].filter(
    (point, i, all) => !i || distance(point, all[i - 1]) > 0,
  );
  return points.length < 2
    ? undefined
    : splineThrough(points, record.has(CLOSED), [record.point(12), record.point(13)]);
}

function controlled(record: DxfRecord): Spline | undefined {
  const degree = record.number(71, 3);
  const controls = record.points(10);
  const knots = record.numbers(40);
  const given = record.numbers(41);
  const weights = given.length ? given : controls.map(() => 1);
  const isSound =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= Math.min(HIGHEST_SPLINE_DEGREE, controls.length - 1) &&
    knots.length === controls.length + degree + 1 &&
    knots.every((knot, i) => !(knot < knots[i - 1])) &&
    knots[degree] < knots[controls.length] &&
    weights.length === controls.length &&
    weights.every((weight) => weight > 0);
  return isSound ? { degree, controls, knots, weights } : undefined;
}

/** In pieces that end on their outer control points, and are parted where a knot breaks the curve. */
function spline(record: DxfRecord): Shape[] {
  const whole = controlled(record) ?? fitted(record);
  if (!whole)
    throw new InputError(
      `The spline on line ${record.line} has knots, weights and points that do not fit together; draw it again.`,
    );
  const { degree, knots, controls } = whole;
  const first = knots[degree];
  const last = knots[controls.length];
  const breaks = knots.filter((knot, i) => knot > first && knot < last && knot === knots[i + degree]);
  const stops = [...new Set([first, ...breaks, last])].map((knot) => (knot - first) / (last - first));
  return stops.slice(1).map((stop, i) => ({ kind: 'spline', ...sliceSpline(whole, stops[i], stop) }));
}

/** Text says why there are none. */
export function shapesOf(entity: Entity): Shape[] | string {
  const { record } = entity;
  const inPlane = (shapes: Shape[]): Shape[] | string => {
    const plane = ownPlane(record);
    return plane ? shapes.map((shape) => mapped(plane, shape)) : TILTED;
  };
  switch (record.type) {
    case 'LINE':
      return [{ kind: 'line', from: record.point(10), to: record.point(11) }];
    case 'ARC':
    case 'CIRCLE':
      return inPlane(arc(record));
    case 'ELLIPSE':
      return facing(record) ? ellipse(record) : TILTED;
    case 'LWPOLYLINE':
      return inPlane(lightPolyline(record));
    case 'POLYLINE':
      if (record.has(SURFACE)) return 'Polygon meshes';
      return record.has(SPACE_CURVE) ? polyline(entity) : inPlane(polyline(entity));
    case 'SPLINE':
      return spline(record);
    case 'REGION':
    case '3DSOLID':
      return `${record.type} entities, which must be exploded to curves first`;
    default:
      return `${record.type.slice(0, 40)} entities`;
  }
}
