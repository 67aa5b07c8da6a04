// The equilibrium model of a scalar problem, softened as `solver/corrections/softening.ts` describes, to count
// eigenvalues.
import { assert } from '../../app/errors';
import type { DynamicSystem } from '../algorithms/dynamics/dynamic-system';
import type { EigenvalueCounter } from '../contracts/modal';
import { along } from '../corrections/boundary-data';
import type { SampledSide } from '../fem/side-quadrature';
import { poincareConstant } from '../corrections/poincare';
import { condensed, Softening } from '../corrections/softening';
import { replacedBlocks } from '../linalg/blocks';
import { rowsOf, scaledRows, stackRows, transposed, transposedProduct } from '../linalg/dense-matrices';
import type { BlockGroup } from '../linalg/system';
import { addScaled, inner, linearCombination, scaledVector, sumOf } from '../linalg/vectors';
import { mappingsOf } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';
import { ScalarDiscretisation } from './discretisation';
import { elementTypesOf } from './element-types';
import type { ScalarProblem } from './setup';
import { areaGradientLimit, residualMapOn, sideShapesOf, stressCorrection } from './stress-correction';
import { modeTractions } from './tractions';

/** The largest share of its stiffness that an element may lose. Most elements then lose far less. */
const MAX_LOSS = 0.5;
/** A residual below this share of the largest force moves an eigenvalue no more than rounding in the pivots does. */
const RESIDUAL_ROUNDING = 1e-8;

/**
 * For each element, C² in: the mass that the model misses of a displacement ≤ C² × twice its strain energy. `massOf`
 * gives the mass per area of a face.
 */
function missedInertia(mesh: Mesh, setup: ScalarProblem, massOf: (face: number) => number): Float64Array {
  return Float64Array.from(
    mappingsOf(mesh),
    (mapping, element) =>
      massOf(mesh.faces[element]) *
      (poincareConstant(mapping, setup.theory.loadDegree) * areaGradientLimit({ mesh, setup }, element)) ** 2,
  );
}

/** The residuals are expanded in an orthonormal basis, and each function of that basis is corrected. */
function correctionEnergies(
  model: ScalarDiscretisation,
  element: number,
  side: SampledSide,
  matrix: Float64Array,
  forces: Float64Array,
): Float64Array {
  const components = model.setup.theory.traces.length;
  const count = matrix.length / (components * side.samples.length);
  const residuals = rowsOf(matrix.slice(), count);
  const floor = RESIDUAL_ROUNDING ** 2 * Math.max(...rowsOf(forces, count).map((force) => inner(force, force)));
  const terms: { row: Float64Array; size: number }[] = [];
  for (;;) {
    const squares = residuals.map((residual) => inner(residual, residual));
    const largest = Math.max(...squares);
    assert(Number.isFinite(largest), 'the residuals are numbers');
    if (largest <= floor) break;
    const unit = scaledVector(residuals[squares.indexOf(largest)], 1 / Math.sqrt(largest));
    const amplitudes = new Float64Array(residuals.map((residual) => inner(residual, unit)));
    residuals.forEach((residual, i) => addScaled(residual, 0, -amplitudes[i], unit, 0, unit.length));
    const { norm } = stressCorrection(model, element, side, rowsOf(unit, components));
    terms.push({ row: scaledVector(amplitudes, norm), size: norm * Math.sqrt(largest) });
  }
  if (!terms.length) return new Float64Array(count * count);
  // The square of a sum of terms is at most Σ term² / share, for any shares that add up to 1.
  const total = sumOf(terms.map(({ size }) => size));
  const rows = stackRows(terms.map(({ row }) => row));
  return transposedProduct(
    rows,
    scaledRows(rows, new Float64Array(terms.map(({ size }) => total / size))),
    terms.length,
  );
}

