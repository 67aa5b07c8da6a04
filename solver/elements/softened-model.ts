// The equilibrium model of a scalar problem, softened as `solver/corrections/softening.ts` describes, to count
// eigenvalues.
import type { DynamicSystem } from '../algorithms/dynamics/dynamic-system';
import type { EigenvalueCounter } from '../contracts/modal';
import { along, type Components } from '../corrections/boundary-data';
import type { SampledSide } from '../fem/side-quadrature';
import { poincareConstant } from '../corrections/poincare';
import { Softening } from '../corrections/softening';
import { replacedBlocks } from '../linalg/blocks';
import { rowsOf, transposed, transposedProduct } from '../linalg/dense-matrices';
import type { BlockGroup } from '../linalg/system';
import { mappingsOf } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';
import { ScalarDiscretisation } from './discretisation';
import { elementTypesOf } from './element-types';
import type { ScalarProblem } from './setup';
import { areaGradientLimit, residualMapOn, sideShapesOf, stressCorrection } from './stress-correction';
import { modeTractions } from './tractions';

/** The largest share of its stiffness that an element may lose. Most elements then lose far less. */
const MAX_LOSS = 0.5;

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

/** The `modeTractions`, mode by mode. */
function tractionsByMode(model: ScalarDiscretisation, element: number, side: SampledSide): Components[] {
  const { size } = model.elements[element].space;
  const byTrace = modeTractions(model, element, side).map((each) =>
    rowsOf(transposed(each, side.samples.length), size),
  );
  return byTrace[0].map((_, mode) => byTrace.map((rows) => rows[mode]));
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
      normOf: (element, side, residual) => stressCorrection(model, element, side, residual).norm,
      springCount: (index) => robinSides.filter((robin) => robin.side === index || twinOf(robin) === index).length,
    },
    losses,
  );
  const [triangles, robinBlocks] = model.stiffness;
  const triangleMatrix = (element: number): Float64Array => {
    if (!softening.sidesOf(element).length)
      return triangles.matrix(element).map((entry) => (1 - losses[element]) * entry);
    const mapping = mappingsOf(mesh)[element];
    const { space, toSpace } = model.elements[element];
    const flexibility = space
      .apply(mapping, theory.stress)
      .products(mapping, theory.laws[mesh.faces[element]].compliance);
    const connection = transposedProduct(toSpace, flexibility, space.size);
    const tractionsOn = (side: SampledSide): Components[] => tractionsByMode(model, element, side);
    return model.stiffnessBlock(element, softening.elementStiffness(element, { flexibility, connection }, tractionsOn))
      .matrix;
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
