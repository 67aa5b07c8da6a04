// The plane equilibrium model, softened as `solver/corrections/softening.ts` describes, to count eigenvalues.
import { scale } from '../../../../app/geometry/vector';
import type { DynamicSystem } from '../../../algorithms/dynamics/dynamic-system';
import type { EigenvalueCounter } from '../../../contracts/modal';
import { along, type Components } from '../../../corrections/boundary-data';
import type { SampledSide } from '../../../fem/side-quadrature';
import { kornConstant } from '../../../corrections/korn';
import { Softening } from '../../../corrections/softening';
import { areaRule } from '../../../fem/quadrature';
import { replacedBlocks } from '../../../linalg/blocks';
import { matrixProduct, solveDense, stackRows, transposed } from '../../../linalg/dense-matrices';
import { CENTROID, mappingsOf } from '../../../mesh/element-mapping';
import { locationOnSide } from '../../../mesh/locate';
import type { Mesh } from '../../../mesh/mesh';
import type { EquilibriumModel } from '../equilibrium/model';
import {
  airyCorrection,
  planeTraceConstant,
  residualMapOn,
  sideShapesOf,
  vectorsAlong,
} from '../pair/stress-correction';
import { barMasses, massesPerArea } from '../problem/mass';
import type { PlaneProblem } from '../problem/setup';
import { springForce } from '../problem/springs';
import type { PlaneDynamicSystem } from './inertia';

/** The largest share of its stiffness that an element may lose. It is large, as constant and linear strains lose nothing. */
const MAX_LOSS = 0.85;
/** An element with a smaller loss than this loses it in all its strains, which costs nothing to compute. */
const NEGLIGIBLE_LOSS = 0.02;

/** For each element, C² in: the mass that the model misses of a displacement ≤ C² × twice its strain energy. */
function missedInertia(mesh: Mesh, setup: PlaneProblem): Float64Array {
  const { degree, elasticity } = setup;
  const masses = massesPerArea(setup.problem);
  const constants = Float64Array.from(mappingsOf(mesh), (mapping, element) => {
    const face = mesh.faces[element];
    return (masses[face] * kornConstant(mapping, degree - 1) ** 2) / elasticity[face].leastStiffness;
  });
  for (const {
    side,
    stiffness: [mass],
  } of barMasses(mesh, setup)) {
    const [element] = mesh.elementsAt(side);
    constants[element] +=
      ((mass * mesh.chordLength(side)) / 2) * planeTraceConstant(mesh, setup, element, side, degree) ** 2;
  }
  return constants;
}

/**
 * The part of an element's flexibility that belongs to constant strains, and from degree 3 up to linear strains too.
 * Their displacements are in the element's own space, so none of their inertia is missed.
 */
function sparedFlexibility(model: EquilibriumModel, setup: PlaneProblem, element: number): Float64Array {
  const mapping = mappingsOf(model.mesh)[element];
  const { stiffness } = setup.elasticity[model.mesh.faces[element]];
  const rule = areaRule(mapping, mapping.curved ? setup.degree : Math.ceil((setup.degree + 1) / 2));
  const linear = [rule.xi, rule.eta].map((coordinate) => coordinate.map((value) => value - CENTROID));
  const functions = [rule.xi.map(() => 1), ...(setup.degree > 2 ? linear : [])];
  const strains = functions.flatMap((values) => [0, 1, 2].map((component) => ({ values, component })));
  const works = stackRows(
    strains.map(({ values, component }) => {
      const strain = new Float64Array(3 * rule.count);
      for (let point = 0; point < rule.count; point++) strain[3 * point + component] = values[point];
      return model.elements[element].workOfStrain(rule, strain);
    }),
  );
  const energies = Float64Array.from(
    strains.flatMap((a) =>
      strains.map(
        (b) =>
          mapping.det *
          stiffness[3 * a.component + b.component] *
          rule.weight.reduce((sum, weight, i) => sum + weight * a.values[i] * b.values[i], 0),
      ),
    ),
  );
  return matrixProduct(transposed(works, strains.length), solveDense(energies, strains.length, works), strains.length);
}

/** The force per unit of s of each stress mode of an element on one of its sides. The sign does not matter. */
function modeTractions(model: EquilibriumModel, element: number, side: SampledSide): Components[] {
  const stresses = side.samples.map(({ s }) =>
    model.elements[element].modeStresses(locationOnSide(model.mesh, element, side.index, s)),
  );
  return Array.from({ length: stresses[0].length / 3 }, (_, mode) =>
    [0, 1].map((axis) =>
      along(
        side,
        ({ tangent: [x, y], speed }, i) =>
          speed * (y * stresses[i][3 * mode + 2 * axis] - x * stresses[i][3 * mode + 2 - axis]),
      ),
    ),
  );
}

/** `losses` holds the θ of each element. */
function softenedModel(
  system: PlaneDynamicSystem<EquilibriumModel>,
  setup: PlaneProblem,
  losses: Float64Array,
): DynamicSystem {
  const { model } = system;
  const { mesh, springs } = model;
  const softening = new Softening(
    {
      mesh,
      degree: setup.degree,
      residualMapOn: (side) => residualMapOn(model, setup, side),
      normOf: (element, side, residual) => airyCorrection(mesh, setup, element, side, residual).norm,
      springCount: (index) => springs.springSides.filter(({ side, twin }) => side === index || twin === index).length,
    },
    losses,
  );
  const [triangles, penalties, springBlocks, bars] = system.stiffness;
  const triangleMatrix = (element: number): Float64Array => {
    const isNegligible = losses[element] < NEGLIGIBLE_LOSS;
    if (isNegligible && !softening.sidesOf(element).length)
      return triangles.matrix(element).map((entry) => (1 - losses[element]) * entry);
    const spared = isNegligible ? undefined : sparedFlexibility(model, setup, element);
    const tractionsOn = (side: SampledSide): Components[] => modeTractions(model, element, side);
    return softening.elementStiffness(element, model.elements[element].matrices(), tractionsOn, spared);
  };
  const springMatrix = (block: number): Float64Array => {
    const spring = springs.springSides[block];
    const side = softening.sideAt(spring.side) ?? softening.sideAt(spring.twin ?? -1);
    if (!side) return springBlocks.matrix(block);
    const shapes = sideShapesOf(model, side);
    const forces = shapes.map(([x, y]) =>
      vectorsAlong(side, ({ tangent, speed }, i) => scale(springForce(spring, tangent, [x[i], y[i]]), -speed)),
    );
    return softening.springStiffness(side, shapes, forces, side.index === spring.side ? spring.twin : spring.side);
  };
  return {
    ...system,
    stiffness: [replacedBlocks(triangles, triangleMatrix), penalties, replacedBlocks(springBlocks, springMatrix), bars],
  };
}

/** `equilibrated` gives the equilibrium model on the mesh. It is not needed to find which elements are too large. */
export function planeCounter(
  mesh: Mesh,
  setup: PlaneProblem,
  equilibrated: () => PlaneDynamicSystem<EquilibriumModel>,
): EigenvalueCounter {
  const missed = missedInertia(mesh, setup);
  return {
    oversize: (level) => missed.map((each) => Math.sqrt((level * each) / MAX_LOSS)),
    softened: (level) =>
      softenedModel(
        equilibrated(),
        setup,
        missed.map((each) => level * each),
      ),
  };
}
