import { errorAt, InputError } from '../errors';
import type { Value } from '../expression/values';
import { buildPart } from '../geometry/faces';
import { buildNetwork } from '../geometry/network';
import { faceContains, type Edge, type Part, type Target, type Vertex } from '../geometry/part';
import { isOnBoundary, patchAround, type Patch } from '../geometry/patch';
import { nearestOnCurve } from '../geometry/pieces';
import { slit } from '../geometry/slit';
import { distance, type Point } from '../geometry/vector';
import { isCommonProbe, type BaseRegionEntry, type EntityKind, type Position } from './base-model';
import { endsOf, type Drawing } from './drawing';
import { pointOnPart } from './positions';

/** Checks the names that a region lists. */
export function checkRegion(drawing: Drawing, name: string, region: BaseRegionEntry): void {
  const seen = new Set<string>();
  const check = (key: string, names: string[], kinds: EntityKind[]): void => {
    const path = ['regions', name, key];
    if (!names.length && key !== 'embedded') throw errorAt(path, 'a loop has no curves; list the curves that form it.');
    for (const entity of names) {
      drawing.expect(entity, kinds, path);
      if (seen.has(entity)) throw errorAt(path, `"${entity}" is listed twice in this region; list it once.`);
      seen.add(entity);
    }
  };
  check('outline', region.outline, ['curve']);
  for (const hole of region.holes ?? []) check('holes', hole, ['curve']);
  check('embedded', region.embedded ?? [], ['curve', 'point']);
}

/**
 * The minimum distance from a probe's vertex to an edge or another vertex, as a fraction of the part's size. A smaller
 * gap would need elements so small that rounding error would spoil them.
 */
const MIN_CLEARANCE = 1e-4;

/**
 * The minimum width of a point load or support, as a multiple of the geometric tolerance. It keeps the ends of the
 * width distinct from the point.
 */
const MIN_WIDTH_IN_TOLERANCES = 1e3;

/**
 * A point counts as lying on a curve within this fraction of the curve's size, which allows only for rounding error.
 */
const ON_CURVE_TOLERANCE = 1e-10;

/** Whether a point is too close to other geometry to become a vertex. A probe at such a point gets no bounds. */
function isTooClose({ edges, vertices, tolerance, size }: Part, others: readonly Point[], at: Point): boolean {
  return [
    ...edges.map(({ curve }) => nearestOnCurve(curve, at).distance),
    ...[...vertices.map((vertex) => vertex.at), ...others].map((other) => distance(other, at)),
  ].some((gap) => gap > tolerance && gap < MIN_CLEARANCE * size);
}

/**
 * The part that a model's regions describe, and the vertices, edges and faces that each name in the model stands for.
 */
export class Layout {
  readonly part: Part;
  private readonly edgesOf = new Map<string, number[]>();

  /**
   * The part is slit along `slitCurves`. `cuts` are further points on the curves or in the regions that become
   * vertices.
   */
  constructor(
    private readonly drawing: Drawing,
    slitCurves: readonly string[],
    cuts: readonly Point[] = [],
  ) {
    const regions = Object.entries(drawing.model.regions);
    if (!regions.length) {
      throw new InputError('The model has no region; draw a closed outline and list it under "regions".', {
        path: ['regions'],
      });
    }
    const listed = new Set(
      regions.flatMap(([, region]) => [region.outline, ...(region.holes ?? []), region.embedded ?? []].flat()),
    );
    const isCurve = (name: string): boolean => drawing.kindOf(name) === 'curve';
    const curves = new Map([...listed].filter(isCurve).map((name) => [name, drawing.curve(name)]));
    const corners = [...listed].flatMap((name) => (isCurve(name) ? endsOf(drawing.model.curves[name]) : [name]));
    const network = buildNetwork(
      curves,
      [...new Set(corners)].map(this.vertexNamed).concat(
        this.marks([...curves.keys()]),
        cuts.map((at) => ({ at })),
      ),
    );
    const list = ({ name }: Edge, edge: number): unknown =>
      this.edgesOf.set(name, [...(this.edgesOf.get(name) ?? []), edge]);
    network.edges.forEach(list);

    const edges = (names: string[]): number[] =>
      names.flatMap((name) => {
        const found = this.edgesOf.get(name);
        if (found) return found;
        throw errorAt(
          ['curves', name],
          'the curve is too short to tell from a point; remove it.',
          curves.get(name)?.at(0),
        );
      });
    const vertexOf = (name: string): number => nearestVertex(network.vertices, this.vertexNamed(name).at);
    const whole = buildPart(
      network,
      regions.map(([name, { outline, holes = [], embedded = [] }]) => ({
        name,
        loops: [outline, ...holes].map(edges),
        embeddedEdges: edges(embedded.filter(isCurve)),
        embeddedVertices: [...new Set(embedded.filter((entity) => !isCurve(entity)).map(vertexOf))],
      })),
    );
    for (const vertex of new Set(cuts.map((at) => nearestVertex(network.vertices, at)))) {
      const { at } = whole.vertices[vertex];
      const isUsed =
        whole.edges.some(({ from, to }) => from === vertex || to === vertex) ||
        whole.faces.some(({ embeddedVertices }) => embeddedVertices.includes(vertex));
      if (!isUsed) whole.faces.find((face) => faceContains(whole.edges, face, at))?.embeddedVertices.push(vertex);
    }
    this.part = slit(
      whole,
      slitCurves.flatMap((name) => this.edgesOf.get(name) ?? []),
    );
    for (let index = whole.edges.length; index < this.part.edges.length; index++) list(this.part.edges[index], index);
  }

