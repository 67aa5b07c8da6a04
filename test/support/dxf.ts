// Builds small DXF drawings from their group codes and values.
const tags = (...pairs) => pairs.flat(Infinity);
const at = (code, [x, y]) => [code, x, code + 10, y];

export const entity = (type, ...rest) => tags(0, type, rest);
export const line = (from, to, ...rest) => entity('LINE', at(10, from), at(11, to), rest);
export const circle = (center, radius, ...rest) => entity('CIRCLE', at(10, center), 40, radius, rest);
export const arc = (center, radius, start, end, ...rest) =>
  entity('ARC', at(10, center), 40, radius, 50, start, 51, end, rest);
export const ellipse = (center, major, ratio, start, end, ...rest) =>
  entity('ELLIPSE', at(10, center), at(11, major), 40, ratio, 41, start, 42, end, rest);
/** A corner's third number is its bulge. */
const corner = ([x, y, bulge]) => [at(10, [x, y]), bulge ? [42, bulge] : []];
export const lightPolyline = (corners, ...rest) =>
  entity('LWPOLYLINE', 90, corners.length, 70, 1, corners.map(corner), rest);
export const polyline = (corners, ...rest) =>
  tags(
    entity('POLYLINE', 66, 1, 70, 1, rest),
    corners.map((each) => entity('VERTEX', corner(each))),
    0,
    'SEQEND',
  );
export const spline = ({ degree = 3, controls = [], knots = [], weights = [], fit = [], flags = 8 }) =>
  entity(
    'SPLINE',
    70,
    flags,
    71,
    degree,
    knots.map((knot) => [40, knot]),
    weights.map((weight) => [41, weight]),
    controls.map((each) => at(10, each)),
    fit.map((each) => at(11, each)),
  );
export const insert = (name, place, ...rest) => entity('INSERT', 2, name, at(10, place), rest);
export const block = (name, base, ...entities) => tags(entity('BLOCK', 2, name, at(10, base)), entities, 0, 'ENDBLK');
export const layer = (name, ...rest) => entity('LAYER', 2, name, rest);

export const cornersOf = ([x0, y0, x1, y1]) => [
  [x0, y0],
  [x1, y0],
  [x1, y1],
  [x0, y1],
];
export const box = (extent, ...rest) => lightPolyline(cornersOf(extent), rest);
export const lines = (corners) => corners.slice(1).map((to, i) => line(corners[i], to));

export function dxfText(entities, { header = [9, '$INSUNITS', 70, 4], tables = [], blocks = [] } = {}) {
  const section = (name, content) => [0, 'SECTION', 2, name, content, 0, 'ENDSEC'];
  return `${tags(section('HEADER', header), section('TABLES', tables), section('BLOCKS', blocks), section('ENTITIES', entities), 0, 'EOF').join('\n')}\n`;
}

/** A plate of 100 by 50 with a hole of radius 10. The drawing has a gap, a duplicated line, a centre line and text. */
export const UNTIDY = [
  lines([
    [0, 0],
    [100, 0],
    [100, 49.999],
  ]),
  lines([
    [100, 50],
    [0, 50],
    [0, 0],
    [60, 0],
  ]),
  circle([30, 25], 10, 8, 'Holes'),
  line([-5, 25], [105, 25], 6, 'CENTER'),
  line([70, 10], [80, 30]),
  entity('TEXT', 1, 'Plate'),
];
