// One discretisation of a scalar problem: displacement elements or equilibrium elements on one mesh. It gives K u = f,
// where K holds the element stiffnesses and the Robin terms ∫ h u v ds, with the conductance h.
import { variationOf } from '../../app/expression/variation';
import { dot } from '../../app/geometry/vector';
import type { Discretisation, RightHandSide } from '../fem/discretisation';
import { loadQuadrature } from '../fem/load-quadrature';
import { rulePositions, type AreaRule } from '../fem/quadrature';
import { sideRule } from '../fem/side-quadrature';
import { multiplyBlocks } from '../linalg/blocks';
import { addTerm, type Constraints } from '../linalg/constraints';
import { congruent, matrixProduct } from '../linalg/dense-matrices';
import type { Dissection } from '../linalg/dissection';
import type { BlockGroup } from '../linalg/system';
import { addScaled } from '../linalg/vectors';
import { mappingsOf } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';
import type { SidePoint, SideSample } from '../mesh/side';
import { dissectionOf, fanAt } from '../mesh/topology';
import { ambientOf, type RobinCondition } from './boundary-conditions';
import { DX, DY, PRIMARY_FIELD, VALUE, type AnalyticField } from '../fem/differential-operator';
import { DirichletConstraints } from './dirichlet-constraints';
import { addSparse, type SparseVector } from './dof-transformation';
import type { ElementType, FiniteElement } from './element';
import { rigidField } from './free-motions';
import { ambientOn, type ScalarLoading } from './loading';
import { DofNumbering } from './numbering';
import { vectorBetween } from './offsets';
import { RelativeDofs, type ElementDof, type ElementTransformations } from './relative-dofs';
import type { ScalarProblem } from './setup';

/** A Robin condition on one side of the mesh, with its quadrature points. */
export interface RobinSide extends RobinCondition {
  side: number;
  samples: SideSample[];
}

/** A matrix on some degrees of freedom. `host` is the element with which the factorisation eliminates it. */
interface MatrixBlock {
  host: number;
  dofs: Int32Array;
  matrix: Float64Array;
}

const blockGroupOf = (blocks: MatrixBlock[]): BlockGroup => ({
  count: blocks.length,
  host: (block) => blocks[block].host,
  dofs: (block) => blocks[block].dofs,
  matrix: (block) => blocks[block].matrix,
});

export class ScalarDiscretisation implements Discretisation<ScalarLoading> {
  readonly numbering: DofNumbering;
  readonly dirichlet: DirichletConstraints;
  readonly elements: FiniteElement[];
  readonly relativeDofs: RelativeDofs;
  readonly robinSides: RobinSide[];
  readonly stiffness: [elements: BlockGroup, robinSides: BlockGroup];
  private readonly dofs: Int32Array[];
  private readonly transformations: ElementTransformations[];

  constructor(
    readonly mesh: Mesh,
    readonly setup: ScalarProblem,
    elementType: ElementType,
  ) {
    this.numbering = new DofNumbering(mesh, elementType.layout, setup.theory);
    this.dirichlet = new DirichletConstraints(mesh, setup, elementType.layout, this.numbering);
    this.elements = Array.from(mesh.faces, (_, index) => elementType.element(mesh, index));
    this.dofs = this.elements.map((_, index) => this.numbering.ofElement(index));
    this.relativeDofs = new RelativeDofs(this.elements, this.dofs);
    if (setup.theory.usesRelativeDofs) this.relativeDofs.chooseReferences(mesh, (dof) => !this.constraints.isFree(dof));
    this.transformations = this.elements.map((_, index) => this.relativeDofs.transformationsOf(index));
    this.robinSides = setup.robinConditions.flatMap((robin) => {
      const ambient = ambientOf(setup.problem, robin);
      const data = ambient ? [{ ...variationOf(ambient), name: robin.name }] : [];
      return mesh.edgeSides[robin.edge].map((side) => ({
        ...robin,
        side,
        samples: sideRule(mesh, side, this.degree, data).samples,
      }));
    });
    const elementBlocks = this.elements.map(({ stiffness }, element) => this.stiffnessBlock(element, stiffness));
    this.stiffness = [
      blockGroupOf(elementBlocks),
      blockGroupOf(this.robinSides.map((robin) => this.robinBlock(robin))),
    ];
  }

  /** An element's stiffness matrix in the global degrees of freedom. */
  stiffnessBlock(element: number, stiffness: Float64Array): MatrixBlock {
    return { host: element, ...this.transformations[element].withoutTranslation.block(stiffness) };
  }

  get constraints(): Constraints {
    return this.dirichlet.constraints;
  }

  get dissection(): Dissection {
    return dissectionOf(this.mesh);
  }

  /** The highest degree of any shape function, which sets the quadrature. */
  private get degree(): number {
    return this.setup.theory.displacementSpace.basis.degree;
  }

  /** The values of an element's degrees of freedom, with each relative one converted to its full value. */
  elementValues(element: number, values: Float64Array): Float64Array {
    return this.transformations[element].absolute.gather(values);
  }