  /**
   * The layout with extra vertices at both ends of each patch: the length of boundary (`width`) over which a point load
   * or support is spread.
   */
  static withPatches(drawing: Drawing, slitCurves: readonly string[]): Layout {
    const plain = new Layout(drawing, slitCurves);
    const cuts = (['supports', 'loads'] as const).flatMap((collection) =>
      Object.entries<{ on: string[]; width?: Value }>(drawing.model[collection]).flatMap(([name, { on, width }]) => {
        try {
          const points = on.filter((entity) => drawing.kindOf(entity) === 'point');
          return width === undefined
            ? []
            : points.flatMap((point) => plain.patch(point, width, [collection, name]).cuts);
        } catch (error) {
          // The error is reported when the entry itself is resolved.
          if (error instanceof InputError) return [];
          throw error;
        }
      }),
    );
    return cuts.length ? new Layout(drawing, slitCurves, cuts) : plain;
  }

  /**
   * The layout with a vertex at each supported or loaded point, and at each point probe whose adjoint load is a point
   * force.
   */
  static withPoints(drawing: Drawing, slitCurves: readonly string[], isProbed: (field: string) => boolean): Layout {
    const plain = new Layout(drawing, slitCurves);
    const { supports, loads, probes } = drawing.model;
    const placeOf = (position: Position): Point[] => {
      try {
        return [pointOnPart(plain.part, drawing.position(position, []), [])];
      } catch (error) {
        // The error is reported when the entry itself is resolved.
        if (error instanceof InputError) return [];
        throw error;
      }
    };
    const places = [...Object.values(supports), ...Object.values(loads)]
      .flatMap(({ on }) => on.filter((name) => drawing.kindOf(name) === 'point'))
      .flatMap(placeOf);
    for (const probe of Object.values(probes))
      for (const at of isCommonProbe(probe) && probe.type === 'point' && isProbed(probe.field) ? placeOf(probe.at) : [])
        if (!isTooClose(plain.part, places, at)) places.push(at);
    return places.length ? new Layout(drawing, slitCurves, places) : plain;
  }

  /** The part of the boundary over which a load or support at a point is spread. */
  patch(point: string, width: Value, path: string[]): Patch & { vertex: number } {
    const { whole: part = this.part } = this.part;
    const [vertex] = this.target([point], ['point'], [...path, 'on']).vertices;
    const refuse = (complaint: string): InputError => errorAt([...path, 'width'], complaint, part.vertices[vertex].at);
    if (!isOnBoundary(part, vertex))
      throw refuse(
        `point "${point}" is not on the boundary, along which a width lies; use a small hole or an embedded curve instead.`,
      );
    const length = this.drawing.values.positive(width, 'length', [...path, 'width']);
    if (length < MIN_WIDTH_IN_TOLERANCES * part.tolerance)
      throw refuse('the width is too small to tell from a point; give a larger one.');
    const patch = patchAround(part, vertex, length);
    if (!patch) throw refuse(`the width does not fit on the boundary around point "${point}"; give a smaller one.`);
    return { ...patch, vertex };
  }

  /** The vertices, edges and faces that the names in an `on` list stand for. */
  target(names: readonly string[], kinds: readonly EntityKind[], path: string[]): Target {
    if (!names.length) throw errorAt(path, `nothing is named; choose a ${kinds.join(' or ')} for it to act on.`);
    const target: Target = { vertices: [], edges: [], faces: [] };
    for (const name of new Set(names)) {
      const kind = this.drawing.expect(name, kinds, path);
      const notInRegionError = (): InputError =>
        errorAt(path, `${kind} "${name}" belongs to no region; list it in a region's outline, holes or "embedded".`);
      if (kind === 'region') {
        target.faces.push(this.part.faces.findIndex((face) => face.name === name));
      } else if (kind === 'curve') {
        const edges = this.edgesOf.get(name);
        if (!edges) throw notInRegionError();
        target.edges.push(...edges);
      } else {
        const { at } = this.vertexNamed(name);
        const vertex = nearestVertex(this.part.vertices, at);
        if (distance(this.part.vertices[vertex].at, at) > 2 * this.part.tolerance) throw notInRegionError();
        target.vertices.push(vertex);
      }
    }
    return target;
  }

  private readonly vertexNamed = (name: string): Vertex => ({ name, at: this.drawing.position(name, ['points']) });

  /**
   * The points that lie on a curve and have a support, a load or a mesh size. They become vertices although no region
   * lists them.
   */
  private marks(curves: string[]): Vertex[] {
    const { drawing } = this;
    const { supports, loads, mesh } = drawing.model;
    const used = [...Object.values(supports), ...Object.values(loads)].flatMap(({ on }) => on);
    const onCurve = (at: Point, name: string): boolean => {
      const curve = drawing.curve(name);
      return nearestOnCurve(curve, at).distance <= ON_CURVE_TOLERANCE * distance(curve.at(0), curve.at(0.5));
    };
    return [...new Set([...used, ...Object.keys(mesh.sizes ?? {})])]
      .filter((name) => drawing.kindOf(name) === 'point')
      .map(this.vertexNamed)
      .filter(({ at }) => curves.some((name) => onCurve(at, name)));
  }
}

function nearestVertex(vertices: readonly Vertex[], at: Point): number {
  return vertices.reduce(
    (best, vertex, index) => (distance(vertex.at, at) < distance(vertices[best].at, at) ? index : best),
    0,
  );
}
