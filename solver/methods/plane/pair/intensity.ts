// Stress intensity by the interaction integral in its reciprocal form (Stern, Becker and Dunham 1976), spread over a
// disc by a cut-off q. With the weight function's displacement u* and Airy function Φ*, v = q u* and τ = Airy(q Φ*):
//   c K = ∫ σ : (ε(v) − C τ) − ∫ τ : ε_thermal − ∫ b · v − ∫_faces t · v.
// It needs stresses alone, so it serves both models. c is the same integral of the field with unit intensity.
import { Matrix, solve } from 'ml-matrix';
import { facesOf, type Edge } from '../../../../app/geometry/part';
import { nearestOnCurve, tangent } from '../../../../app/geometry/pieces';
import {
  add,
  angleBetween,
  cross,
  direction,
  distance,
  dot,
  leftNormal,
  norm,
  scale,
  subtract,
  type Point,
} from '../../../../app/geometry/vector';
import type { CrackTip } from '../../../../app/model/interfaces';
import { SXX, SZZ } from '../../../../app/physics/plane';
import { both, type Both } from '../../../fem/both';
import { areaRule } from '../../../fem/quadrature';
import { TriangleField } from '../../../fem/triangle-field';
import { bilinear } from '../../../materials/elasticity';
import { endsAt } from '../../../mesh/corners';
import { CENTROID, mappingsOf } from '../../../mesh/element-mapping';
import { locate } from '../../../mesh/locate';
import { compositeGauss, evenBreaks } from '../../../polynomials/legendre';
import { tipSize } from '../../../probes/patch';
import type { TipReading } from '../../../probes/solution';
import type { PlaneProblem } from '../problem/setup';
import type { PlanePair } from './dual-model';
import { TipField, type TipValues } from './tip-field';

/** q is 1 within this share of the radius. */
const CORE = 0.25;
/** A bent crack leaves an error of about the angle that it turns through within the disc. */
const BEND_PER_TOLERANCE = 0.02;

interface Disc {
  centre: Point;
  heading: Point;
  radius: number;
  /** The angle through which the crack turns inside it. */
  bend: number;
  face: number;
  /** In the tip's axes, per unit thickness. */
  compliance: Float64Array;
  field: TipField;
  /** Takes xx, yy and xy of a stress into the tip's axes, or back with a negative sign. */
  turn(stress: ArrayLike<number>, offset: number, sign?: number): number[];
}

