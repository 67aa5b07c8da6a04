// Writes primitives into a new model. The sketch's method of adding a curve is not used, because it searches all
// points, which is too slow for an import.
import { emptyModel } from '../../edit/library';
import { put } from '../../edit/names';
import { VertexSet } from '../../geometry/network';
import { angleOf, norm, TURN, type Point } from '../../geometry/vector';
import type { CurveEntry } from '../../model/base-model';
import { Sheet, type Coordinates } from '../../sketch/sheet';
import type { UnitSystem } from '../../units';
import { curveOf, principal, type Primitive } from './primitives';

/** Coordinates keep this many more decimals than the resolution has, so their rounding error is negligible. */
const EXTRA_DECIMALS = 7;
/** The maximum number of decimals that `toFixed` accepts. */
const MAX_DECIMALS = 100;
/** An ellipse counts as a circle if the relative difference of its radii is below this, which is rounding error. */
const CIRCLE_TOLERANCE = 1e-9;
/** An angle in degrees is rounded to this many decimals, which removes the noise of converting it from radians. */
const ANGLE_DECIMALS = 12;

export class ImportSheet extends Sheet {
  private readonly vertices: VertexSet;
  private readonly counts = new Map<string, number>();
  private readonly decimals: number;

  /** Ends within `resolution` of each other become one point. Generated names avoid the names in `reserved`. */
  constructor(
    units: UnitSystem,
    resolution: number,
    private readonly reserved: ReadonlySet<string> = new Set(),
  ) {
    super(emptyModel(units));
    this.vertices = new VertexSet(resolution);
    this.decimals = Math.min(MAX_DECIMALS, Math.max(0, EXTRA_DECIMALS - Math.ceil(Math.log10(resolution))));
  }

  /** Rounds away the noise that rotation and scaling leave, such as 6e-17 in place of zero. */
  readonly rounded = (value: number): number => Number(value.toFixed(this.decimals)) || 0;

  written([x, y]: Point): Coordinates {
    return [this.rounded(x), this.rounded(y)];
  }

  nextName(prefix: string): string {
    for (let count = (this.counts.get(prefix) ?? 0) + 1; ; count++) {
      const name = `${prefix}${count}`;
      this.counts.set(prefix, count);
      const { points, curves, regions } = this.model;
      if (!this.reserved.has(name) && ![points, curves, regions].some((all) => Object.hasOwn(all, name))) return name;
    }
  }

  /** Returns the name of the point at this place, and adds the point if there is none. */
  endAt(at: Point): string {
    const vertex = this.vertices.vertices[this.vertices.add(at)];
    if (vertex.name === undefined) {
      vertex.name = this.nextName('P');
      put(this.model.points, vertex.name, this.written(at));
    }
    return vertex.name;
  }

  addPrimitive(primitive: Primitive): string {
    const entry = this.entryOf(primitive);
    const name = this.nextName(entry.type);
    put(this.model.curves, name, entry);
    return name;
  }

  private entryOf(original: Primitive): CurveEntry {
    const primitive = original.kind === 'conic' ? principal(original) : original;
    const endsOf = (): { from: string; to: string } => {
      const curve = curveOf(primitive);
      return { from: this.endAt(curve.at(0)), to: this.endAt(curve.at(1)) };
    };
    if (primitive.kind === 'line') return { type: 'line', ...endsOf() };
    if (primitive.kind === 'spline') {
      const { degree, controls, knots, weights } = primitive;
      const { from, to } = endsOf();
      const inner = controls.slice(1, -1).map((control) => this.written(control));
      const rational = weights.some((weight) => weight !== weights[0]) && { weights: [...weights] };
      return { type: 'spline', degree, controls: [from, ...inner, to], knots: [...knots], ...rational, from, to };
    }
    const center = this.written(primitive.center);
    const major = norm(primitive.u);
    const minor = norm(primitive.v);
    const ends = primitive.sweep < TURN ? endsOf() : undefined;
    if (major - minor < CIRCLE_TOLERANCE * major)
      return ends ? { type: 'arc', ...ends, center } : { type: 'circle', center, radius: this.rounded(major) };
    const angle = Number(((angleOf(primitive.u) * 360) / TURN).toFixed(ANGLE_DECIMALS));
    return { type: 'ellipse', center, radii: this.written([major, minor]), ...(angle && { angle }), ...ends };
  }
}
