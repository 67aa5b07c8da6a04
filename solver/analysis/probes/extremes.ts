import type { Target } from '../../../app/geometry/part';
import { clamp, distance, type Point } from '../../../app/geometry/vector';
import type { Mesh } from '../../mesh/mesh';
import { CENTROID, shapesOf } from '../../mesh/shape';
import {
  cornersOf,
  elementsAtPoint,
  lattice,
  spotOf,
  spreadOver,
  surroundings,
  tipSize,
  type CellPoint,
} from './patch';
import type { FieldReader } from './reader';

/** Peaks this close to the highest may turn out to be the highest. */
const CONTENDERS = 0.9;
const MOST_CONTENDERS = 12;
/** A field that rises by this share of its size as the distance to a point falls sixteenfold is unbounded there. */
const GROWTH = 0.02;

export interface Peak {
  point: CellPoint;
  at: Point;
  /** The field times the sign of the search. */
  height: number;
}

/** Looks for the greatest value of `sign` times a field over a target. */
export class ExtremeSearch {
  private readonly mesh: Mesh;
  /** The highest lattice point of each element in the target. */
  private readonly tops = new Map<number, Peak>();
  /** For the elements that are in the target only by some of their sides, those sides. */
  private readonly sides = new Map<number, number[]>();

  constructor(
    private readonly reader: FieldReader,
    { edges, faces }: Target,
    private readonly sign: number,
  ) {
    const mesh = (this.mesh = reader.solution.mesh);
    for (const side of edges.flatMap((edge) => mesh.edgeSides[edge])) {
      for (const element of mesh.elementsAt(side).filter((each) => !faces.includes(mesh.faces[each]))) {
        this.sides.set(element, [...(this.sides.get(element) ?? []), mesh.localSide(element, side)]);
      }
    }
    mesh.faces.forEach((face, element) => {
      if (!faces.includes(face) && !this.sides.has(element)) return;
      const rings = mesh.elementCount < 2000 ? 4 : 2;
      const points = this.pointsOf(element, rings);
      const heights = this.sides.has(element)
        ? points.map((point) => this.heightAt(point))
        : reader.onLattice(element, rings)[0].map((value) => sign * value);
      const height = Math.max(...heights);
      this.tops.set(element, this.peakAt(points[heights.indexOf(height)], height));
    });
  }

  private pointsOf(element: number, rings: number): CellPoint[] {
    const cells = this.sides.get(element);
    return cells
      ? lattice(element, 2 * rings).filter(({ cell, reach }) => reach === 1 && cells.includes(cell))
      : lattice(element, rings);
  }

  private heightAt(point: CellPoint): number {
    return this.sign * this.reader.at(spotOf(this.mesh, point))[0];
  }

  private peakAt(point: CellPoint, height: number): Peak {
    const { xi, eta } = spotOf(this.mesh, point);
    return { point, height, at: shapesOf(this.mesh)[point.element].position(xi, eta) };
  }

  /** Whether the target reaches a vertex. */
  reaches(vertex: number): boolean {
    return elementsAtPoint(this.mesh, vertex).some((element) => {
      const corners = cornersOf(this.mesh, element);
      const ends = this.sides.get(element)?.flatMap((cell) => [corners[cell], corners[(cell + 1) % 3]]);
      return ends ? ends.includes(vertex) : this.tops.has(element);
    });
  }

  /** The highest value in the elements at a vertex. */
  heightNear(vertex: number): number {
    return Math.max(
      ...elementsAtPoint(this.mesh, vertex).map((element) => this.tops.get(element)?.height ?? -Infinity),
    );
  }

  /**
   * The local maxima that may be the highest, highest first, leaving out the slopes that lead up to these vertices
   * and the noise around them.
   */
  peaks(excluded: Iterable<number>): Peak[] {
    const { mesh, tops } = this;
    const spoilt = new Set([...excluded].flatMap((vertex) => elementsAtPoint(mesh, vertex)));
    const found: Peak[] = [];
    for (const top of [...tops.values()].sort((a, b) => b.height - a.height)) {
      const { element } = top.point;
      const best = found.at(0)?.height;
      if (
        found.length === MOST_CONTENDERS ||
        (best !== undefined && top.height < best - (1 - CONTENDERS) * Math.abs(best))
      )
        break;
      if (spoilt.has(element)) continue;
      // Elements that share the peak's point differ there by their errors, so they do not outrank each other.
      const outranks = (other: number): boolean => {
        const rival = tops.get(other);
        if (!rival || rival.height <= top.height) return false;
        return spoilt.has(other) || distance(rival.at, top.at) > 1e-6 * mesh.diameter(element);
      };
      if (surroundings(mesh, [element]).some(outranks)) continue;
      if (spoilt.size && this.isNoise(top, excluded)) continue;
      if (found.every(({ at }) => distance(at, top.at) > 1e-6 * mesh.diameter(element))) found.push(top);
    }
    return found.map(({ point }) => this.climbAround(point.element)).sort((a, b) => b.height - a.height);
  }

