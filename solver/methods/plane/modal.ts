// Connects the plane models to the modal analysis, which solves K u = ω² M u with each of them.
import type { Warning } from '../../../app/result/summary';
import { triangleMeshing } from '../../adaptivity/triangle-meshing';
import { geometryCaveat } from '../../bounds/geometry';
import type { BalancedMode, ModalFormulation, ModalPair } from '../../contracts/modal';
import { quadratureMargin } from '../../fem/quadrature';
import { inner } from '../../linalg/vectors';
import { mappingsOf } from '../../mesh/element-mapping';
import { memoised, type Mesh } from '../../mesh/mesh';
import type { RefinementPlan } from '../../mesh/refine';
import { fansOf } from '../../mesh/topology';
import { readInstant } from '../../probes/instant';
import { CornerConditions } from './displacement/corner-conditions';
import {
  displacementDynamicSystem,
  equilibriumDynamicSystem,
  reactionWeights,
  regularisingShift,
  type PlaneDynamicSystem,
} from './dynamics/inertia';
import { inertiaOn, withParticularFields, type PlaneInertia } from './dynamics/mode-inertia';
import { lowerBoundCaveat, modeResiduals } from './dynamics/mode-residuals';
import { PairedFields } from './dynamics/paired-fields';
import { planeCounter } from './dynamics/softened-model';
import type { EquilibriumModel, EquilibriumResult } from './equilibrium/model';
import { mayMiss, type DisplacementResult } from './pair/displacement-correction';
import { energyProducts } from './pair/energy-products';
import { NO_LOADING, partsOf } from './problem/loading';
import { massesPerArea } from './problem/mass';
import { MeshLoading } from './problem/mesh-loading';
import { pointSupportError } from './problem/rigid-motions';
import type { PlaneProblem } from './problem/setup';
import { singularities } from './problem/singularities';
import { ignoredSettings } from './problem/warnings';

/** The count of eigenvalues needs small elements whatever their degree, so a higher one than this only costs time. */
const MAX_COUNTING_DEGREE = 4;

function checkProblem(setup: PlaneProblem): Warning[] {
  const { problem, boundaryConditions } = setup;
  // This throws if a material has no density.
  massesPerArea(problem);
  // The inertia forces of a mode would load a point support, which cannot carry a force.
  for (const { support, vertex } of boundaryConditions.unloadedPoints)
    throw pointSupportError(problem.part, support, vertex);
  const message = 'Cracks are taken as open throughout each cycle, and cohesive interfaces as whole.';
  return [
    ...ignoredSettings(setup),
    ...(problem.interfaces.some(({ type }) => type !== 'elastic') ? [{ code: 'cracks-open', message }] : []),
  ];
}

function modalPair(equilibrated: PlaneDynamicSystem<EquilibriumModel>, setup: PlaneProblem): ModalPair<PlaneInertia> {
  const { mesh } = equilibrated.model;
  const compatible = displacementDynamicSystem(mesh, setup);
  const [allLoads] = setup.loadings;
  const { dofCount } = compatible.constraints;
  const unloaded = new MeshLoading(mesh, setup, NO_LOADING);
  const curvedElements = [...mesh.faces.keys()].filter((element) => mappingsOf(mesh)[element].curved);
  function pairOf(
    { partner, vector, inertia, value }: BalancedMode<PlaneInertia>,
    elements: Iterable<number>,
  ): EquilibriumResult & DisplacementResult {
    const state = new PairedFields(setup, unloaded, equilibrated.model, partner, compatible.model, vector);
    return withParticularFields(state.pairOn(elements), inertia, value);
  }
  return {
    equilibrated,
    compatible,
    caveat: geometryCaveat(mesh, setup) ?? lowerBoundCaveat(mesh, setup),
    isConforming:
      !geometryCaveat(mesh, setup) &&
      ![...mesh.segments].some(([side, { edge }]) => mayMiss(setup, unloaded, edge, side)),
    quadrature: quadratureMargin(mesh),
    residualsOf: (mode) => modeResiduals(pairOf(mode, curvedElements), mode.value),
    shift: regularisingShift(setup),
    rigidMotions: setup.rigid.free.map((motion) => compatible.model.addMotion(new Float64Array(dofCount), motion)),
    // A translation moves only the corner nodes, because the higher shape functions are hierarchical.
    translations: [0, 1].map((axis) =>
      new Float64Array(dofCount).map((_, dof) =>
        Number(dof < compatible.model.elements.firstSideDof && dof % 2 === axis),
      ),
    ),
    inertiaOf: (vector, isSharp) => inertiaOn(equilibrated.model, setup, compatible.model, vector, isSharp),
    stiffnessScale: (vector, { factor }) => (factor.trace * inner(vector, vector)) / fansOf(mesh).fans.length,
    energyProducts(first, second) {
      const pair = pairOf(first, mesh.faces.keys());
      return energyProducts(pair, second === first ? pair : pairOf(second, mesh.faces.keys()));
    },
    stateOf({ partner, vector }, isLoaded) {
      const loading = isLoaded ? new MeshLoading(mesh, setup, allLoads) : unloaded;
      const state = new PairedFields(setup, loading, equilibrated.model, partner, compatible.model, vector);
      return {
        fields: state.fields,
        read: (probe) => readInstant(setup.problem, state, setup.degree, probe)[0],
      };
    },
    loads() {
      if (!Object.values(partsOf(allLoads)).some(Boolean)) return undefined;
      const conflict = CornerConditions.conflict(mesh, setup.boundaryConditions, allLoads);
      if (conflict) throw conflict;
      const loading = new MeshLoading(mesh, setup, allLoads);
      return [equilibrated.rightHandSide(loading), compatible.rightHandSide(loading)];
    },
    reactionWeights: (probe) => reactionWeights(equilibrated, setup, probe),
  };
}

export function planeModal(setup: PlaneProblem): ModalFormulation<Mesh, RefinementPlan> {
  const equilibratedOn = memoised((mesh: Mesh) => equilibriumDynamicSystem(mesh, setup));
  const forCount = setup.degree > MAX_COUNTING_DEGREE ? { ...setup, degree: MAX_COUNTING_DEGREE } : setup;
  return {
    degree: setup.degree,
    meshing: triangleMeshing(setup.problem),
    massesPerElement: setup.degree ** 2,
    check: () => checkProblem(setup),
    singularities: (mesh) => singularities(mesh, setup),
    discretise: (mesh) => modalPair(equilibratedOn(mesh), setup),
    counterOn: (mesh) =>
      planeCounter(mesh, forCount, () =>
        forCount === setup ? equilibratedOn(mesh) : equilibriumDynamicSystem(mesh, forCount),
      ),
  };
}