/** `losses` holds the θ of each element. */
function softenedStiffness(model: ScalarDiscretisation, losses: Float64Array): BlockGroup[] {
  const { mesh, setup, robinSides, numbering } = model;
  const { theory } = setup;
  const twinOf = ({ side, isContact }: (typeof robinSides)[number]): number | undefined =>
    isContact ? mesh.twinOf(side) : undefined;
  const softening = new Softening(
    {
      mesh,
      degree: theory.degree,
      residualMapOn: (side) => residualMapOn(model, side),
      correctionEnergies: (...given) => correctionEnergies(model, ...given),
      springCount: (index) => robinSides.filter((robin) => robin.side === index || twinOf(robin) === index).length,
    },
    losses,
  );
  const [triangles, robinBlocks] = model.stiffness;
  const triangleMatrix = (element: number): Float64Array => {
    const { factor, added } = softening.changeOf(element, (side) =>
      transposed(stackRows(modeTractions(model, element, side)), theory.traces.length * side.samples.length),
    );
    if (!added) return scaledVector(triangles.matrix(element), 1 / factor);
    const mapping = mappingsOf(mesh)[element];
    const { space, toSpace } = model.elements[element];
    const flexibility = space
      .apply(mapping, theory.stress)
      .products(mapping, theory.laws[mesh.faces[element]].compliance);
    const connection = transposedProduct(toSpace, flexibility, space.size);
    const softened = linearCombination([flexibility, added], [factor, 1]);
    return model.stiffnessBlock(element, condensed(softened, connection, space.size)).matrix;
  };
  // Only a theory with one trace has Robin conditions.
  const robins = robinSides.map((robin, block) => {
    const sides = [robin.side, twinOf(robin)].filter((index) => index !== undefined);
    const side = sides.map((index) => softening.sideAt(index)).find(Boolean);
    if (!side) return { dofs: robinBlocks.dofs(block), matrix: robinBlocks.matrix(block) };
    const shapes = sideShapesOf(theory, side);
    const forces = shapes.map(([values]) => [along(side, ({ speed }, i) => robin.conductance * speed * values[i])]);
    return {
      dofs: sides.flatMap((index) => shapes.map((_, k) => numbering.ofTrace(index, 0) + k)),
      matrix: softening.springStiffness(
        side,
        shapes,
        forces,
        sides.find((index) => index !== side.index),
      ),
    };
  });
  return [
    replacedBlocks(triangles, triangleMatrix),
    { ...replacedBlocks(robinBlocks, (block) => robins[block].matrix), dofs: (block) => robins[block].dofs },
  ];
}

/** The equilibrium model on a mesh, and its matrices. */
interface Equilibrated {
  model: ScalarDiscretisation;
  system: DynamicSystem;
}

export function equilibratedOn(mesh: Mesh, setup: ScalarProblem, massOf: (face: number) => number): Equilibrated {
  const model = new ScalarDiscretisation(mesh, setup, elementTypesOf(setup.theory).equilibrium);
  const { stiffness, constraints, dissection } = model;
  return { model, system: { stiffness, mass: model.mass(massOf), constraints, dissection } };
}

/** `equilibrated` may be given if it has been built already. */
export function scalarCounter(
  mesh: Mesh,
  setup: ScalarProblem,
  massOf: (face: number) => number,
  equilibrated?: Equilibrated,
): EigenvalueCounter {
  const missed = missedInertia(mesh, setup, massOf);
  // The loss grows with the fourth power of the size in bending, and with its square otherwise.
  const exponent = setup.theory.cornerForce ? 1 / 4 : 1 / 2;
  return {
    oversize: (level) => missed.map((each) => ((level * each) / MAX_LOSS) ** exponent),
    softened(level) {
      equilibrated ??= equilibratedOn(mesh, setup, massOf);
      const { model, system } = equilibrated;
      return {
        ...system,
        stiffness: softenedStiffness(
          model,
          missed.map((each) => level * each),
        ),
      };
    },
  };
}