  /** The values of an element's degrees of freedom without its rigid motion. */
  deformation(element: number, values: Float64Array): Float64Array {
    return this.elements[element].rigidModes.removedFrom(
      this.transformations[element].withoutTranslation.gather(values),
    );
  }

  /**
   * The weights on the degrees of freedom that give a trace at a point of a side. They are the shape functions of the
   * first element at that side.
   */
  private traceAt(side: number, trace: number, point: SidePoint): SparseVector {
    const [element] = this.mesh.elementsAt(side);
    return this.transformations[element].absolute.scatter(
      this.elements[element].traceShapeFunctions(side, trace, point),
    );
  }

  /**
   * The weights on the degrees of freedom that give the primary field at a point of a convection side. For a contact,
   * they give the jump of the primary field across it.
   */
  robinTraceAt({ side, isContact }: RobinSide, point: SidePoint): SparseVector {
    const twin = isContact ? this.mesh.twinOf(side) : undefined;
    const here = this.traceAt(side, 0, point);
    if (twin === undefined) return here;
    const opposite = this.traceAt(twin, 0, point);
    const terms = new Map<number, number>();
    here.dofs.forEach((dof, i) => addTerm(terms, dof, here.weights[i]));
    opposite.dofs.forEach((dof, i) => addTerm(terms, dof, -opposite.weights[i]));
    return { dofs: Int32Array.from(terms.keys()), weights: Float64Array.from(terms.values()) };
  }

  private robinBlock(robin: RobinSide): MatrixBlock {
    const traces = robin.samples.map((sample) => this.robinTraceAt(robin, sample));
    const [{ dofs }] = traces;
    const matrix = new Float64Array(dofs.length ** 2);
    traces.forEach(({ weights }, i) => {
      const scale = robin.conductance * robin.samples[i].weight * robin.samples[i].speed;
      weights.forEach((weight, row) => addScaled(matrix, row * dofs.length, scale * weight, weights, 0, dofs.length));
    });
    return { host: this.mesh.elementsAt(robin.side)[0], dofs, matrix };
  }

  /** Adds the consistent forces of a load per area on one element. The load is given at the points of the rule. */
  addAreaLoad(index: number, rule: AreaRule, density: ArrayLike<number>, forces: Float64Array): void {
    const { primarySpace, toPrimarySpace } = this.elements[index];
    const integrals = primarySpace.integralsWith(mappingsOf(this.mesh)[index], rule, density);
    addSparse(
      this.transformations[index].absolute.scatter(matrixProduct(integrals, toPrimarySpace, primarySpace.size)),
      1,
      forces,
    );
  }

  /** Adds forces on the degrees of freedom of one element that have no resultant. */
  addBalancedForces(element: number, local: Float64Array, forces: Float64Array): void {
    addSparse(this.transformations[element].withoutTranslation.scatter(local), 1, forces);
  }

  /** The consistent forces of the area, line and point loads. */
  sourceForces({ areas, lines, points }: ScalarLoading): Float64Array {
    const { mesh, degree } = this;
    const forces = new Float64Array(this.numbering.count);
    const quadrature = loadQuadrature(mesh, areas, degree);
    mappingsOf(mesh).forEach((mapping, index) => {
      const loads = areas.filter((each) => mesh.covers(each, index));
      if (!loads.length) return;
      const rule = quadrature.rule(index);
      const density = rulePositions(mapping, rule).map((at) => loads.reduce((sum, load) => sum + load.density(at), 0));
      this.addAreaLoad(index, rule, density, forces);
    });
    for (const line of lines)
      for (const side of mesh.edgeSides[line.edge])
        for (const sample of sideRule(mesh, side, degree, [line]).samples)
          addSparse(
            this.traceAt(side, line.trace, sample),
            sample.weight * sample.speed * line.density(sample.at),
            forces,
          );
    for (const { vertex, amount } of points)
      for (const dof of this.relativeDofs.chainOf(this.numbering.ofFan(fanAt(mesh, vertex)))) forces[dof] += amount;
    return forces;
  }

  /**
   * The forces are those of the sources, plus the term ∫ h T∞ v ds of each convection with the ambient temperature T∞.
   */
  load(loading: ScalarLoading, sources = this.sourceForces(loading)): RightHandSide {
    const forces = sources.slice();
    for (const robin of this.robinSides) {
      const ambient = robin.isContact ? undefined : ambientOn(loading, robin);
      if (!ambient) continue;
      for (const sample of robin.samples) {
        const inflow = robin.conductance * sample.weight * sample.speed * ambient.at(sample.at);
        addSparse(this.robinTraceAt(robin, sample), inflow, forces);
      }
    }
    return { forces, prescribed: this.prescribedValues(loading) };
  }

