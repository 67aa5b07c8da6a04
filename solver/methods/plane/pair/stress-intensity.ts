// Stress intensity factors by the interaction integral in its reciprocal form (Stern, Becker and Dunham 1976). A
// cut-off function q turns the contour integral into an integral over a disc. With the weight function's displacement
// u* and Airy function Φ*, let v = q u* and τ = Airy(q Φ*). Then
//   c K = ∫ σ : (ε(v) − C τ) − ∫ τ : ε_thermal − ∫ b · v − ∫_faces t · v,
// where c is the same integral for the tip field of unit intensity. The formula needs only the stresses of a solution,
// so it applies to both models.
import { Matrix, solve } from 'ml-matrix';
import { nearestOnCurve, tangent } from '../../../../app/geometry/pieces';
import {
  add,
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
import type { CrackTip } from '../../../../app/physics/plane/cracks';
import { SXX, SZZ } from '../../../../app/physics/plane/fields';
import { both, type Both } from '../../../fem/both';
import { areaRule } from '../../../fem/quadrature';
import type { TriangleField } from '../../../fem/triangle-field';
import { CENTROID, mappingsOf } from '../../../mesh/element-mapping';
import { locate } from '../../../mesh/locate';
import { compositeGauss, evenBreaks } from '../../../polynomials/legendre';
import { tipSize } from '../../../probes/patch';
import type { TipReading } from '../../../probes/solution';
import type { PlanePair } from './discretisations';
import { discAt, type TipDisc } from './tip-disc';
import type { TipValues } from './tip-field';

/**
 * The cut-off q is 1 within this fraction of the radius. The stresses there, which are the least accurate, do not enter
 * the integral.
 */
const CORE_FRACTION = 0.25;
/**
 * The maximum number of quadrature subintervals along a side of an element. An element that is large compared with the
 * disc needs several to resolve q.
 */
const MAX_PANELS = 4;
/** The rule for the load terms, along the radius and around the tip: 8 Gauss points in each of 4 subintervals. */
const LOAD_RULE = { points: 8, panels: 4 };

/** The cut-off q and its first two derivatives with respect to r. The function q has four continuous derivatives. */
function cutOff(r: number, radius: number): [number, number, number] {
  const width = (1 - CORE_FRACTION) * radius;
  const t = Math.min(1, Math.max(0, (r - CORE_FRACTION * radius) / width));
  const bell = t * (1 - t);
  const rise = t ** 5 * (126 + t * (-420 + t * (540 + t * (-315 + 70 * t))));
  return [1 - rise, (-630 * bell ** 4) / width, (-2520 * bell ** 3 * (1 - 2 * t)) / width ** 2];
}

/** For modes I and II at a point: the tip fields, q, and the terms that the gradient of q adds to ε(v) and to τ. */
function weightsAt(
  { field, radius }: TipDisc,
  x: number,
  y: number,
): { values: TipValues; q: number; strain: number[]; extraStress: number[] }[] {
  const r = norm([x, y]);
  const [q, slope, curvature] = cutOff(r, radius);
  const c = x / r;
  const s = y / r;
  const qx = slope * c;
  const qy = slope * s;
  const qxx = curvature * c * c + (slope * s * s) / r;
  const qyy = curvature * s * s + (slope * c * c) / r;
  const qxy = (curvature - slope / r) * c * s;
  return field.at(x, y).map((values) => {
    const {
      airy,
      slope: [byX, byY],
      weightDisplacement: [u, v],
    } = values;
    return {
      values,
      q,
      strain: [qx * u, qy * v, qx * v + qy * u],
      extraStress: [qyy * airy + 2 * qy * byY, qxx * airy + 2 * qx * byX, -(qxy * airy + qx * byY + qy * byX)],
    };
  });
}

const product = (a: ArrayLike<number>, b: ArrayLike<number>): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/**
 * The thermal, body force and crack face terms for modes I and II. The substitution r = R t² makes their integrands
 * smooth.
 */
function loadTerms({ loading, setup }: PlanePair, disc: TipDisc, { edge, vertex }: CrackTip): number[] {
  const { centre, tipDirection, radius } = disc;
  const { mesh } = loading;
  const { temperatureChanges, bodyLoads } = loading.loading;
  const { thickness } = setup.elasticity[disc.face];
  const across = leftNormal(tipDirection);
  const work = (force: Point, [u, v]: number[]): number =>
    (dot(force, tipDirection) * u + dot(force, across) * v) / thickness;
  const radial = compositeGauss(LOAD_RULE.points, evenBreaks(LOAD_RULE.panels));
  const around = radial;
  const { curve, to, twin = edge } = mesh.part.edges[edge];
  const sums = [0, 0];
  radial.points.forEach((s, i) => {
    const r = (radius * (1 + s) ** 2) / 4;
    const dr = (radius * (1 + s) * radial.weights[i]) / 2;
    const { t, at: behind } = nearestOnCurve(curve, subtract(centre, scale(tipDirection, r)));
    for (const face of [edge, twin]) {
      const force = loading.forceAt(face, { at: behind, tangent: tangent(curve, t) });
      weightsAt(disc, -r, (face === edge) === (vertex === to) ? 0 : -0).forEach(
        ({ q, values: { weightDisplacement } }, mode) => (sums[mode] += dr * q * work(force, weightDisplacement)),
      );
    }
    for (let j = 0; j < around.points.length && temperatureChanges.length + bodyLoads.length; j++) {
      const [x, y] = scale(direction(Math.PI * around.points[j]), r);
      const at = add(centre, add(scale(tipDirection, x), scale(across, y)));
      const face = mesh.faces[locate(mesh, at)[0].element];
      const force = bodyLoads.reduce<Point>(
        (sum, load) => (load.face === face ? add(sum, load.force(at)) : sum),
        [0, 0],
      );
      weightsAt(disc, x, y).forEach(({ q, values: { weightDisplacement, weightStress }, extraStress }, mode) => {
        const tau = disc.rotate(
          extraStress.map((value, k) => value + q * weightStress[k]),
          0,
          -1,
        );
        const thermal = loading.temperatureRiseAt(face, at) * product(tau, setup.elasticity[face].expansion);
        sums[mode] += Math.PI * around.weights[j] * r * dr * (thermal + q * work(force, weightDisplacement));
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
  const { centre, tipDirection, radius, compliance } = disc;
  // Each row belongs to a weight function. The columns are the two unit tip fields, and then the two models.
  const sums = loadTerms(pair, disc, tip).map((term) => [0, 0, -term, -term]);
  mappingsOf(mesh).forEach((mapping, element) => {
    const distanceToTip = distance(mapping.position(CENTROID, CENTROID), centre);
    const size = mesh.diameter(element);
    if (distanceToTip - size > radius || distanceToTip + size < CORE_FRACTION * radius) return;
    const rule = areaRule(mapping, pair.setup.degree + 3, Math.min(MAX_PANELS, Math.ceil((2 * size) / radius)));
    const [equilibrium, displacement] = both(fields, (field) => field.sampleAll(element, rule, 'derived'));
    rule.weight.forEach((weight, point) => {
      const offset = subtract(mapping.position(rule.xi[point], rule.eta[point]), centre);
      const r = norm(offset);
      if (r <= CORE_FRACTION * radius || r >= radius) return;
      const modes = weightsAt(disc, dot(offset, tipDirection), cross(tipDirection, offset));
      const at = (SZZ + 1) * point + SXX;
      const stresses = [
        modes[0].values.stress,
        modes[1].values.stress,
        disc.rotate(equilibrium, at),
        disc.rotate(displacement, at),
      ];
      modes.forEach(({ strain, extraStress }, mode) => {
        for (let i = 0; i < 9; i++) strain[Math.floor(i / 3)] -= compliance[i] * extraStress[i % 3];
        for (let column = 0; column < 4; column++)
          sums[mode][column] += weight * mapping.det * product(stresses[column], strain);
      });
    });
  });
  const { material } = pair.setup.problem.sections[disc.face];
  const intensities = solve(
    new Matrix(sums.map((row) => row.slice(0, 2))),
    new Matrix(sums.map((row) => row.slice(2))),
    true,
  );
  return {
    modes: intensities.to2DArray().map(([first, second]) => [first, second]),
    neglected: disc.bend,
    radius,
    isIsotropic: material.E !== undefined,
  };
}
