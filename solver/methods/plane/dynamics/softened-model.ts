// The plane equilibrium model, softened as `solver/corrections/softening.ts` describes, to count eigenvalues.
import { scale } from '../../../../app/geometry/vector';
import type { DynamicSystem } from '../../../algorithms/dynamics/dynamic-system';
import type { EigenvalueCounter } from '../../../contracts/modal';
import type { SampledSide } from '../../../fem/side-quadrature';
import { kornConstant } from '../../../corrections/korn';
import { Softening } from '../../../corrections/softening';
import { replacedBlocks } from '../../../linalg/blocks';
import { matrixProduct, scaledRows, stackRows, transposed, transposedProduct } from '../../../linalg/dense-matrices';
import { linearCombination, scaledVector } from '../../../linalg/vectors';
import { mappingsOf } from '../../../mesh/element-mapping';
import { memoised, type Mesh } from '../../../mesh/mesh';
import { PanelGrid } from '../../../polynomials/panel-grid';
import type { EquilibriumModel } from '../equilibrium/model';
import { planeTraceConstant, residualMapOn, sideShapesOf, vectorsAlong } from '../pair/stress-correction';
import { tractionMatrix } from '../pair/tractions';
import { barMasses, massesPerArea } from '../problem/mass';
import type { PlaneProblem } from '../problem/setup';
import { springForce } from '../problem/springs';
import type { PlaneDynamicSystem } from './inertia';

/** The largest share of its stiffness that an element may lose. It is large, as constant and linear strains lose nothing. */
const MAX_LOSS = 0.85;
/** An element with a smaller loss than this loses it in all its strains, which costs nothing to compute. */
const NEGLIGIBLE_LOSS = 0.02;
/** The w in (a + b)² ≤ a² / w + b² / (1 − w), for the two parts of a residual. */
const SHARE_OF_LOW_DEGREES = 0.1;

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

/** The projection on the polynomials of a degree, as a matrix for the values at so many Gauss points. */
function projectionOn(degree: number, count: number): Float64Array {
  const grid = new PanelGrid(count);
  const unit = (i: number): Float64Array => new Float64Array(count).fill(1, i, i + 1);
  return stackRows(Array.from({ length: count }, (_, i) => grid.valuesOf(grid.legendreSeries(unit(i), degree))));
}

const projections = memoised((setup: PlaneProblem) =>
  memoised((points: Float64Array) => projectionOn(setup.degree, points.length)),
);

/**
 * The trace inequality limits the corrections by the L² norms of the residuals. Only their parts up to degree p need its
 * large constant for degree 0, and those are small.
 */
function correctionEnergies(
  mesh: Mesh,
  setup: PlaneProblem,
  element: number,
  side: SampledSide,
  residuals: Float64Array,
): Float64Array {
  const { points, weights } = side.grid;
  const low = matrixProduct(residuals, projections(setup)(points), points.length);
  const high = linearCombination([residuals, low], [1, -1]);
  const factorsFor = (degree: number, share: number): Float64Array =>
    scaledVector(weights, planeTraceConstant(mesh, setup, element, side.index, degree) ** 2 / share);
  const ofLow = factorsFor(0, SHARE_OF_LOW_DEGREES);
  const ofHigh = factorsFor(setup.degree, 1 - SHARE_OF_LOW_DEGREES);
  const count = residuals.length / (2 * points.length);
  const columns = stackRows([transposed(low, count), transposed(high, count)]);
  return transposedProduct(columns, scaledRows(columns, stackRows([ofLow, ofLow, ofHigh, ofHigh])), 4 * points.length);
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
      correctionEnergies: (element, side, residuals) => correctionEnergies(mesh, setup, element, side, residuals),
      springCount: (index) => springs.springSides.filter(({ side, twin }) => side === index || twin === index).length,
    },
    losses,
  );
  const [triangles, penalties, springBlocks, bars] = system.stiffness;
  const triangleMatrix = (element: number): Float64Array => {
    const own = model.elements[element];
    // The displacements of constant strains, and from degree 3 up those of linear strains, are in the element's own
    // space. So none of their inertia is missed.
    const spared = losses[element] < NEGLIGIBLE_LOSS ? undefined : own.flexibilityUpTo(setup.degree > 2 ? 1 : 0);
    const tractionsOn = (side: SampledSide): Float64Array =>
      own.ofBasisFields(mesh.localSide(element, side.index), tractionMatrix(model, element, side));
    const { factor, added } = softening.changeOf(element, tractionsOn, spared);
    return own.changedStiffness(factor, added);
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
