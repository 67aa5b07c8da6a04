import type { Warning } from '../../../app/result/summary';
import type { ModalPair, ModalFormulation } from '../../contracts/modal';
import { settingsPassedOver } from '../../contracts/notes';
import { inner } from '../../linalg/dense';
import type { Mesh } from '../../mesh/mesh';
import { fansOf } from '../../mesh/topology';
import { CornerConditions } from './displacement/corner-conditions';
import {
  displacementOscillator,
  equilibriumOscillator,
  inertiaOn,
  reactionWeights,
  sheetMasses,
  slightShift,
} from './dynamics/inertia';
import { PairedFields } from './dynamics/paired-fields';
import { NO_LOADING, partsOf } from './problem/loading';
import { MeshLoading } from './problem/mesh-loading';
import { pointSupportError } from './problem/rigid';
import type { PlaneProblem } from './problem/setup';
import { singularities } from './problem/singularities';

function checkPosed(setup: PlaneProblem): Warning[] {
  const { problem, restraints } = setup;
  sheetMasses(problem);
  // Every mode would load it.
  for (const { support, vertex } of restraints.idle) throw pointSupportError(problem.part, support, vertex);
  const message = 'Cracks are taken as open throughout each cycle, and cohesive interfaces as whole.';
  return [
    ...settingsPassedOver(problem, setup.degree),
    ...(problem.interfaces.some(({ type }) => type !== 'elastic') ? [{ code: 'cracks-open', message }] : []),
  ];
}

function vibrating(mesh: Mesh, setup: PlaneProblem): ModalPair {
  const balanced = equilibriumOscillator(mesh, setup);
  const compatible = displacementOscillator(mesh, setup);
  const [given] = setup.loadings;
  const { dofCount } = compatible.constraints;
  return {
    mesh,
    balanced,
    compatible,
    shift: slightShift(setup),
    rigidMotions: setup.rigid.free.map((motion) => compatible.model.addMotion(new Float64Array(dofCount), motion)),
    translations: [0, 1].map((axis) =>
      new Float64Array(dofCount).map((_, dof) =>
        Number(dof < compatible.model.elements.firstSideDof && dof % 2 === axis),
      ),
    ),
    inertiaOf: (vector) => inertiaOn(balanced.model, setup, compatible.model, vector),
    stiffnessScale: (vector, { factor }) => (factor.trace * inner(vector, vector)) / fansOf(mesh).fans.length,
    fieldsOf: ({ partner, vector }, isLoaded) =>
      new PairedFields(
        setup,
        new MeshLoading(mesh, setup, isLoaded ? given : NO_LOADING),
        balanced.model,
        partner,
        compatible.model,
        vector,
      ),
    excitations() {
      if (!Object.values(partsOf(given)).some(Boolean)) return undefined;
      const conflict = CornerConditions.conflict(mesh, setup.restraints, given);
      if (conflict) throw conflict;
      const loading = new MeshLoading(mesh, setup, given);
      return [balanced.excitation(loading), compatible.excitation(loading)];
    },
    reactionWeights: (probe) => reactionWeights(balanced, setup, probe),
  };
}

export function planeVibration(setup: PlaneProblem): ModalFormulation {
  const isCurved = setup.problem.part.edges.some(({ curve }) => !curve.straight);
  return {
    degree: setup.degree,
    massesPerElement: setup.degree ** 2,
    doubt: isCurved ? 'curved sides' : setup.hasSlightKink ? 'a slight kink is taken as straight' : undefined,
    check: () => checkPosed(setup),
    singularities: (mesh) => singularities(mesh, setup),
    on: (mesh) => vibrating(mesh, setup),
  };
}
