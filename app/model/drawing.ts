import { errorAt } from '../errors';
import type { Values } from '../expression/values';
import { formatNumber } from '../format';
import { ellipticArc, line, withExactEnds, type Curve } from '../geometry/curve';
import { curveLength, nearlyStraightPieces } from '../geometry/pieces';
import { splineCurve } from '../geometry/spline';
import { distance, type Point } from '../geometry/vector';
import { own, suggest } from '../names';
import type { BaseModel, CurveEntry, EntityKind, Position } from './base-model';

/** How far a curve may miss its end points, relative to its size: enough for coordinates typed to four digits. */
const END_TOLERANCE = 1e-3;
const COLLECTIONS = { point: 'points', curve: 'curves', region: 'regions' } as const;

/** The points and curves of a model, evaluated on demand. */
export class Drawing {
  /** A sketch edits the model in place, so each cached curve is kept with the data that it was built from. */
  private readonly curves = new Map<string, { source: string; curve: Curve }>();

  constructor(
    readonly model: BaseModel,
    readonly values: Values,
  ) {}

  kindOf(name: string): EntityKind | undefined {
    return (['point', 'curve', 'region'] as const).find((kind) => Object.hasOwn(this.model[COLLECTIONS[kind]], name));
  }

  /** Returns the kind of entity that has this name. Throws an InputError unless it is one of `kinds`. */
  expect(name: string, kinds: readonly EntityKind[], path: string[]): EntityKind {
    const kind = this.kindOf(name);
    if (kind && kinds.includes(kind)) return kind;
    const wanted = kinds.join(' or ');
    if (kind) throw errorAt(path, `"${name}" is a ${kind}; name a ${wanted} instead.`);
    const candidates = kinds.flatMap((each) => Object.keys(this.model[COLLECTIONS[each]]));
    candidates.push(...Object.keys(this.model.groups));
    throw errorAt(path, `there is no ${wanted} "${name}"; ${suggest(name, candidates)}`);
  }

  /** Points, curves and regions share one set of names. */
  checkUnique(name: string, kind: EntityKind): void {
    const first = this.kindOf(name);
    if (first !== kind) throw errorAt([COLLECTIONS[kind], name], `the name is also that of a ${first}; rename one.`);
  }

  checkGroup(name: string): void {
    const kind = this.kindOf(name);
    if (kind) throw errorAt(['groups', name], `the name is also that of a ${kind}; rename one.`);
  }

  position(position: Position, path: string[]): Point {
    if (typeof position !== 'string') return this.values.pair(position, 'length', path);
    this.expect(position, ['point'], path);
    return this.values.pair(this.model.points[position], 'length', ['points', position]);
  }

  curve(name: string): Curve {
    const entry = own(this.model.curves, name) as CurveEntry;
    const named = Object.values(entry)
      .flat()
      .map((value) => typeof value === 'string' && own(this.model.points, value));
    const source = JSON.stringify([entry, named]);
    const known = this.curves.get(name);
    if (known?.source === source) return known.curve;
    const curve = this.build(entry, ['curves', name]);
    // This throws for a curve that cannot be divided into smooth pieces, before anything tries to draw the curve.
    nearlyStraightPieces(curve);
    this.curves.set(name, { source, curve });
    return curve;
  }

