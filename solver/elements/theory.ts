// The interface that a physics implements to get displacement and equilibrium elements on triangles, with bounds.
// It serves any linear, self-adjoint physics whose loads act on one scalar field, the primary field: a temperature or a
// deflection. The words are those of mechanics. In conduction the "displacement" is the temperature, the "strain" is
// its gradient, and the "stress" is minus the heat flow. `solver/methods/heat/theory.ts` is the shortest example.
//
// With the strain ε(v) of any displacement v, and any stress σ, the operators must satisfy this identity on every
// element:
//   ∫ σ·ε(v) dA = ∫ load(σ) v₀ dA + ∮ Σ traction(σ) trace(v) ds + Σ cornerForce(σ) v₀,
// where v₀ is the primary field. The sides run anticlockwise with the unit tangent t = (x, y), so that the outward
// normal is n = (y, −x).
import type { Point } from '../../app/geometry/vector';
import type { Resultant } from '../../app/result/summary';
import type { Components } from '../corrections/boundary-data';
import type { SampledSide } from '../fem/side-quadrature';
import type { Correction } from '../corrections/extension';
import type { ElementMapping } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';
import type { Singularity } from '../singularities/singularity';
import type { AnalyticField, DifferentialOperator } from '../fem/differential-operator';
import type { Polynomials } from './polynomials';
import type { ScalarProblem } from './setup';

/**
 * A quantity on a side that is continuous between displacement elements, and that a Dirichlet condition can prescribe:
 * for example a temperature, a deflection, or a slope across the side.
 */
export interface Trace {
  /** The key in a support's `restraints` that prescribes this trace. */
  key: string;
  /** The polynomial degree of the trace and of its traction along a side of an equilibrium element. */
  degree: number;
  /**
   * How many Legendre coefficients of the trace are degrees of freedom on a side of a displacement element. Together
   * with the degrees of freedom at the two vertices, they must determine the trace on a straight side.
   */
  sideDofCount: number;
  /** The trace, as an operator on the fields of `displacementSpace`. */
  operator(tangent: Point): DifferentialOperator;
  /**
   * The force per length that does work on the trace, as an operator on the fields of the stress modes. The curvature
   * is positive where the side turns left.
   */
  traction(tangent: Point, curvature: number): DifferentialOperator;
  /**
   * The constraints that a Dirichlet condition on this trace puts on the vertices at the ends of a side. Each
   * constraint is a list of weights on `vertexDofs`, and may leave out trailing zeros.
   */
  vertexConstraints(tangent: Point): number[][];
}

/** The constitutive law of one face of the part, integrated through its thickness. */
export interface SectionLaw {
  /** The matrix that gives the stresses from the strains, by rows. */
  stiffness: Float64Array;
  /** The inverse of `stiffness`. */
  compliance: Float64Array;
  /** The mass or the heat capacity per area. Throws an InputError if the material lacks the data for it. */
  inertia(): number;
  /**
   * C in ‖∇v₀ − g‖ ≤ C × the energy norm of v in an element, for any displacement v and a suitable vector g. Without a
   * degree, g is the slope of a rigid motion. With one, it is a polynomial of that degree plus a twist (−y, x).
   */
  gradientLimit(mapping: ElementMapping, degree?: number): number;
  /**
   * Writes the result components for one point into `out` from the index `at`, in the order that the physics describes.
   * From the index `from`, `stresses` holds the point's stresses and then its `derivedResults`.
   */
  writeComponents(primary: number, stresses: ArrayLike<number>, from: number, out: Float64Array, at: number): void;
}

/** A correction whose components are strains. */
export interface DisplacementCorrection extends Correction {
  /** The fields of `displacementSpace`, as operators on the fields of the correction. */
  displacements: DifferentialOperator[];
}

/** One physics at one polynomial degree, for the sections of one problem. It must not depend on the loads. */
export interface Theory {
  /** The degree p of the stresses, which is the degree that the user sees. */
  degree: number;

  /**
   * The functions of the displacement element. Field 0 is the primary field, and any others are rotations or the like.
   * They must be orthonormal, as `Polynomials.complete` makes them, and include every linear function of each field.
   */
  displacementSpace: Polynomials;
  /** The degrees of freedom at a vertex of a displacement element. The first must be the value of the primary field. */
  vertexDofs: DifferentialOperator[];
  /** The strain components, as operators on the fields of `displacementSpace`. */
  strain: DifferentialOperator[];

  /**
   * The stress modes of an equilibrium element. There must be enough of them that the element has no spurious kinematic
   * mode.
   */
  stresses(mapping: ElementMapping): Polynomials;
  /** The stress components in the order of `strain`, as operators on the fields of the stress modes. */
  stress: DifferentialOperator[];
  /** The load per area that a stress field balances, as an operator on the fields of the stress modes. */
  load: DifferentialOperator;
  /** The polynomial degree of `load`. The equilibrium element balances area loads up to this degree exactly. */
  loadDegree: number;
  /**
   * The concentrated force that the stresses exert at the start of a side; at its end the sign is opposite. Only a
   * theory in which a point load has finite energy has corner forces, as Kirchhoff's plate does.
   */
  cornerForce?(tangent: Point): DifferentialOperator;
  /** Further results, such as a thin plate's shear forces, as operators on the stress components. */
  derivedResults: DifferentialOperator[];

  /** The first trace must be the primary field. A line load names the trace that it acts on by its index here. */
  traces: Trace[];
  /**
   * Stress functions that balance no area load, and whose tractions on the element to the left of a side are minus the
   * residual. The residual has a component for each trace, and does no work on a rigid motion.
   */
  stressCorrection(side: SampledSide, residual: Components): Correction;
  /** One or more ways to extend these traces, which are zero at the ends of the side. The one with least energy is used. */
  displacementCorrections(side: SampledSide, mismatch: Components): DisplacementCorrection[];
  /**
   * The motions without strain, in the order of the physics' `resultants`. The first is a uniform primary field of 1.
   * There may be up to two more, which are linear with a unit slope, and whose primary field is zero at the origin.
   */
  rigid: AnalyticField[];
  /** The resultant of a set of forces, given their work on each of the rigid motions. */
  resultant(works: number[]): Resultant;
  /** One law for each face of the part. */
  laws: SectionLaw[];
  /**
   * Whether tiny elements get relative degrees of freedom (see `RelativeDofs`). Such a theory must have no Robin
   * conditions, and its supports may prescribe only rigid motions.
   */
  usesRelativeDofs?: boolean;
  /** The vertices at which the stresses are unbounded, by vertex number. The mesh is graded towards them. */
  singularities(mesh: Mesh, setup: ScalarProblem): Map<number, Singularity>;
  /** What the user is told when the boundary conditions leave a rigid motion free. */
  freeMotionMessages: {
    /** The error if the loads do work on that motion. `regions` is a phrase such as `region "a"`. */
    unbalanced(regions: string): string;
    /** The warning if the loads do no work on that motion. */
    balanced: string;
  };
}
