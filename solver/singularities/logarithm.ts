// Tests whether the loads at a vertex make the stress grow as ln r.
//
// Close to the vertex, the tractions f, the initial strains ε0 and the slopes of prescribed displacements are all
// constant, so a bounded stress would need a displacement u = r φ(θ). Suppose instead that these loads vary as r^(λ−1).
// Then u = r^λ φ(θ), and for each test function ψ
//   (E2 + λ (E1 − E1ᵀ) − λ² E0) φ = Σ ψ·f + ∫ (B2 ψ' − λ B1 ψ)ᵀ D ε0,
// with the matrices of wedge-elements.ts. If the unloaded wedge has a mode with λ = 1, and the loads do work on that
// mode, the stress grows as 1 / (λ − 1) when λ tends to 1. In the limit, this resonance becomes the logarithm.
import type { Curve } from '../../app/geometry/curve';
import { norm, type Point } from '../../app/geometry/vector';
import { solveDense, stackRows, matrixProduct, transposed } from '../linalg/dense-matrices';
import { addScaled, largestMagnitude } from '../linalg/vectors';
import { raysOf } from './wedge';
import { discretiseWedge, type EdgeEnd, type Sector, type Wedge, type WedgeModel } from './wedge-elements';

/**
 * The degree of the elements. A rigid rotation also has λ = 1, but no stress. Its discretisation error must stay far
 * below `NEAR_EXPONENT` − 1, or the rotation would be mistaken for a resonance.
 */
const DEGREE = 9;
/** The stress is compared at two values of λ: one almost at the resonance, and one well away from it. */
const NEAR_EXPONENT = 1 + 1e-5;
const FAR_EXPONENT = 0.9;
/**
 * There is a resonance if the stress at the near exponent exceeds this factor times the stress at the far one. With
 * this factor, modes up to about λ = 1.05 also count as resonant. Their stress is bounded, but it rises like a
 * logarithm down to distances that are far smaller than the radius of any real corner.
 */
const RESONANCE_FACTOR = 3;
/** A load or a slope at the vertex counts as zero if it is below this share of its size elsewhere. */
const NEGLIGIBLE_SHARE = 1e-5;
/** This step in an edge's parameter is too small to change a smooth load, but is not lost in rounding. */
const INSIDE_STEP = 1e-9;
/** The step of the finite difference, in an edge's parameter. It balances truncation error against rounding error. */
const DIFFERENCE_STEP = 1e-4;
/** The rounding error of that finite difference stays below this share of the function's value. */
const DIFFERENCE_ROUNDING = 1e-10;

/** The loads on a wedge, evaluated at its vertex. */
export interface WedgeLoad {
  /** The force per length on an edge. */
  force?(end: EdgeEnd): readonly number[];
  /** For each fixed direction, the rate at which the prescribed displacement changes away from the vertex. */
  slopes?(end: EdgeEnd, fixedDirections: Point[]): readonly number[];
  /** The initial strain in a face, such as a thermal strain. */
  strain?(face: number): ArrayLike<number>;
  /** The typical stress that the load causes elsewhere. A load that is far smaller at the vertex counts as zero. */
  typical?: number;
}

/** A load, evaluated on one wedge. */
interface LoadTerms {
  /** The force per length on each ray. */
  forces: (readonly number[])[];
  /** The slope of the prescribed displacement in each fixed direction, ray by ray. */
  slopes: number[];
  /** D ε0 in each sector that has an initial strain. */
  stresses: Map<Sector, Float64Array>;
  /** The largest of these terms, expressed as a stress. */
  magnitude: number;
}

function loadTermsOf(wedge: Wedge, load: WedgeLoad): LoadTerms {
  const { sectors } = wedge;
  const rays = raysOf(wedge);
  const forces = rays.map(({ end }) => (end && load.force?.(end)) ?? []);
  const slopes = rays.flatMap((ray) => {
    const raySlopes =
      ray.end && ray.fixedDirections.length > 0 ? load.slopes?.(ray.end, ray.fixedDirections) : undefined;
    return ray.fixedDirections.map((_, i) => raySlopes?.[i] ?? 0);
  });
  const stresses: LoadTerms['stresses'] = new Map();
  for (const sector of sectors) {
    const strain = load.strain?.(sector.face);
    if (strain) stresses.set(sector, matrixProduct(sector.stiffness, Float64Array.from(strain), strain.length));
  }
  const stiffest = Math.max(...sectors.map(({ stiffness }) => largestMagnitude(stiffness)));
  const all = [
    ...forces.flat(),
    ...slopes.map((slope) => slope * stiffest),
    ...[...stresses.values()].flatMap((each) => [...each]),
  ];
  return { forces, slopes, stresses, magnitude: Math.max(0, ...all.map(Math.abs)) };
}

