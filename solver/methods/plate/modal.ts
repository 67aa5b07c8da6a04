// The natural modes of a plate, K u = ω² M u. Only the deflection has inertia; rotary inertia is left out.
import { triangleMeshing } from '../../adaptivity/triangle-meshing';
import { dynamicSystemOf, stiffnessTimes, type DynamicSystem } from '../../algorithms/dynamics/dynamic-system';
import { geometryCaveat } from '../../bounds/geometry';
import type { ModalFormulation, ModalPair, ModalVectors } from '../../contracts/modal';
import { mergedCasesWarning } from '../../contracts/warnings';
import { weightedValues } from '../../corrections/boundary-data';
import { modelsOn } from '../../elements/both-discretisations';
import type { ScalarDiscretisation } from '../../elements/discretisation';
import { elementTypesOf } from '../../elements/element-types';
import { NO_SCALAR_LOADING, partsOf } from '../../elements/loading';
import { ScalarPair } from '../../elements/pair';
import { energyProducts } from '../../elements/products';
import { displacementResiduals, forcesOnMismatch, mismatchesOf } from '../../elements/displacement-correction';
import { scalarCounter } from '../../elements/softened-model';
import { sideResiduals } from '../../elements/stress-correction';
import type { ScalarProblemWithNotes } from '../../elements/setup';
import { supportMotions } from '../../elements/support-motions';
import { both, type Both } from '../../fem/both';
import { quadratureMargin } from '../../fem/quadrature';
import { scaledVector } from '../../linalg/vectors';
import { mappingsOf } from '../../mesh/element-mapping';
import type { Mesh } from '../../mesh/mesh';
import type { RefinementPlan } from '../../mesh/refine';
import { readInstant } from '../../probes/instant';
import { inertiaOf, type PlateInertia } from './inertia';
import { waveEigenvalue } from './section-law';
import { roundingScale, stiffnessProducts } from './strain-energy';

/**
 * A plate with a free rigid motion has a singular K, so the eigenvalue problem is shifted. The shift is this fraction
 * of a rough estimate of the lowest elastic eigenvalue. A much smaller shift leaves the matrix nearly singular, and a
 * much larger one slows the convergence of the lowest modes.
 */
const RELATIVE_SHIFT = 0.1;

function modalPair(
  models: Both<ScalarDiscretisation>,
  [equilibrated, compatible]: Both<DynamicSystem>,
): ModalPair<PlateInertia> {
  const { mesh, setup } = models[0];
  const { theory, loadings, problem } = setup;
  const lowestEigenvalue = Math.min(...problem.sections.map((each) => waveEigenvalue(each, 1 / problem.part.size)));
  const massOf = (face: number): number => theory.laws[face].inertia();
  const caveat = geometryCaveat(mesh, setup);
  const pairOf = ({ partner, vector }: ModalVectors): ScalarPair =>
    new ScalarPair(models, [partner, vector], NO_SCALAR_LOADING);
  return {
    equilibrated,
    compatible,
    // At degree 2 the equilibrium element balances only the mean of the inertia forces, and not their moment.
    caveat: caveat ?? (theory.loadDegree ? undefined : 'a lower bound needs degree 3'),
    isConforming: !caveat && mappingsOf(mesh).every(({ curved }) => !curved),
    quadrature: quadratureMargin(mesh),
    residualsOf({ partner, vector, value, inertia }) {
      // The tractions are those of the stress modes without the part that they take over from the particular solutions.
      const initial = [...inertia.amplitudes].map(([element, each]) => [element, scaledVector(each, -value)] as const);
      const pair = new ScalarPair(models, [partner, vector], NO_SCALAR_LOADING, new Map(initial));
      const mismatches = mismatchesOf(pair);
      const { norms, massNorms } = displacementResiduals(pair, massOf);
      return {
        unbalanced: sideResiduals(pair).norms,
        missed: norms,
        missedMass: massNorms,
        mismatches: Float64Array.from(mismatches.flatMap(({ side, values }) => weightedValues(side, values))),
        reactions: Float64Array.from(
          mismatches.flatMap((each) => weightedValues(each.side, forcesOnMismatch(pair, each))),
        ),
      };
    },
    shift: setup.freeMotions.length ? RELATIVE_SHIFT * lowestEigenvalue : 0,
    rigidMotions: models[1].freeMotionValues(),
    translations: [models[1].rigidValues(() => theory.rigid[0])],
    inertiaOf: (vector) => inertiaOf(models, vector),
    stiffnessProducts: (model, vectors) =>
      stiffnessProducts(models[model === 'equilibrated' ? 0 : 1], model === 'equilibrated', vectors),
    stiffnessScale: (vector) => roundingScale(models[1], vector),
    energyProducts(first, second) {
      const pair = pairOf(first);
      return energyProducts(pair, second === first ? pair : pairOf(second));
    },
    stateOf({ partner, vector }, isLoaded) {
      const pair = new ScalarPair(models, [partner, vector], isLoaded ? loadings[0] : NO_SCALAR_LOADING);
      return {
        fields: pair.fields,
        read: (probe) => readInstant(problem, pair, theory.degree, probe)[0],
      };
    },
    loads: () => (partsOf(loadings[0]).forces ? both(models, (model) => model.load(loadings[0])) : undefined),
    reactionWeights({ support, component }) {
      const motion = theory.rigid[problem.physics.resultants.findIndex(({ key }) => key === component)];
      const ofForces = new Float64Array(models[0].numbering.count);
      const values = models[0].rigidValues(() => motion);
      for (const moved of supportMotions(models[0], motion, values))
        if (moved.support === support) ofForces[moved.dof] -= moved.amount;
      models[0].relativeDofs.keepFreeDofsAtRest(ofForces, models[0].dirichlet.supportsByDof());
      return { ofForces, ofDisplacements: stiffnessTimes(equilibrated, ofForces).map((force) => -force) };
    },
  };
}

export function plateModal({ setup, notes }: ScalarProblemWithNotes): ModalFormulation<Mesh, RefinementPlan> {
  const { theory, problem } = setup;
  const known = new WeakMap<Mesh, { model: ScalarDiscretisation; system: DynamicSystem }>();
  return {
    degree: theory.degree,
    meshing: triangleMeshing(problem),
    massesPerElement: elementTypesOf(theory).equilibrium.primarySpace.size,
    check() {
      // This throws if a material has no density.
      for (const law of theory.laws) law.inertia();
      return [...notes, ...mergedCasesWarning(problem)];
    },
    singularities: (mesh) => theory.singularities(mesh, { ...setup, loadings: [NO_SCALAR_LOADING] }),
    discretise(mesh) {
      const models = modelsOn(mesh, setup);
      const systems = both(models, (model) => dynamicSystemOf(model));
      known.set(mesh, { model: models[0], system: systems[0] });
      return modalPair(models, systems);
    },
    counterOn: (mesh) => scalarCounter(mesh, setup, (face) => theory.laws[face].inertia(), known.get(mesh)),
  };
}