  /** A vector that meets the Dirichlet conditions, in relative degrees of freedom where the mesh has them. */
  private prescribedValues(loading: ScalarLoading): Float64Array {
    const { referenceOf, clustered } = this.relativeDofs;
    const { vector: absolute } = this.dirichlet.particularSolution(loading);
    if (!referenceOf.size || !loading.prescribed.size) return absolute;
    const values = absolute.slice();
    const supports = this.dirichlet.supportsByDof();
    for (const [dof, reference] of referenceOf) if (supports.has(dof)) values[dof] -= absolute[reference];
    // If one support fixes both a degree of freedom and its reference, that subtraction cancels most digits. The rigid
    // motion of the support gives the difference directly.
    for (const [support, { field, piece }] of loading.prescribed) {
      const moved = this.dirichlet.dofsFixedBy(support, piece);
      if (![...moved].some((dof) => moved.has(referenceOf.get(dof) ?? -1))) continue;
      const motion = this.rigidValues(() => field);
      for (const dof of clustered)
        if (moved.has(dof) && moved.has(referenceOf.get(dof) ?? dof)) values[dof] = motion[dof];
    }
    return values;
  }

  /** f − K u. The forces of each element are computed from its deformation, which reduces the rounding error. */
  residual(forces: Float64Array, values: Float64Array): Float64Array {
    const [robinForces] = multiplyBlocks([this.stiffness[1]], values);
    const residual = forces.map((force, dof) => force - robinForces[dof]);
    this.elements.forEach(({ stiffness }, index) => {
      const deformation = this.deformation(index, values);
      const internalForces = matrixProduct(deformation, stiffness, deformation.length);
      addSparse(this.transformations[index].withoutTranslation.scatter(internalForces), -1, residual);
    });
    return residual;
  }

  /** Σ K_ii u_i². If each u_i has a relative error ε, the energy of that error is about ε² times this sum. */
  diagonalEnergy(values: Float64Array): number {
    let sum = 0;
    for (const group of this.stiffness) {
      for (let block = 0; block < group.count; block++) {
        const dofs = group.dofs(block);
        const matrix = group.matrix(block);
        for (let i = 0; i < dofs.length; i++) sum += Math.abs(matrix[i * (dofs.length + 1)]) * values[dofs[i]] ** 2;
      }
    }
    return sum;
  }

  /** The values of the degrees of freedom for a motion that is rigid on each face. */
  rigidValues(motionOn: (face: number) => AnalyticField): Float64Array {
    const { mesh, elements, relativeDofs } = this;
    const unitMotions = this.setup.theory.rigid.map((motion) => motion([0, 0]).slice(VALUE, DY + 1));
    // The motion of an element is a translation by the value at its first corner, plus a rotation about that corner.
    const atCorner = mappingsOf(mesh).map(({ x0, y0 }, element) => motionOn(mesh.faces[element])([x0, y0]));
    const rotations = elements.map(({ rigidModes: { motions } }, element) => {
      const rotation = new Float64Array(motions[0].length);
      for (let mode = 1; mode < unitMotions.length; mode++) {
        const amplitude = unitMotions[mode].reduce((sum, weight, i) => sum + weight * (atCorner[element][i] ?? 0), 0);
        addScaled(rotation, 0, amplitude, motions[mode], 0, rotation.length);
      }
      return rotation;
    });
    const translationRelativeTo = (reference: ElementDof, element: number): number => {
      const leverArm = vectorBetween(mesh, mesh.triangles[3 * reference.element], mesh.triangles[3 * element]);
      return (
        dot([atCorner[element][DX], atCorner[element][DY]], leverArm) - rotations[reference.element][reference.local]
      );
    };
    const values = new Float64Array(this.numbering.count);
    elements.forEach(({ rigidModes: { motions } }, element) =>
      this.dofs[element].forEach((dof, i) => {
        const reference = relativeDofs.referencePositions.get(relativeDofs.referenceOf.get(dof) ?? -1);
        const translation = reference ? translationRelativeTo(reference, element) : atCorner[element][VALUE];
        values[dof] = rotations[element][i] + motions[0][i] * translation;
      }),
    );
    return values;
  }

  /** The values of the degrees of freedom for each rigid motion that the boundary conditions leave free. */
  freeMotionValues(): Float64Array[] {
    return this.setup.freeMotions.map((motion) => this.rigidValues((face) => rigidField(this.setup, motion[face])));
  }

  /** The consistent mass matrix, for the given mass per area of each face. Only the primary field has inertia. */
  mass(massOf = (face: number): number => this.setup.theory.laws[face].inertia()): BlockGroup[] {
    const { mesh } = this;
    const blocks = this.elements.map(({ primarySpace, toPrimarySpace }, host) => {
      const mapping = mappingsOf(mesh)[host];
      const inertia = massOf(mesh.faces[host]);
      const products = primarySpace.apply(mapping, [PRIMARY_FIELD]).products(mapping, [inertia]);
      return {
        host,
        ...this.transformations[host].absolute.block(congruent(products, toPrimarySpace, primarySpace.size)),
      };
    });
    return [blockGroupOf(blocks)];
  }
}
