// A plate's mass moves with its deflection alone. The inertia of its rotations is left out.
import type { Warning } from '../../app/result/summary';
import { settingsPassedOver } from '../analysis/notes';
import { shapeDoubt } from '../dual/formulation';
import { distanceOf } from '../dual/gap';
import type { DiscreteModel } from '../dual/model';
import { both, familiesOf, modelsOn, type Both } from '../dual/models';
import { MAIN, Pair } from '../dual/pair';
import { bodyCompliance } from '../dual/residuals';
import { NO_DRIVE, partsOf, type Setup } from '../dual/setup';
import { supportMovements } from '../dual/support-movements';
import { stiffnessTimes } from '../dynamics/oscillator';
import type { Vibrating, Vibration } from '../dynamics/vibration';
import { times } from '../linalg/small';
import type { Mesh } from '../mesh/mesh';
import { shapesOf } from '../mesh/shape';
import { roundingScale, stiffnessProducts } from './strain-energy';

function inertiaOf(
  [balanced, compatible]: Both<DiscreteModel>,
  vector: Float64Array,
): ReturnType<Vibrating['inertiaOf']> {
  const { mesh, setup } = balanced;
  const [family] = familiesOf(setup.theory);
  const forces = new Float64Array(balanced.numbering.count);
  const unseen = Float64Array.from(shapesOf(mesh), (shape, index) => {
    const { main, toMain } = compatible.elements[index];
    const rule = family.ruleOn(shape);
    const mass = setup.theory.laws[mesh.faces[index]].inertia();
    const deflection = main.combined(times(toMain, compatible.local(index, vector), main.size)).apply(shape, MAIN);
    const density = deflection.valuesOn(rule).map((value) => mass * value);
    balanced.addDensity(index, rule, density, forces);
    const seen = family.main.combined(family.projected(shape, density)).valuesOn(rule);
    const squared = density.reduce((sum, value, i) => sum + rule.weight[i] * (value - seen[i]) ** 2, 0);
    return shape.det * squared * bodyCompliance(balanced, index);
  });
  return { forces, unseen };
}

function vibrating(mesh: Mesh, setup: Setup): Vibrating {
  const { theory, free, drives, problem } = setup;
  const models = modelsOn(mesh, setup);
  const [balanced, compatible] = both(models, (model) => model.oscillator());
  const wave = 1 / problem.part.size;
  const lowest = Math.min(...theory.laws.map((law) => (wave * law.edgeStiffness(0, wave)[0]) / law.inertia()));
  return {
    mesh,
    balanced,
    compatible,
    shift: free.length ? 0.1 * lowest : 0,
    rigidMotions: free.map((motion) => models[1].freeValues(motion)),
    translations: [models[1].rigidValues(() => theory.rigid[0])],
    inertiaOf: (vector) => inertiaOf(models, vector),
    stiffnessProducts: (model, vectors) => stiffnessProducts(models[model === 'balanced' ? 0 : 1], vectors),
    stiffnessScale: (vector) => roundingScale(models[1], vector),
    fieldsOf({ partner, vector }, isLoaded) {
      const pair = new Pair(models, [partner, vector], isLoaded ? drives[0] : NO_DRIVE);
      return Object.assign(pair, { gap: () => distanceOf(pair) });
    },
    excitations: () => (partsOf(drives[0]).sources ? both(models, (model) => model.excitation(drives[0])) : undefined),
    reactionWeights({ support, component }) {
      const motion = theory.rigid[problem.physics.resultants.findIndex(({ key }) => key === component)];
      const ofForces = new Float64Array(models[0].numbering.count);
      const values = models[0].rigidValues(() => motion);
      for (const movement of supportMovements(models[0], motion, values))
        if (movement.support === support) ofForces[movement.dof] -= movement.amount;
      models[0].datums.keepStill(ofForces, models[0].holds.holders());
      return { ofForces, ofDisplacements: stiffnessTimes(balanced, ofForces).map((force) => -force) };
    },
  };
}

export function plateVibration({ setup, notes }: { setup: Setup; notes: Warning[] }): Vibration {
  const { theory, problem } = setup;
  return {
    degree: theory.degree,
    doubt: shapeDoubt(setup),
    massesPerElement: familiesOf(theory)[0].main.size,
    check() {
      for (const law of theory.laws) law.inertia();
      return [...notes, ...settingsPassedOver(problem, theory.degree)];
    },
    singularities: (mesh) => theory.singularities(mesh, { ...setup, drives: [NO_DRIVE] }),
    on: (mesh) => vibrating(mesh, setup),
  };
}