  /** Close to a singular point the errors are large too, and can look like a peak of a field that is not. */
  private isNoise({ point: { element }, at }: Peak, poles: Iterable<number>): boolean {
    return [...poles].some((vertex) => {
      const tip = tipSize(this.mesh, vertex);
      if (distance(at, this.mesh.point(vertex)) > 6 * Math.max(tip, this.mesh.diameter(element))) return false;
      const outwards = surroundings(this.mesh, surroundings(this.mesh, [element])).map(
        (other) => this.tops.get(other)?.height ?? Infinity,
      );
      return (this.tops.get(element)?.height ?? 0) - Math.min(...outwards) < 3 * spreadOver(this.reader, [element]);
    });
  }

  /** The true maximum may lie between the lattice points of this element or of one that shares its top. */
  private climbAround(element: number): Peak {
    const start = this.tops.get(element) as Peak;
    const nearby = surroundings(this.mesh, [element]).flatMap((other) => this.tops.get(other) ?? []);
    return nearby
      .filter(({ at }) => distance(at, start.at) <= 1e-6 * this.mesh.diameter(element))
      .flatMap(({ point }) =>
        this.sides.has(point.element)
          ? [this.climb(point, true)]
          : [0, 1, 2].map((cell) =>
              this.climb(
                cell === point.cell ? point : { ...point, cell, s: cell === (point.cell + 1) % 3 ? -1 : 1 },
                false,
              ),
            ),
      )
      .reduce((best, peak) => (peak.height > best.height ? peak : best));
  }

  /** A pattern search within one cell. */
  private climb(start: CellPoint, onSide: boolean): Peak {
    let [point, height] = [start, this.heightAt(start)];
    for (let step = 0.25, moves = 0; step > 1e-4 && moves < 80; moves++) {
      const trials = [
        [step, 0],
        [-step, 0],
        ...(onSide
          ? []
          : [
              [0, step],
              [0, -step],
            ]),
      ]
        .map(([along, out]) => ({ ...point, s: clamp(point.s + along, -1, 1), reach: clamp(point.reach + out, 0, 1) }))
        .map((trial) => ({ trial, height: this.heightAt(trial) }));
      const best = trials.reduce((a, b) => (b.height > a.height ? b : a));
      if (best.height > height) [point, height] = [best.trial, best.height];
      else step /= 2;
    }
    return this.peakAt(point, height);
  }

  /** The tops of the elements whose centroids lie from `near` to four times as far from a vertex. */
  private ring(vertex: number, near: number): Peak[] {
    const { mesh } = this;
    return [...this.tops.values()].filter(({ point: { element } }) => {
      const away = distance(shapesOf(mesh)[element].position(CENTROID, CENTROID), mesh.point(vertex));
      return away >= near && away < 4 * near;
    });
  }

  /** Whether the field rises towards a vertex as an unbounded one does. The mesh must be graded there. */
  growsTowards(vertex: number): boolean {
    const near = 1.5 * tipSize(this.mesh, vertex);
    const [inner, outer] = [this.ring(vertex, near), this.ring(vertex, 16 * near)];
    if (!inner.length || !outer.length) return true;
    const size = Math.max(...inner.map(({ height }) => Math.abs(height)));
    const noise = spreadOver(
      this.reader,
      inner.map(({ point }) => point.element),
    );
    return highest(inner) - highest(outer) > Math.max(GROWTH * size, 1.5 * noise);
  }

  /** The field at a distance from a vertex where it goes as r^(λ − 1), extrapolated if the mesh is coarser than that. */
  heightAtDistance(vertex: number, wanted: number, exponent: number): number {
    const near = Math.max(wanted, 1.5 * tipSize(this.mesh, vertex));
    const ring = this.ring(vertex, near / 2);
    const points = ring
      .flatMap(({ point }) => this.pointsOf(point.element, 8))
      .map((point) => this.peakAt(point, this.heightAt(point)));
    const beyond = points.filter(({ at }) => distance(at, this.mesh.point(vertex)) >= near);
    return beyond.length ? highest(beyond) * (near / wanted) ** (1 - exponent) : Infinity;
  }
}

const highest = (peaks: Peak[]): number => Math.max(...peaks.map(({ height }) => height));
