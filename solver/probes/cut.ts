import { add, between, cross, distance, dot, scale, subtract, unit, type Point } from '../../app/geometry/vector';
import type { Problem } from '../../app/model/problem';
import type { Cut, CutStretch } from '../../app/result/display';
import type { Both } from '../fem/both';
import { fromEach, TriangleField, type FieldSet } from '../fem/triangle-field';
import { CENTROID, mappingsOf } from '../mesh/element-mapping';
import { locate, type MeshLocation } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { Side } from '../mesh/side';
import { gauss } from '../polynomials/legendre';
import { estimate } from './evaluator';
import type { TriangleSolution } from './solution';

const DIAGRAM_STEPS = 6;
/** This share of the two models' difference along a cut, added up without its sign, counts towards the uncertainty. */
const UNLIKE_SHARE = 0.25;

/** Where a function on (−1, 1) changes sign, looked for in so many steps. With one step, it must be linear. */
function rootsOn(f: (s: number) => number, steps: number): number[] {
  if (steps === 1) {
    const first = f(-1);
    const last = f(1);
    return first > 0 === last > 0 ? [] : [(first + last) / (first - last)];
  }
  return Array.from({ length: steps }, (_, step) => [(2 * step) / steps - 1, (2 * (step + 1)) / steps - 1]).flatMap(
    ([low, high]) => {
      const startsAbove = f(low) > 0;
      if (startsAbove === f(high) > 0) return [];
      for (let halving = 0; halving < 50; halving++) {
        if (f((low + high) / 2) > 0 === startsAbove) low = (low + high) / 2;
        else high = (low + high) / 2;
      }
      return [low];
    },
  );
}

/** The distances along a line at which it passes from one cell to another, or out of the mesh. */
function breaksAlong(mesh: Mesh, from: Point, along: Point, length: number): number[] {
  const breaks = [0, length];
  const aside = (point: Point): number => cross(along, subtract(point, from));
  const addCrossings = (path: (s: number) => Point, steps: number): void => {
    for (const s of rootsOn((at) => aside(path(at)), steps)) breaks.push(dot(along, subtract(path(s), from)));
  };
  mappingsOf(mesh).forEach((mapping, element) => {
    const centre = mapping.position(CENTROID, CENTROID);
    if (Math.abs(aside(centre)) > mesh.diameter(element)) return;
    for (let side = 0; side < 3; side++) {
      const corner = mesh.point(mesh.triangles[3 * element + side]);
      if (Math.abs(aside(corner)) <= mesh.part.tolerance) breaks.push(dot(along, subtract(corner, from)));
      addCrossings((s) => between(centre, corner, (1 + s) / 2), 1);
      addCrossings((s) => mapping.position(...mapping.onSide(side, s).at), mapping.chordOffsets[side] ? 16 : 1);
    }
  });
  return breaks.filter((at) => at >= 0 && at <= length).sort((a, b) => a - b);
}

/**
 * The stresses on a straight cut, and their resultants: N across it, positive in tension; V along it, on the face whose
 * outward normal points to its right; M about the section's centroid, positive with tension towards its end.
 * They come from the equilibrium model, so a cut right through the part balances the loads on either hand.
 * With `faces`, it gives only the resultants, of these alone and without stiffeners.
 */
