// Whether what acts at a vertex makes the stress there grow as ln r.
//
// Close to the vertex, tractions f, free strains ε0 and the slopes of prescribed displacements are all constant, so a
// bounded stress would need a displacement u = r φ(θ). Let these data go as r^(λ−1) instead. Then u = r^λ φ(θ), with
//   (E2 + λ (E1 − E1ᵀ) − λ² E0) φ = Σ ψ·f + ∫ (B2 ψ' − λ B1 ψ)ᵀ D ε0   for each test function ψ.
// If the wedge can also deform with λ = 1 when unloaded, and the data do work on that mode, the stress grows as
// 1 / (λ − 1) when λ tends to 1. That is a resonance, and in the limit it is the logarithm.
import type { Curve } from '../../app/geometry/curve';
import { norm, type Point } from '../../app/geometry/vector';
import { addScaled, largestMagnitude } from '../linalg/dense';
import { solveDense, stacked, times, transposed } from '../linalg/small';
import { raysOf } from './wedge';
import { discretiseWedge, type EdgeEnd, type Sector, type Wedge, type WedgeModel } from './wedge-elements';

/** High enough that the error in a rigid rotation, which resonates without any stress, stays far below 10⁻⁵. */
const DEGREE = 9;
/** The two values of λ that are compared. */
const CLOSE = 1 + 1e-5;
const APART = 0.9;
/**
 * The stress resonates if it is this many times greater at the first. That takes in modes up to about λ = 1.05, whose
 * stress is bounded, but rises like a logarithm down to distances far smaller than any real corner.
 */
const RESONANCE = 3;

/** What acts on a wedge, at its vertex. */
export interface WedgeLoad {
  /** Per length. */
  force?(end: EdgeEnd): readonly number[];
  /** For each held direction, the rate at which the prescribed displacement changes away from the vertex. */
  slopes?(end: EdgeEnd, held: Point[]): readonly number[];
  /** The strain that comes without stress. */
  strain?(face: number): ArrayLike<number>;
  /** How large the load's stresses are elsewhere. Data that are far smaller at the vertex are zero but for rounding. */
  typical?: number;
}

/** A load's numbers on one wedge: by ray, by held direction and by sector. */
interface Data {
  forces: (readonly number[])[];
  slopes: number[];
  /** D ε0 */
  stresses: Map<Sector, Float64Array>;
  magnitude: number;
}

function dataOf(wedge: Wedge, load: WedgeLoad): Data {
  const { sectors } = wedge;
  const rays = raysOf(wedge);
  const forces = rays.map(({ end }) => (end && load.force?.(end)) ?? []);
  const slopes = rays.flatMap(({ end, held }) => {
    const given = (end && held.length > 0 && load.slopes?.(end, held)) || [];
    return held.map((_, i) => given[i] ?? 0);
  });
  const stresses: Data['stresses'] = new Map();
  for (const sector of sectors) {
    const strain = load.strain?.(sector.face);
    if (strain) stresses.set(sector, times(sector.stiffness, Float64Array.from(strain), strain.length));
  }
  const stiffest = Math.max(...sectors.map(({ stiffness }) => largestMagnitude(stiffness)));
  const all = [
    ...forces.flat(),
    ...slopes.map((slope) => slope * stiffest),
    ...[...stresses.values()].flatMap((each) => [...each]),
  ];
  return { forces, slopes, stresses, magnitude: Math.max(0, ...all.map(Math.abs)) };
}

/** Gives the largest stress at r = 1, for data that go as r^(λ−1). */
function responseOf(model: WedgeModel, lambda: number): (data: Data) => number {
  const { fields, size, elements, matrices, rays, constraints, free } = model;
  const [e0, e1, e2] = matrices;
  const e1Transposed = transposed(e1, size);
  const matrix = e2.map((entry, i) => entry + lambda * (e1[i] - e1Transposed[i]) - lambda ** 2 * e0[i]);
  const basis = stacked(free);
  const reduced = times(times(basis, matrix, size), transposed(basis, free.length), size);
  return ({ forces, slopes, stresses }) => {
    const values = constraints.particular(slopes).vector;
    const right = times(matrix, values, size).map((entry) => -entry);
    rays.forEach(({ dof }, ray) => forces[ray].forEach((part, axis) => (right[dof + axis] += part)));
    for (const { sector, dofs, points } of elements) {
      const stress = stresses.get(sector);
      if (!stress) continue;
      for (const { weight, radial, around } of points) {
        const rows = around.map((entry, i) => entry - lambda * radial[i]);
        times(rows, stress, fields + 1).forEach((work, i) => (right[dofs[i]] += weight * work));
      }
    }
    const amounts = solveDense(reduced, free.length, times(basis, right, size));
    addScaled(values, 0, 1, times(amounts, basis, free.length), 0, size);

    let largest = 0;
    for (const { sector, dofs, points } of elements) {
      const own = Float64Array.from(dofs, (dof) => values[dof]);
      for (const { radial, around } of points) {
        const rows = around.map((entry, i) => entry + lambda * radial[i]);
        const stress = times(sector.stiffness, times(own, rows, dofs.length), fields + 1);
        largest = Math.max(largest, ...stress.map((part, i) => Math.abs(part - (stresses.get(sector)?.[i] ?? 0))));
      }
    }
    return largest;
  };
}

/** Tells of any load whether it gives a logarithm. The wedge must have no exponent below 1. */
export function logarithmTest(wedge: Wedge): (load: WedgeLoad) => boolean {
  let responses: ReturnType<typeof responseOf>[] | undefined;
  return (load) => {
    const data = dataOf(wedge, load);
    if (!(data.magnitude > 1e-5 * (load.typical ?? 0))) return false;
    if (!responses) {
      const model = discretiseWedge(wedge, DEGREE);
      responses = [CLOSE, APART].map((lambda) => responseOf(model, lambda));
    }
    const [close, apart] = responses.map((response) => response(data));
    return close > RESONANCE * Math.max(apart, data.magnitude);
  };
}

/** An edge's parameter a hair inside its end, where a load that steps at the vertex has the value of that edge. */
export const justInside = ({ t, sense }: EdgeEnd): number => t + 1e-9 * sense;

/** The rate at which a function of an edge's parameter changes with the distance from one of its ends. */
export function slopeFrom(curve: Curve, { t, sense }: EdgeEnd, f: (t: number) => number): number {
  const step = 1e-4;
  const [first, second, third, middle] = [0, step, 2 * step, 0.5].map((way) => f(t + sense * way));
  // A one-sided difference of second order.
  const slope = (4 * (second - first) - (third - first)) / (2 * step);
  const noise = 1e-5 * Math.abs(middle - first) + 1e-10 * Math.abs(first);
  return Math.abs(slope) > noise ? slope / norm(curve.derivative(t)) : 0;
}
