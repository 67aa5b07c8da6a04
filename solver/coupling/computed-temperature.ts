// The solution of a heat problem, as the stress problem sees it: its values, and limits on its error in the L² norm.
import { BoxIndex } from '../../app/geometry/box-index';
import { boxOf, cross, subtract, between, type Point } from '../../app/geometry/vector';
import type { ComputedTemperature } from '../../app/model/resolved';
import { distanceBound } from '../bounds/gap';
import type { BoundedSolution } from '../bounds/bounded-solution';
import { displacementResiduals } from '../elements/displacement-correction';
import type { ScalarLoading } from '../elements/loading';
import type { ScalarPair } from '../elements/pair';
import type { StaticScalarPair } from '../elements/static-solver';
import { euclideanNorm } from '../linalg/vectors';
import { mappingsOf } from '../mesh/element-mapping';
import { coveringTriangles } from '../mesh/element-shape';
import { locate, locationOnSide, nearestOnSides, type MeshLocation } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { gauss } from '../polynomials/legendre';
import { lowestEigenvalueLimit } from './lowest-eigenvalue';

/**
 * Locates a point in a face of the mesh. A point on a curved side of another mesh may lie just outside this mesh, and
 * then the nearest point on the face's boundary is used.
 */
function locationIn(mesh: Mesh, face: number, at: Point): MeshLocation {
  const inside = locate(mesh, at).find(({ element }) => mesh.faces[element] === face);
  if (inside) return inside;
  const { side, point } = nearestOnSides(
    mesh,
    mesh.part.faces[face].loops.flat().flatMap(({ edge }) => mesh.edgeSides[edge]),
    at,
  );
  const elements = mesh.elementsAt(side);
  return locationOnSide(mesh, elements.find((element) => mesh.faces[element] === face) ?? elements[0], side, point.s);
}

/** A point in the coordinates of an element. It may lie outside the element. */
function locationFor(mesh: Mesh, element: number, [x, y]: Point): MeshLocation {
  const mapping = mappingsOf(mesh)[element];
  const [xi, eta] = mapping.toReference(x - mapping.x0, y - mapping.y0);
  return { element, cell: 0, xi, eta };
}

/** The part of a convex polygon that lies inside an anticlockwise triangle (Sutherland and Hodgman 1974). */
function clipped(polygon: Point[], triangle: Point[]): Point[] {
  return triangle.reduce((corners, from, i) => {
    const along = subtract(triangle[(i + 1) % 3], from);
    const heights = corners.map((corner) => cross(along, subtract(corner, from)));
    return corners.flatMap((corner, k) => {
      const next = (k + 1) % corners.length;
      const kept = heights[k] >= 0 ? [corner] : [];
      if (heights[k] * heights[next] >= 0) return kept;
      return [...kept, between(corner, corners[next], heights[k] / (heights[k] - heights[next]))];
    });
  }, polygon);
}

/** ∫ f² over a convex polygon, exactly for a polynomial f of the given degree. */
function squaredIntegral([first, ...others]: Point[], degree: number, f: (at: Point) => number): number {
  const { points, weights } = gauss(degree + 1);
  let sum = 0;
  for (let i = 1; i < others.length; i++) {
    const det = cross(subtract(others[i - 1], first), subtract(others[i], first));
    for (let j = 0; det > 0 && j < points.length; j++) {
      const end = between(others[i - 1], others[i], (1 + points[j]) / 2);
      points.forEach(
        (r, k) => (sum += (det * weights[j] * weights[k] * (1 + r) * f(between(first, end, (1 + r) / 2)) ** 2) / 8),
      );
    }
  }
  return sum;
}

export class HeatSolution implements ComputedTemperature {
  caveat?: string;
  private readonly solutions: ScalarPair;
  private readonly covers: BoxIndex<{ element: number; triangle: Point[] }>;
  private readonly errors = new Map<string, number>();
  private last?: MeshLocation;

  /** `firstMesh` is a coarse mesh of the same problem. */
  constructor(
    private readonly bounded: BoundedSolution<ScalarLoading, StaticScalarPair>,
    private readonly firstMesh: Mesh,
  ) {
    this.solutions = bounded.primal.pair.solutions;
    this.caveat = bounded.caveat && `in the heat problem, ${bounded.caveat}`;
    this.covers = new BoxIndex(
      mappingsOf(this.solutions.mesh).flatMap((mapping, element) =>
        coveringTriangles(mapping).map((triangle) => ({ element, triangle })),
      ),
      ({ triangle }) => boxOf(triangle),
    );
  }

  /** The conforming solution is used, whose temperatures are continuous between elements. */
  at(face: number, at: Point): number {
    const { mesh } = this.solutions;
    // Points are requested element by element, so most lie in the same element as the point before and need no search.
    const near = this.last && locationFor(mesh, this.last.element, at);
    const isInside =
      near &&
      mesh.faces[near.element] === face &&
      !mappingsOf(mesh)[near.element].curved &&
      Math.min(near.xi, near.eta, 1 - near.xi - near.eta) >= 0;
    this.last = isInside ? near : locationIn(mesh, face, at);
    return this.solutions.primaryAt(this.last);
  }

  /**
   * Each element's temperature is a polynomial, which is integrated over triangles that cover the element. Where those
   * overlap or reach beyond the part, the integral only grows.
   */
  distanceFrom(polynomial: { at(at: Point): number; degree: number }, face: number, triangles: Point[][]): number {
    const { solutions } = this;
    const { mesh, setup } = solutions;
    const degree = Math.max(polynomial.degree, setup.theory.displacementSpace.basis.degree);
    let squared = 0;
    for (const own of triangles) {
      for (const { element, triangle } of this.covers.search(boxOf(own))) {
        if (mesh.faces[element] !== face) continue;
        const difference = (at: Point): number =>
          polynomial.at(at) - solutions.primaryAt(locationFor(mesh, element, at));
        squared += squaredIntegral(clipped(own, triangle), degree, difference);
      }
    }
    return Math.sqrt(squared);
  }

  errorIn(weights: readonly number[]): number {
    const largest = Math.max(...weights);
    if (!largest) return 0;
    // If nothing fixes the level of the temperature, its error has a mean of zero only without weights.
    const shares = weights.map((weight) => (this.solutions.setup.freeMotions.length ? 1 : weight / largest));
    const key = shares.map((share) => share.toPrecision(12)).join();
    const error = this.errors.get(key) ?? this.weightedError((face) => shares[face]);
    this.errors.set(key, error);
    return Math.sqrt(largest) * error;
  }

  /** The error in the energy norm limits the one in L², by Rayleigh's quotient for the lowest eigenvalue. */
  private weightedError(weightOf: (face: number) => number): number {
    const { value, isProved } = lowestEigenvalueLimit(this.firstMesh, this.solutions.setup, weightOf);
    if (!isProved) this.caveat ??= 'the error of the temperatures could not be bounded';
    const { massNorms } = displacementResiduals(this.solutions, weightOf);
    return distanceBound(this.bounded.primal.gap) / Math.sqrt(value) + euclideanNorm(massNorms);
  }
}