/** Returns a function that gives the largest stress at r = 1 under loads that vary as r^(λ−1). */
function stressResponse(model: WedgeModel, lambda: number): (terms: LoadTerms) => number {
  const { componentCount, size, elements, matrices, rays, constraints, freeBasis } = model;
  const [e0, e1, e2] = matrices;
  const e1Transposed = transposed(e1, size);
  const matrix = e2.map((entry, i) => entry + lambda * (e1[i] - e1Transposed[i]) - lambda ** 2 * e0[i]);
  const basis = stackRows(freeBasis);
  const reduced = matrixProduct(matrixProduct(basis, matrix, size), transposed(basis, freeBasis.length), size);
  return ({ forces, slopes, stresses }) => {
    const values = constraints.particular(slopes).vector;
    const rightHandSide = matrixProduct(matrix, values, size).map((entry) => -entry);
    rays.forEach(({ dof }, ray) => forces[ray].forEach((part, axis) => (rightHandSide[dof + axis] += part)));
    for (const { sector, dofs, points } of elements) {
      const stress = stresses.get(sector);
      if (!stress) continue;
      for (const { weight, radial, tangential } of points) {
        const rows = tangential.map((entry, i) => entry - lambda * radial[i]);
        matrixProduct(rows, stress, componentCount + 1).forEach((work, i) => (rightHandSide[dofs[i]] += weight * work));
      }
    }
    const amounts = solveDense(reduced, freeBasis.length, matrixProduct(basis, rightHandSide, size));
    addScaled(values, 0, 1, matrixProduct(amounts, basis, freeBasis.length), 0, size);

    let largest = 0;
    for (const { sector, dofs, points } of elements) {
      const elementValues = Float64Array.from(dofs, (dof) => values[dof]);
      for (const { radial, tangential } of points) {
        const rows = tangential.map((entry, i) => entry + lambda * radial[i]);
        const stress = matrixProduct(
          sector.stiffness,
          matrixProduct(elementValues, rows, dofs.length),
          componentCount + 1,
        );
        largest = Math.max(largest, ...stress.map((part, i) => Math.abs(part - (stresses.get(sector)?.[i] ?? 0))));
      }
    }
    return largest;
  };
}

/** Returns a test of whether a load causes a logarithmic singularity. The wedge must have no exponent below 1. */
export function logarithmTest(wedge: Wedge): (load: WedgeLoad) => boolean {
  // Most vertices carry no load, so the wedge is discretised only when a load needs it.
  let responses: ReturnType<typeof stressResponse>[] | undefined;
  return (load) => {
    const terms = loadTermsOf(wedge, load);
    const isLoaded = terms.magnitude > NEGLIGIBLE_SHARE * (load.typical ?? 0);
    if (!isLoaded) return false;
    if (!responses) {
      const model = discretiseWedge(wedge, DEGREE);
      responses = [NEAR_EXPONENT, FAR_EXPONENT].map((lambda) => stressResponse(model, lambda));
    }
    const [near, far] = responses.map((response) => response(terms));
    return near > RESONANCE_FACTOR * Math.max(far, terms.magnitude);
  };
}

/** An edge's parameter just inside its end. A load that jumps at the vertex has this edge's value there. */
export const justInside = ({ t, sense }: EdgeEnd): number => t + INSIDE_STEP * sense;

/** The rate at which a function of an edge's parameter changes with the distance from one of its ends. */
export function slopeFrom(curve: Curve, { t, sense }: EdgeEnd, f: (t: number) => number): number {
  const valueAt = (offset: number): number => f(t + sense * offset);
  const first = valueAt(0);
  const second = valueAt(DIFFERENCE_STEP);
  const third = valueAt(2 * DIFFERENCE_STEP);
  // A one-sided difference of second order.
  const slope = (4 * (second - first) - (third - first)) / (2 * DIFFERENCE_STEP);
  const noise = NEGLIGIBLE_SHARE * Math.abs(valueAt(0.5) - first) + DIFFERENCE_ROUNDING * Math.abs(first);
  return Math.abs(slope) > noise ? slope / norm(curve.derivative(t)) : 0;
}
