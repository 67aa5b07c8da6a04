// Reads the curves of one DXF entity. The numbers are the group codes of Autodesk's DXF reference.
import { InputError } from '../../errors';
import { sliceSpline, type Spline } from '../../geometry/spline';
import { distance, leftNormal, positiveAngle, scale, TURN, type Point } from '../../geometry/vector';
import { HIGHEST_SPLINE_DEGREE } from '../../model/keys';
import { shortened } from '../common/numbers';
import { arcFromBulge, mapPrimitive, scaling, type Affine, type Primitive } from '../common/primitives';
import { splineThrough } from './fit-points';
import type { DxfRecord } from './records';

type EntityGeometry = { primitives: Primitive[] } | { skippedAs: string };

export interface DxfEntity {
  record: DxfRecord;
  /** The VERTEX records that follow a POLYLINE. Other entities have none. */
  vertices: DxfRecord[];
}

/** The note for entities that are skipped because their plane is tilted. */
export const TILTED = 'Entities out of the xy plane';
/** The flags of group code 70. */
const CLOSED = 1;
const SPACE_CURVE = 8;
const SURFACE = 16 | 64;
const SPLINE_CONTROL_VERTEX = 16;
/**
 * An entity counts as lying in the xy plane if the angle between its normal and the z axis is below this, in radians.
 * Such an angle is rounding error in the file.
 */
const TILT_TOLERANCE = 1e-6;
/** A sweep within this angle of a full turn counts as a full turn, since files often give 2π with only six decimals. */
const FULL_TURN_TOLERANCE = 1e-5;

/** 1 if the entity's plane faces up, −1 if down, and 0 if it is tilted. */
function facing(record: DxfRecord): number {
  const x = record.number(210);
  const y = record.number(220);
  const z = record.number(230, 1);
  return Math.hypot(x, y) > TILT_TOLERANCE * Math.abs(z) ? 0 : z < 0 ? -1 : 1;
}

/**
 * The map from the entity's own coordinates to the drawing's, or undefined if the entity is tilted. By the arbitrary
 * axis algorithm of DXF, an entity that faces down is mirrored in x.
 */
export function ownPlane(record: DxfRecord): Affine | undefined {
  return facing(record) ? scaling(facing(record), 1) : undefined;
}

/** The angle from start to end. Equal angles give a full turn, and so do angles that differ by a rounded full turn. */
function sweepOf(start: number, end: number): number {
  const sweep = positiveAngle(end - start);
  return Math.abs(end - start) > 1 && Math.min(sweep, TURN - sweep) < FULL_TURN_TOLERANCE ? TURN : sweep || TURN;
}

function arc(record: DxfRecord): Primitive[] {
  const start = (record.number(50) * TURN) / 360;
  const end = (record.number(51, 360) * TURN) / 360;
  const u: Point = [Math.abs(record.number(40)), 0];
  return [{ kind: 'conic', center: record.point(10), u, v: leftNormal(u), start, sweep: sweepOf(start, end) }];
}

function ellipse(record: DxfRecord): Primitive[] {
  const u = record.point(11);
  const start = record.number(41);
  const v = scale(leftNormal(u), facing(record) * record.number(40, 1));
  return [{ kind: 'conic', center: record.point(10), u, v, start, sweep: sweepOf(start, record.number(42, TURN)) }];
}

function polylinePrimitives(corners: { at: Point; bulge: number }[], isClosed: boolean): Primitive[] {
  return corners
    .slice(0, isClosed ? undefined : -1)
    .map(({ at, bulge }, i) => ({ at, bulge, next: corners[(i + 1) % corners.length].at }))
    .filter(({ at, next }) => distance(at, next) > 0)
    .map(({ at, bulge, next }) => arcFromBulge(at, next, bulge));
}

function lightweightPolyline(record: DxfRecord): Primitive[] {
  const corners = record.points(10).map((at) => ({ at, bulge: 0 }));
  let corner = -1;
  record.tags.forEach(({ code }, index) => {
    if (code === 10) corner++;
    if (code === 42 && corner >= 0) corners[corner].bulge = record.numberAt(index);
  });
  return polylinePrimitives(corners, record.has(CLOSED));
}

function polyline({ record, vertices }: DxfEntity): Primitive[] {
  const onCurve = vertices.filter((vertex) => !vertex.has(SPLINE_CONTROL_VERTEX));
  return polylinePrimitives(
    onCurve.map((vertex) => ({ at: vertex.point(10), bulge: vertex.number(42) })),
    record.has(CLOSED),
  );
}

function splineOfFitPoints(record: DxfRecord): Spline | undefined {
  const fitPoints = record.points(11);
  const points = [...fitPoints, ...fitPoints.slice(0, Number(record.has(CLOSED)))].filter(
    (point, i, all) => !i || distance(point, all[i - 1]) > 0,
  );
  return points.length < 2
    ? undefined
    : splineThrough(points, record.has(CLOSED), [record.point(12), record.point(13)]);
}

function splineOfControlPoints(record: DxfRecord): Spline | undefined {
  const degree = record.number(71, 3);
  const controls = record.points(10);
  const knots = record.numbers(40);
  const fileWeights = record.numbers(41);
  const weights = fileWeights.length ? fileWeights : controls.map(() => 1);
  const isValid =
    Number.isInteger(degree) &&
    degree >= 1 &&
    degree <= Math.min(HIGHEST_SPLINE_DEGREE, controls.length - 1) &&
    knots.length === controls.length + degree + 1 &&
    knots.every((knot, i) => !(knot < knots[i - 1])) &&
    knots[degree] < knots[controls.length] &&
    weights.length === controls.length &&
    weights.every((weight) => weight > 0);
  return isValid ? { degree, controls, knots, weights } : undefined;
}

/**
 * Returns a spline as clamped pieces, which end on their outer control points. It is split where a knot makes it
 * discontinuous.
 */
function spline(record: DxfRecord): Primitive[] {
  const whole = splineOfControlPoints(record) ?? splineOfFitPoints(record);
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

/** Returns the curves of an entity, or the note under which the entity is reported as skipped. */
export function primitivesOf(entity: DxfEntity): EntityGeometry {
  const { record } = entity;
  const inPlane = (primitives: Primitive[]): EntityGeometry => {
    const plane = ownPlane(record);
    return plane
      ? { primitives: primitives.map((primitive) => mapPrimitive(plane, primitive)) }
      : { skippedAs: TILTED };
  };
  switch (record.type) {
    case 'LINE':
      return { primitives: [{ kind: 'line', from: record.point(10), to: record.point(11) }] };
    case 'ARC':
    case 'CIRCLE':
      return inPlane(arc(record));
    case 'ELLIPSE':
      return facing(record) ? { primitives: ellipse(record) } : { skippedAs: TILTED };
    case 'LWPOLYLINE':
      return inPlane(lightweightPolyline(record));
    case 'POLYLINE':
      if (record.has(SURFACE)) return { skippedAs: 'Polygon meshes' };
      return record.has(SPACE_CURVE) ? { primitives: polyline(entity) } : inPlane(polyline(entity));
    case 'SPLINE':
      return { primitives: spline(record) };
    case 'REGION':
    case '3DSOLID':
      return { skippedAs: `${record.type} entities, which must be exploded to curves first` };
    default:
      return { skippedAs: `${shortened(record.type)} entities` };
  }
}