  private build(entry: CurveEntry, path: string[]): Curve {
    const { values } = this;
    const at = (position: Position, key: string): Point => this.position(position, [...path, key]);
    if (entry.type === 'circle') {
      const radius = values.positive(entry.radius, 'length', [...path, 'radius']);
      return closed(ellipticArc({ center: at(entry.center, 'center'), radii: [radius, radius], angle: 0 }));
    }
    if (entry.type === 'ellipse') {
      const [a, b] = entry.radii.map((radius) => values.positive(radius, 'length', [...path, 'radii']));
      const angle = values.number(entry.angle ?? 0, 'angle', [...path, 'angle']);
      const ellipse = { center: at(entry.center, 'center'), radii: [a, b] as const, angle };
      if (entry.from === undefined && entry.to === undefined) return closed(ellipticArc(ellipse));
      if (entry.from === undefined || entry.to === undefined) {
        throw errorAt(path, 'only one end is given; give both "from" and "to", or neither for a whole ellipse.');
      }
      const ends = [at(entry.from, 'from'), at(entry.to, 'to')] as const;
      return fitToEnds(ellipticArc(ellipse, ends), ends, [entry.from, entry.to], path, Math.max(a, b));
    }
    const ends = [at(entry.from, 'from'), at(entry.to, 'to')] as const;
    if (entry.type === 'spline') {
      const spline = this.spline(entry, path);
      return fitToEnds(spline, ends, [entry.from, entry.to], path, Infinity);
    }
    if (entry.type === 'line') {
      if (distance(...ends) > 0) return line(...ends);
      throw errorAt(path, 'the line has no length; move one of its ends or remove it.', ends[0]);
    }
    const center = at(entry.center, 'center');
    const radius = distance(center, ends[0]);
    if (radius === 0) throw errorAt(path, `the centre lies on "${entry.from}"; move the centre.`, center);
    const arc = ellipticArc({ center, radii: [radius, radius], angle: 0 }, ends);
    return fitToEnds(arc, ends, [entry.from, entry.to], path, radius);
  }

  private spline(entry: Extract<CurveEntry, { type: 'spline' }>, path: string[]): Curve {
    const { degree } = entry;
    const controls = entry.controls.map((control) => this.position(control, [...path, 'controls']));
    const knots = entry.knots.map((knot) => this.values.number(knot, 'number', [...path, 'knots']));
    const weights = (entry.weights ?? controls.map(() => 1)).map((weight) =>
      this.values.positive(weight, 'number', [...path, 'weights']),
    );
    const count = controls.length;
    const refuse = (key: string, complaint: string): never => {
      throw errorAt([...path, key], complaint);
    };
    if (count <= degree) refuse('controls', `there are ${count} points; degree ${degree} needs ${degree + 1} or more.`);
    if (weights.length !== count) refuse('weights', `there are ${weights.length} weights; give ${count}.`);
    if (knots.length !== count + degree + 1) {
      refuse('knots', `there are ${knots.length} knots; give ${count + degree + 1} (controls + degree + 1).`);
    }
    const first = knots[degree];
    const last = knots[count];
    if (knots.some((knot, i) => knot < knots[i - 1]) || first === last) {
      refuse('knots', 'the knots do not rise; list them in rising order.');
    }
    if (knots.some((knot, i) => knot > first && knot < last && knot === knots[i + degree])) {
      refuse('knots', `an inner knot breaks the curve in two; repeat it no more than ${degree} times.`);
    }
    if (controls.every((control) => distance(control, controls[0]) === 0)) {
      refuse('controls', 'all the points coincide; move them apart.');
    }
    return splineCurve({ degree, controls, knots, weights });
  }
}

function closed(curve: Curve): Curve {
  return withExactEnds(curve, curve.at(0), curve.at(0));
}

function fitToEnds(curve: Curve, ends: readonly [Point, Point], names: string[], path: string[], size: number): Curve {
  const allowed = END_TOLERANCE * Math.min(size, curveLength(curve));
  ends.forEach((end, t) => {
    const misfit = distance(curve.at(t), end);
    if (misfit <= allowed) return;
    const complaint = `the curve misses its ${t ? 'end' : 'start'} "${names[t]}" by ${formatNumber(misfit)}; move the point onto the curve or correct the curve.`;
    throw errorAt(path, complaint, end);
  });
  return withExactEnds(curve, ...ends);
}

/** The named points at the ends of a curve. */
export function endsOf(entry: CurveEntry): string[] {
  return entry.type === 'circle' ? [] : [entry.from, entry.to].filter((name) => name !== undefined);
}
