// Quasi-static crack growth in plane stress and plane strain, by equilibrium triangles with cohesive elements.
import type { FractureAnalysis } from '../../../app/analyses/fracture/input';
import { InputError } from '../../../app/errors';
import { describeProbe } from '../../../app/physics/probes';
import type { Probe } from '../../../app/problem/problem';
import type { Warning } from '../../../app/result/summary';
import { triangleMeshing } from '../../adaptivity/triangle-meshing';
import type { PathControl } from '../../algorithms/nonlinear/path-following';
import { loadFactorOf, type ControlledQuantity } from '../../algorithms/nonlinear/system';
import type { FractureFormulation, FractureModel, FractureState } from '../../contracts/fracture';
import { memoised, type Mesh } from '../../mesh/mesh';
import { readInstant } from '../../probes/instant';
import { checkCracks } from './cohesive/checks';
import { interfaceElements } from './cohesive/cohesive-element';
import { crackTraces, grownCracks } from './cohesive/crack-results';
import { CrackedField, fieldSetOf } from './cohesive/field';
import { meshForCracks } from './cohesive/initial-mesh';
import { openingAt, roundingInLength } from './cohesive/opening';
import { CohesivePathModel } from './cohesive/path-model';
import type { CohesivePathPoint } from './cohesive/path-point';
import type { CohesiveState, CohesiveVector } from './cohesive/state';
import { CrackedStructure } from './cohesive/structure';
import type { CohesiveResidual } from './cohesive/system';
import { LoadSets } from './problem/load-sets';
import { partsOf, type PlaneLoading } from './problem/loading';
import { MeshLoading } from './problem/mesh-loading';
import { pointSupportError } from './problem/rigid-motions';
import type { PlaneProblem } from './problem/setup';
import { singularities } from './problem/singularities';
import { ignoredSettings } from './problem/warnings';

type CohesiveControl = PathControl<CohesiveVector, CohesivePathPoint>;

/** The indices of the two load sets. */
const CONSTANT_SET = 0;
const SCALED_SET = 1;
/**
 * If the displacement at a point support differs from its prescribed value by more than this fraction of the largest
 * displacement, the support would have to carry a force.
 */
const MAX_POINT_MISFIT = 1e-2;

export const fractureLoadSets = (setup: PlaneProblem): LoadSets =>
  new LoadSets(setup, 2, ({ constant }) => (constant ? CONSTANT_SET : SCALED_SET));

function unitLoading(setup: PlaneProblem, loadSet: number): PlaneLoading {
  const loadSets = fractureLoadSets(setup);
  return loadSets.loadingAt(loadSets.units[loadSet]);
}

function hasLoads(setup: PlaneProblem, loadSet: number): boolean {
  const loading = unitLoading(setup, loadSet);
  return Object.values(partsOf(loading)).some(Boolean) || loading.crackPressures.length > 0;
}

function checkWellPosed(setup: PlaneProblem, mesh: Mesh): Warning[] {
  for (const set of [CONSTANT_SET, SCALED_SET])
    setup.rigid.checkBalance(new MeshLoading(mesh, setup, unitLoading(setup, set)));
  if (!hasLoads(setup, SCALED_SET))
    throw new InputError(
      'A fracture analysis has nothing to scale; add a load or a support movement that is not constant.',
      { path: ['loads'] },
    );
  return [...checkCracks(setup), ...ignoredSettings(setup)];
}

/**
 * A single point cannot carry a force, so the part must satisfy its point supports without reactions until it cracks.
 */
function checkPointSupports({ problem, boundaryConditions }: PlaneProblem, field: CrackedField): void {
  const violated = boundaryConditions.unloadedPoints.find(
    (point) => Math.abs(field.misfit(point)) > MAX_POINT_MISFIT * field.largestDisplacement,
  );
  if (violated) throw pointSupportError(problem.part, violated.support, violated.vertex);
}

const readProbe = ({ problem, degree }: PlaneProblem, field: CrackedField, probe: Probe): number =>
  readInstant(problem, fieldSetOf(field), degree, probe)[0];

function factorControl(setup: PlaneProblem, loadSet: number): CohesiveControl {
  const isImposed = partsOf(unitLoading(setup, loadSet)).imposed !== undefined;
  return { kind: isImposed ? 'imposed' : 'force', loadSet, quantity: () => loadFactorOf(loadSet) };
}

function probeControl(setup: PlaneProblem, pathModel: CohesivePathModel, probe: Probe): CohesiveControl {
  const { model } = setup.problem;
  const isLength = describeProbe(model, model.probes[probe.name]).measure === 'length';
  const quantityOn = memoised((structure: CrackedStructure): ControlledQuantity<CohesiveVector> => {
    if (probe.type === 'opening') return openingAt(structure, probe.at);
    return {
      read: (vector) => readProbe(setup, new CrackedField(structure, vector), probe),
      roundingIn: isLength ? roundingInLength : undefined,
    };
  });
  return {
    kind: 'indirect',
    loadSet: SCALED_SET,
    quantity: (point) => quantityOn(point?.field.structure ?? pathModel.structure),
  };
}

function stateAt(setup: PlaneProblem, { field, state }: CohesivePathPoint): FractureState<Mesh> {
  return {
    mesh: field.mesh,
    unknowns: field.structure.system.size,
    fields: [field],
    read: (probe) => readProbe(setup, field, probe),
    storedEnergy: () => field.storedEnergy(),
    traces: () => crackTraces(field, state),
    cracks: () => grownCracks(field, state),
    review: () => checkPointSupports(setup, field),
  };
}

function discretise(
  first: Mesh,
  setup: PlaneProblem,
  analysis: FractureAnalysis,
): FractureModel<Mesh, CohesiveVector, CohesiveState, CohesiveResidual, CohesivePathPoint> {
  const mesh = meshForCracks(first, setup);
  const structure = new CrackedStructure(mesh, setup, interfaceElements(mesh, setup), fractureLoadSets(setup));
  const pathModel = new CohesivePathModel(structure);
  const probe = setup.problem.probes.find(({ name }) => name === analysis.probe);
  const [{ bodyLoads, temperatureChanges }] = setup.loadings;
  return {
    pathModel,
    constantLoads: hasLoads(setup, CONSTANT_SET) ? factorControl(setup, CONSTANT_SET) : undefined,
    scaledLoads: probe ? probeControl(setup, pathModel, probe) : factorControl(setup, SCALED_SET),
    hasElementLoads: bodyLoads.length + temperatureChanges.length > 0,
    stateAt: (point) => stateAt(setup, point),
    warnings: () => pathModel.growth.warnings,
    release: () => pathModel.structure.release(),
  };
}

export function planeFracture(setup: PlaneProblem, analysis: FractureAnalysis): FractureFormulation<Mesh> {
  return {
    degree: setup.degree,
    meshing: triangleMeshing(setup.problem),
    check: (mesh) => checkWellPosed(setup, mesh),
    singularities: (mesh) => singularities(mesh, setup),
    discretise: (first) => discretise(first, setup, analysis),
  };
}
