// Writes shapes into a new model. A sketch's own way of adding curves looks at every point each time.
import { emptyModel } from '../../edit/library';
import { put } from '../../edit/names';
import { VertexSet } from '../../geometry/network';
import { angleOf, norm, TURN, type Point } from '../../geometry/vector';
import type { CurveEntry } from '../../model/schema';
import { Sheet, type Coordinates } from '../../sketch/sheet';
import type { UnitSystem } from '../../units';
import { curveOf, principal, type Shape } from './primitives';

export class ImportSheet extends Sheet {
  private readonly vertices: VertexSet;
  private readonly counts = new Map<string, number>();
  private readonly places: number;

  /** Ends within `resolution` of each other become one point. No name that is made up is one of `reserved`. */
  constructor(
    units: UnitSystem,
    resolution: number,
    private readonly reserved: ReadonlySet<string> = new Set(),
  ) {
    super(emptyModel(units));
    this.vertices = new VertexSet(resolution);
    this.places = Math.min(100, Math.max(0, 7 - Math.ceil(Math.log10(resolution))));
  }

  /** Without the noise that turning and scaling leave, such as 6e-17 for zero. */
  readonly rounded = (value: number): number => Number(value.toFixed(this.places)) || 0;

  written([x, y]: Point): Coordinates {
    return [this.rounded(x), this.rounded(y)];
  }

  nextName(stem: string): string {
    for (let count = (this.counts.get(stem) ?? 0) + 1; ; count++) {
      const name = `${stem}${count}`;
      this.counts.set(stem, count);
      const { points, curves, regions } = this.model;
      if (!this.reserved.has(name) && ![points, curves, regions].some((all) => Object.hasOwn(all, name))) return name;
    }
  }

  endAt(at: Point, wanted?: string): string {
    const vertex = this.vertices.vertices[this.vertices.add(at)];
    if (vertex.name === undefined)
      put(this.model.points, (vertex.name = wanted ?? this.nextName('P')), this.written(at));
    return vertex.name;
  }

  addShape(shape: Shape, name?: string): string {
    const entry = this.entryOf(shape);
    name ??= this.nextName(entry.type);
    put(this.model.curves, name, entry);
    return name;
  }

  private entryOf(given: Shape): CurveEntry {
    const shape = given.kind === 'conic' ? principal(given) : given;
    const endsOf = (): { from: string; to: string } => {
      const [from, to] = [0, 1].map((t) => this.endAt(curveOf(shape).at(t)));
      return { from, to };
    };
    if (shape.kind === 'line') return { type: 'line', ...endsOf() };
    if (shape.kind === 'spline') {
      const { degree, controls, knots, weights } = shape;
      const { from, to } = endsOf();
      const inner = controls.slice(1, -1).map((control) => this.written(control));
      const rational = weights.some((weight) => weight !== weights[0]) && { weights: [...weights] };
      return { type: 'spline', degree, controls: [from, ...inner, to], knots: [...knots], ...rational, from, to };
    }
    const center = this.written(shape.center);
    const major = norm(shape.u);
    const minor = norm(shape.v);
    const ends = shape.sweep < TURN ? endsOf() : undefined;
    if (major - minor < 1e-9 * major)
      return ends ? { type: 'arc', ...ends, center } : { type: 'circle', center, radius: this.rounded(major) };
    const angle = Number(((angleOf(shape.u) * 360) / TURN).toFixed(12));
    return { type: 'ellipse', center, radii: this.written([major, minor]), ...(angle && { angle }), ...ends };
  }
}
