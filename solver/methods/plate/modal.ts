// A plate's mass moves with its deflection alone. The inertia of its rotations is left out.
import type { Warning } from '../../../app/result/summary';
import { triangleMeshing } from '../../adaptivity/triangle-meshing';
import { dynamicSystemOf, stiffnessTimes } from '../../algorithms/dynamics/dynamic-system';
import { distanceOf } from '../../bounds/energy-products';
import type { ModalFormulation, ModalPair } from '../../contracts/modal';
import { mergedCasesWarning } from '../../contracts/warnings';
import type { ScalarDiscretisation } from '../../elements/model';
import { familiesOf, modelsOn } from '../../elements/models';
import { MAIN, ScalarPair } from '../../elements/pair';
import { bodyCompliance } from '../../elements/residuals';
import { NO_SCALAR_LOADING, partsOf, type ScalarProblem } from '../../elements/setup';
import { geometryCaveat } from '../../elements/static';
import { supportMovements } from '../../elements/support-movements';
import { both, type Both } from '../../fem/both';
import { times } from '../../linalg/small';
import { mappingsOf } from '../../mesh/element-mapping';
import type { Mesh } from '../../mesh/mesh';
import type { RefinementPlan } from '../../mesh/refine';
import { readInstant } from '../../probes/instant';
import { energyProducts } from '../../elements/products';
import { roundingScale, stiffnessProducts } from './strain-energy';

function inertiaOf(
  [balanced, compatible]: Both<ScalarDiscretisation>,
  vector: Float64Array,
): ReturnType<ModalPair['inertiaOf']> {
  const { mesh, setup } = balanced;
  const [family] = familiesOf(setup.theory);
  const forces = new Float64Array(balanced.numbering.count);
  const unseen = Float64Array.from(mappingsOf(mesh), (mapping, index) => {
    const { main, toMain } = compatible.elements[index];
    const rule = family.ruleOn(mapping);
    const mass = setup.theory.laws[mesh.faces[index]].inertia();
    const deflection = main.combined(times(toMain, compatible.local(index, vector), main.size)).apply(mapping, MAIN);
    const density = deflection.valuesOn(rule).map((value) => mass * value);
    balanced.addDensity(index, rule, density, forces);
    const seen = family.main.combined(family.projected(mapping, density)).valuesOn(rule);
    const squared = density.reduce((sum, value, i) => sum + rule.weight[i] * (value - seen[i]) ** 2, 0);
    return mapping.det * squared * bodyCompliance(balanced, index);
  });
  return { forces, unseen };
}

function modalPair(mesh: Mesh, setup: ScalarProblem): ModalPair {
  const { theory, free, loadings, problem } = setup;
  const models = modelsOn(mesh, setup);
  const [balanced, compatible] = both(models, (model) => dynamicSystemOf(model));
  const wave = 1 / problem.part.size;
  const lowest = Math.min(...theory.laws.map((law) => (wave * law.edgeStiffness(0, wave)[0]) / law.inertia()));
  return {
    balanced,
    compatible,
    shift: free.length ? 0.1 * lowest : 0,
    rigidMotions: free.map((motion) => models[1].freeValues(motion)),
    translations: [models[1].rigidValues(() => theory.rigid[0])],
    inertiaOf: (vector) => inertiaOf(models, vector),
    stiffnessProducts: (model, vectors) => stiffnessProducts(models[model === 'balanced' ? 0 : 1], vectors),
    stiffnessScale: (vector) => roundingScale(models[1], vector),
    stateOf({ partner, vector }, isLoaded) {
      const pair = new ScalarPair(models, [partner, vector], isLoaded ? loadings[0] : NO_SCALAR_LOADING);
      return {
        fields: pair.fields,
        distance: () => distanceOf(energyProducts(pair, pair)),
        read: (probe) => readInstant(problem, pair, theory.degree, probe)[0],
      };
    },
    loads: () => (partsOf(loadings[0]).forces ? both(models, (model) => model.load(loadings[0])) : undefined),
    reactionWeights({ support, component }) {
      const motion = theory.rigid[problem.physics.resultants.findIndex(({ key }) => key === component)];
      const ofForces = new Float64Array(models[0].numbering.count);
      const values = models[0].rigidValues(() => motion);
      for (const movement of supportMovements(models[0], motion, values))
        if (movement.support === support) ofForces[movement.dof] -= movement.amount;
      models[0].datums.keepStill(ofForces, models[0].dirichlet.holders());
      return { ofForces, ofDisplacements: stiffnessTimes(balanced, ofForces).map((force) => -force) };
    },
  };
}

export function plateModal({
  setup,
  notes,
}: {
  setup: ScalarProblem;
  notes: Warning[];
}): ModalFormulation<Mesh, RefinementPlan> {
  const { theory, problem } = setup;
  return {
    degree: theory.degree,
    meshing: triangleMeshing(problem),
    caveat: geometryCaveat(setup),
    massesPerElement: familiesOf(theory)[0].main.size,
    check() {
      for (const law of theory.laws) law.inertia();
      return [...notes, ...mergedCasesWarning(problem)];
    },
    singularities: (mesh) => theory.singularities(mesh, { ...setup, loadings: [NO_SCALAR_LOADING] }),
    discretise: (mesh) => modalPair(mesh, setup),
  };
}