/** A disc that holds nothing but the crack and one material, and that the elements at the tip can resolve. */
function discAt(
  { problem, elasticity, restraints, loadings }: PlaneProblem,
  { vertex, edge }: CrackTip,
  finest: number,
): Disc | { reason: string } {
  const { whole = problem.part } = problem.part;
  const { curve, from, to, left: face } = whole.edges[edge];
  const centre = whole.vertices[vertex].at;
  const [end, sign] = vertex === to ? [1, 1] : [0, -1];
  const heading = scale(tangent(curve, end), sign);
  const { thickness, compliance } = elasticity[face];
  const isAlike = (other: number): boolean =>
    elasticity[other].thickness === thickness &&
    elasticity[other].compliance.every((value, i) => value === compliance[i]);
  const { edgeLoads, heatings, bodyLoads } = loadings[0];
  const isHeld = (index: number): boolean =>
    restraints.byEdge[index].length + restraints.springs[index].length > 0 ||
    restraints.means.some(({ edges }) => edges.includes(index)) ||
    problem.stiffeners.some(({ edges }) => edges.includes(index));
  const isPlain = (index: number): boolean => {
    const other: Edge = problem.part.edges[index];
    const isInner = other.left >= 0 && other.right >= 0;
    return isInner && facesOf(other).every(isAlike) && !isHeld(index) && !edgeLoads.some((load) => load.edge === index);
  };
  if (
    !isAlike(whole.edges[edge].right) ||
    isHeld(edge) ||
    endsAt(whole, vertex).some((met) => met.edge !== edge && !isPlain(met.edge))
  )
    return {
      reason:
        'it lies where materials, thicknesses, loads or supports meet, and the field there is not that of a plain crack',
    };

  const others = whole.edges.filter((_, index) => index !== edge && !isPlain(index));
  let radius =
    0.8 *
    Math.min(
      distance(centre, whole.vertices[from + to - vertex].at),
      ...others.map((other) => nearestOnCurve(other.curve, centre).distance),
    );
  // Data of unknown form is sampled by a fixed rule, which a small disc keeps accurate.
  const wanted = [...heatings, ...bodyLoads, ...edgeLoads].some(({ degree }) => degree > 8) ? radius / 8 : radius;
  const bendWithin = (reach: number): number => {
    const { t } = nearestOnCurve(curve, subtract(centre, scale(heading, reach)));
    return curve.straight
      ? 0
      : Math.max(...[t, (t + end) / 2].map((at) => Math.abs(angleBetween(tangent(curve, at), tangent(curve, end)))));
  };
  const isLarge = (): boolean =>
    radius > wanted || bendWithin(radius) > Math.max(1e-5, BEND_PER_TOLERANCE * problem.tolerance);
  while (isLarge() && radius > 16 * finest) radius /= 2;

  const turn: Disc['turn'] = (stress, offset, way = 1) => {
    const c = heading[0];
    const s = way * heading[1];
    const xx = stress[offset];
    const yy = stress[offset + 1];
    const xy = stress[offset + 2];
    return [
      c * c * xx + s * s * yy + 2 * c * s * xy,
      s * s * xx + c * c * yy - 2 * c * s * xy,
      c * s * (yy - xx) + (c * c - s * s) * xy,
    ];
  };
  const units = Float64Array.from([0, 3, 6].flatMap((row) => turn([1, 0, 0, 0, 1, 0, 0, 0, 1], row, -1)));
  const turned = compliance.map(
    (_, entry) => thickness * bilinear(compliance, units, entry - (entry % 3), units, 3 * (entry % 3)),
  );
  return {
    centre,
    heading,
    radius,
    bend: bendWithin(radius),
    face,
    compliance: turned,
    field: new TipField(turned),
    turn,
  };
}

/** q and its first two derivatives by r. It has four continuous derivatives. */
function cutOff(r: number, radius: number): [number, number, number] {
  const width = (1 - CORE) * radius;
  const t = Math.min(1, Math.max(0, (r - CORE * radius) / width));
  const bell = t * (1 - t);
  const rise = t ** 5 * (126 + t * (-420 + t * (540 + t * (-315 + 70 * t))));
  return [1 - rise, (-630 * bell ** 4) / width, (-2520 * bell ** 3 * (1 - 2 * t)) / width ** 2];
}

/** For each mode: v, and what the cut-off adds to ε(v) and to τ. */
function weightsAt(
  { field, radius }: Disc,
  x: number,
  y: number,
): { values: TipValues; q: number; strain: number[]; extra: number[] }[] {
  const r = norm([x, y]);
  const [q, slope, bend] = cutOff(r, radius);
  const c = x / r;
  const s = y / r;
  const qx = slope * c;
  const qy = slope * s;
  const qxx = bend * c * c + (slope * s * s) / r;
  const qyy = bend * s * s + (slope * c * c) / r;
  const qxy = (bend - slope / r) * c * s;
  return field.at(x, y).map((values) => {
    const {
      airy,
      slope: [byX, byY],
      dualDisplacement: [u, v],
    } = values;
    return {
      values,
      q,
      strain: [qx * u, qy * v, qx * v + qy * u],
      extra: [qyy * airy + 2 * qy * byY, qxx * airy + 2 * qx * byX, -(qxy * airy + qx * byY + qy * byX)],
    };
  });
}