export function cutThrough(
  { physics, sections }: Problem,
  solution: FieldSet & Partial<Pick<TriangleSolution, 'error'>>,
  degree: number,
  from: Point,
  to: Point,
  faces?: readonly number[],
): Cut & { byModel: number[][] } {
  const { mesh } = solution;
  const along = unit(subtract(to, from));
  const nx = along[1];
  const ny = -along[0];
  const components = new Float64Array(physics.componentCount);
  const tractionAt = (field: TriangleField, location: MeshLocation): Point => {
    field.sample(location, components, 'derived');
    const [xx, yy, xy] = (physics.tensor ?? []).map((index) => components[index]);
    const force: Point = [xx * nx + xy * ny, xy * nx + yy * ny];
    return [dot(force, [nx, ny]), dot(force, along)];
  };

  const stretches: CutStretch[] = [];
  // For each model: N, V, and the moment about the start.
  const sums = [
    [0, 0, 0],
    [0, 0, 0],
  ];
  const differences: { s: number; force: Point }[] = [];
  let area = 0;
  let firstMoment = 0;
  let magnitude = 0;
  const breaks = breaksAlong(mesh, from, along, distance(from, to));
  const { points, weights } = gauss(degree + 2);
  for (let i = 1; i < breaks.length; i++) {
    const start = breaks[i - 1];
    const span = breaks[i] - breaks[i - 1];
    const locations = span > 1e-14 * mesh.part.size ? locate(mesh, add(from, scale(along, start + span / 2))) : [];
    const location = locations.find(({ element }) => faces?.includes(mesh.faces[element]) ?? true);
    if (!location) continue;
    const mapping = mappingsOf(mesh)[location.element];
    const { thickness } = sections[mesh.faces[location.element]];
    const read = (s: number): Both<Point> => {
      const [xi, eta] = mapping.toReference(from[0] + s * along[0] - mapping.x0, from[1] + s * along[1] - mapping.y0);
      return fromEach(solution, (field) => tractionAt(field, { ...location, xi, eta }));
    };
    points.forEach((point, k) => {
      const s = start + (span * (1 + point)) / 2;
      const weight = (thickness * span * weights[k]) / 2;
      const tractions = read(s);
      differences.push({ s, force: scale(subtract(tractions[0], tractions[1]), weight) });
      tractions.forEach(([normal, shear], model) => {
        [normal, shear, normal * s].forEach((term, j) => (sums[model][j] += weight * term));
        magnitude += weight * Math.hypot(normal, shear);
      });
      area += weight;
      firstMoment += weight * s;
    });
    if (faces) continue;
    if (!(start - (stretches.at(-1)?.distances.at(-1) ?? -Infinity) <= mesh.part.tolerance))
      stretches.push({ distances: [], normal: [], shear: [] });
    const stretch = stretches[stretches.length - 1];
    for (let step = 0; step <= DIAGRAM_STEPS; step++) {
      const s = start + (span * step) / DIAGRAM_STEPS;
      const [[normal, shear]] = read(s);
      stretch.distances.push(s);
      stretch.normal.push(normal);
      stretch.shear.push(shear);
    }
  }

  for (const { side, force, area: section } of faces ? [] : (solution.bars ?? [])) {
    const geometry = new Side(mesh, side);
    // A bar that ends on the cut counts on one hand of it only.
    for (const s of rootsOn(
      (at) => cross(along, subtract(geometry.point(at).at, from)) + 1e-3 * mesh.part.tolerance,
      geometry.chordOffset ? 16 : 1,
    )) {
      const { at, tangent } = geometry.point(s);
      const position = dot(along, subtract(at, from));
      const heading = scale(tangent, Math.sign(dot(tangent, [nx, ny])));
      if (position < -mesh.part.tolerance || position > distance(from, to) + mesh.part.tolerance) continue;
      force(s).forEach((axial, model) =>
        [dot(heading, [nx, ny]), dot(heading, along), dot(heading, [nx, ny]) * position].forEach(
          (term, j) => (sums[model][j] += axial * term),
        ),
      );
      area += section;
      firstMoment += section * position;
    }
  }

  const centroid = area ? firstMoment / area : 0;
  const [balanced, compatible] = sums.map(([normal, shear, moment]) => [normal, shear, moment - centroid * normal]);
  // The two models' resultants can agree by chance where their stresses along the cut do not.
  const unlike = [0, 0, 0];
  for (const { s, force } of differences)
    [...force, force[0] * (s - centroid)].forEach((term, j) => (unlike[j] += Math.abs(term)));
  const arm = Math.max(...[0, -1].map((end) => Math.abs((differences.at(end)?.s ?? 0) - centroid)));
  const polluted = (((solution.error ?? 0) ** 2 + 1e-9) * magnitude) / 2;
  const [N, V, M] = balanced.map((value, j) =>
    estimate(value, Math.abs(value - compatible[j]) + UNLIKE_SHARE * unlike[j] + polluted * (j === 2 ? arm : 1)),
  );
  return {
    stretches,
    centroid: add(from, scale(along, centroid)),
    resultants: { N, V, M },
    byModel: [balanced, compatible],
  };
}
