// What sets one physics apart, among those whose loads act on a single field: a temperature or a deflection.
// With strain ε(u) and stress σ = law · ε, it must hold on every element that
//   ∫ σ·ε(v) = ∫ load(σ) v + ∮ Σ traction(σ) trace(v) + Σ cornerForce(σ) v.
// Sides have a tangent t and, to the right of that, a normal n.
import type { Point } from '../../app/geometry/vector';
import type { Resultant } from '../../app/result/summary';
import type { ElementMapping } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';
import type { Singularity } from '../singularities/singularity';
import type { Polynomials, Row } from './polynomials';
import type { ScalarProblem } from './setup';

/** Something that is continuous across sides, and that a support can hold. */
export interface Trace {
  /** Of the restraint that holds it. */
  key: string;
  /** Of its polynomial along a side, in the equilibrium model. */
  degree: number;
  /** How many of its moments along a side the displacement model needs, beside its unknowns at the ends. */
  moments: number;
  of(tangent: Point): Row;
  traction(tangent: Point, curvature: number): Row;
  /** What holding it holds at a side's end, as weights on the unknowns there. */
  atEnd(tangent: Point): number[][];
}

/** What one face is made of. */
export interface Law {
  /** From strain to stress and back, by rows. */
  stiffness: Float64Array;
  compliance: Float64Array;
  /** Mass or heat capacity per area. It throws if the material does not give one. */
  inertia(): number;
  /** About how stiff the edge of a half plane is against a wave of this number in a trace: at least, and at most. */
  edgeStiffness(trace: number, waveNumber: number): Point;
  /** Writes the physics' components, given the main field, the stresses and the extras. */
  write(main: number, stresses: ArrayLike<number>, from: number, out: Float64Array, at: number): void;
}

/** The jets of the displacement fields at a point. */
export type Jets = (at: Point) => number[];

export interface Theory {
  degree: number;
  /** Field 0 is the one that the loads act on. */
  displacements: Polynomials;
  /** The unknowns at a vertex of the displacement model, the first being field 0. */
  nodal: Row[];
  strain: Row[];
  stresses(mapping: ElementMapping): Polynomials;
  /** Of the fields of `stresses`. */
  stress: Row[];
  load: Row;
  loadDegree: number;
  /** At a side's start; its end takes the opposite. With it, a point can take a force. */
  cornerForce?(tangent: Point): Row;
  /** Further results, of the fields that `stress` gives. */
  extras: Row[];
  traces: Trace[];
  /** The motions without strain, about the origin. They are linear, and their works are the resultants. */
  rigid: Jets[];
  resultant(works: number[]): Resultant;
  laws: Law[];
  /** Whether tiny elements take relative unknowns (see `Datums`). It then has no links, and supports move rigidly. */
  hasDatums?: boolean;
  singularities(mesh: Mesh, setup: ScalarProblem): Map<number, Singularity>;
  /** What is said of a part that nothing holds. */
  unheld: { unbalanced: string; balanced: string };
}

export const valueOf = (row: Row, jets: readonly number[]): number =>
  row.reduce((sum, [field, jet, weight]) => sum + weight * (jets[6 * field + jet] ?? 0), 0);