const product = (a: ArrayLike<number>, b: ArrayLike<number>): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** For each mode, the terms of the heat and the loads. With r = R t² their integrands are smooth. */
function loadTerms({ loading, setup }: PlanePair, disc: Disc, { edge, vertex }: CrackTip): number[] {
  const { centre, heading, radius } = disc;
  const { mesh } = loading;
  const { heatings, bodyLoads } = loading.loading;
  const { thickness } = setup.elasticity[disc.face];
  const across = leftNormal(heading);
  const work = (force: Point, [u, v]: number[]): number =>
    (dot(force, heading) * u + dot(force, across) * v) / thickness;
  const radial = compositeGauss(8, evenBreaks(4));
  const around = compositeGauss(8, evenBreaks(4));
  const { curve, to, twin = edge } = mesh.part.edges[edge];
  const sums = [0, 0];
  radial.points.forEach((s, i) => {
    const r = (radius * (1 + s) ** 2) / 4;
    const dr = (radius * (1 + s) * radial.weights[i]) / 2;
    const { t, at: behind } = nearestOnCurve(curve, subtract(centre, scale(heading, r)));
    for (const face of [edge, twin]) {
      const force = loading.forceAt(face, { at: behind, tangent: tangent(curve, t) });
      weightsAt(disc, -r, (face === edge) === (vertex === to) ? 0 : -0).forEach(
        ({ q, values: { dualDisplacement } }, mode) => (sums[mode] += dr * q * work(force, dualDisplacement)),
      );
    }
    for (let j = 0; j < around.points.length && heatings.length + bodyLoads.length; j++) {
      const [x, y] = scale(direction(Math.PI * around.points[j]), r);
      const at = add(centre, add(scale(heading, x), scale(across, y)));
      const face = mesh.faces[locate(mesh, at)[0].element];
      const force = bodyLoads.reduce<Point>(
        (sum, load) => (load.face === face ? add(sum, load.force(at)) : sum),
        [0, 0],
      );
      weightsAt(disc, x, y).forEach(({ q, values: { dualDisplacement, dualStress }, extra }, mode) => {
        const tau = disc.turn(
          extra.map((value, k) => value + q * dualStress[k]),
          0,
          -1,
        );
        const heat = loading.riseAt(face, at) * product(tau, setup.elasticity[face].expansion);
        sums[mode] += Math.PI * around.weights[j] * r * dr * (heat + q * work(force, dualDisplacement));
      });
    }
  });
  return sums;
}

export function intensityAt(
  pair: PlanePair,
  fields: Both<TriangleField>,
  tip: CrackTip,
): TipReading | { reason: string } {
  const { mesh } = pair.loading;
  const disc = discAt(pair.setup, tip, tipSize(mesh, tip.vertex));
  if ('reason' in disc) return disc;
  const { centre, heading, radius, compliance } = disc;
  // A row for each weight function; a column for each unit field, and then for each model.
  const sums = loadTerms(pair, disc, tip).map((term) => [0, 0, -term, -term]);
  mappingsOf(mesh).forEach((mapping, element) => {
    const away = distance(mapping.position(CENTROID, CENTROID), centre);
    const size = mesh.diameter(element);
    if (away - size > radius || away + size < CORE * radius) return;
    const rule = areaRule(mapping, pair.setup.degree + 3, Math.min(4, Math.ceil((2 * size) / radius)));
    const [equilibrium, displacement] = both(fields, (field) => field.sampleAll(element, rule, 'derived'));
    rule.weight.forEach((weight, point) => {
      const offset = subtract(mapping.position(rule.xi[point], rule.eta[point]), centre);
      const r = norm(offset);
      if (r <= CORE * radius || r >= radius) return;
      const modes = weightsAt(disc, dot(offset, heading), cross(heading, offset));
      const at = (SZZ + 1) * point + SXX;
      const stresses = [
        modes[0].values.stress,
        modes[1].values.stress,
        disc.turn(equilibrium, at),
        disc.turn(displacement, at),
      ];
      modes.forEach(({ strain, extra }, mode) => {
        for (let i = 0; i < 9; i++) strain[Math.floor(i / 3)] -= compliance[i] * extra[i % 3];
        for (let column = 0; column < 4; column++)
          sums[mode][column] += weight * mapping.det * product(stresses[column], strain);
      });
    });
  });
  const { material } = pair.setup.problem.sections[disc.face];
  const found = solve(
    new Matrix(sums.map((row) => row.slice(0, 2))),
    new Matrix(sums.map((row) => row.slice(2))),
    true,
  );
  return {
    modes: found.to2DArray().map(([first, second]) => [first, second]),
    neglected: disc.bend,
    radius,
    isIsotropic: material.E !== undefined,
  };
}
