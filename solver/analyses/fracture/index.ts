// The fracture analysis: the constant loads first, and then each leg of the control in even steps.
import { InputError } from '../../../app/errors';
import type { FractureAnalysis, Probe, Problem } from '../../../app/model/problem';
import { formatNumber } from '../../../app/result/format';
import { describeProbe } from '../../../app/result/probes';
import type { FractureSummary } from '../../../app/result/stepped';
import type { Warning } from '../../../app/result/summary';
import { triangleMeshing } from '../../adaptivity/triangle-meshing';
import { largestMagnitude } from '../../linalg/dense';
import { OutOfMemoryError } from '../../linalg/memory';
import { planeStrain, planeStress } from '../../materials/elasticity';
import type { FirstMesh } from '../../mesh/generate';
import { memoised, type Mesh } from '../../mesh/mesh';
import { crackTraces, grownCracks } from '../../methods/plane/cohesive/cracks';
import { factorGauge, type Gauge } from '../../methods/plane/cohesive/newton';
import { Path } from '../../methods/plane/cohesive/path';
import { checkFracture, meshForCracks } from '../../methods/plane/cohesive/preparation';
import { givenSeams } from '../../methods/plane/cohesive/seam';
import { CrackedFields, openingGauge } from '../../methods/plane/cohesive/snapshot';
import { CONSTANT, SCALED } from '../../methods/plane/cohesive/state';
import type { Station } from '../../methods/plane/cohesive/station';
import { Stalled, Stepper, type Drive } from '../../methods/plane/cohesive/stepper';
import { CrackedStructure } from '../../methods/plane/cohesive/structure';
import { partsOf, type PlaneLoading } from '../../methods/plane/problem/loading';
import { MeshLoading } from '../../methods/plane/problem/mesh-loading';
import { LoadSets } from '../../methods/plane/problem/programme';
import { pointSupportError } from '../../methods/plane/problem/rigid';
import { planeProblem, type PlaneProblem } from '../../methods/plane/problem/setup';
import { singularities } from '../../methods/plane/problem/singularities';
import { ignoredSettings } from '../../methods/plane/problem/warnings';
import { readInstant } from '../../probes/instant';
import { probedSingularWarnings } from '../../singularities/singular-points';
import type { Driver, OnProgress } from '../common/driver';
import { mismatchNote } from '../common/energy-balance';
import { Recorder } from '../common/recorder';

export const programmeOf = (setup: PlaneProblem): LoadSets =>
  new LoadSets(setup, 2, ({ constant }) => (constant ? CONSTANT : SCALED));
const unitLoading = (setup: PlaneProblem, set: number): PlaneLoading =>
  programmeOf(setup).loadingAt(programmeOf(setup).units[set]);
const acts = (loading: PlaneLoading): boolean =>
  Object.values(partsOf(loading)).some(Boolean) || loading.crackPressures.length > 0;

/** Throws what is wrong with the problem, and otherwise gives the notes on it. */
function checkFracturePosed(setup: PlaneProblem, mesh: Mesh): Warning[] {
  for (const set of [CONSTANT, SCALED]) setup.rigid.checkBalance(new MeshLoading(mesh, setup, unitLoading(setup, set)));
  if (!acts(unitLoading(setup, SCALED)))
    throw new InputError(
      'A fracture analysis has nothing to scale; add a load or a support movement that is not constant.',
      { path: ['loads'] },
    );
  return [...checkFracture(setup), ...ignoredSettings(setup)];
}

function factorDrive(setup: PlaneProblem, driven: number): Drive {
  const isMovement = partsOf(unitLoading(setup, driven)).imposed !== undefined;
  return { driven, isForce: !isMovement, isMovement, gaugeOn: () => factorGauge(driven) };
}

function probeDrive(setup: PlaneProblem, probe: Probe): Drive {
  const { problem, degree } = setup;
  const isLength = describeProbe(problem.model, problem.model.probes[probe.name]).measure === 'length';
  return {
    driven: SCALED,
    isForce: false,
    isMovement: false,
    gaugeOn: memoised((structure): Gauge =>
      probe.type === 'opening'
        ? openingGauge(structure, probe.at)
        : { isLength, read: (state) => readInstant(problem, new CrackedFields(structure, state), degree, probe)[0] },
    ),
  };
}

/** A point holds nothing, so the part must meet its point supports of itself until it cracks. */
function checkPointSupports({ problem, restraints }: PlaneProblem, { snapshot }: Station): void {
  const strained = restraints.idle.find((point) => Math.abs(snapshot.misfit(point)) > 1e-2 * snapshot.largestMovement);
  if (strained) throw pointSupportError(problem.part, strained.support, strained.vertex);
}

export function fractureDriver(problem: Problem, analysis: FractureAnalysis): Driver<Mesh> {
  const setup = planeProblem(problem, problem.model.physics === 'plane-strain' ? planeStrain : planeStress);
  return {
    meshing: triangleMeshing(problem),
    check: ({ mesh }) => checkFracturePosed(setup, mesh),
    solve: (first, { onProgress, draws }) => solveFracture(setup, analysis, first, onProgress, draws),
  };
}

async function solveFracture(
  setup: PlaneProblem,
  { probe, targets, steps }: FractureAnalysis,
  first: FirstMesh,
  report: OnProgress,
  draws: boolean,
): Promise<{ summary: FractureSummary; mesh: Mesh }> {
  const { problem } = setup;
  const warnings = [...first.warnings, ...checkFracturePosed(setup, first.mesh)];
  const mesh = meshForCracks(first.mesh, setup);
  const path = new Path(new CrackedStructure(mesh, setup, givenSeams(mesh, setup), programmeOf(setup)));
  const singular = singularities(first.mesh, setup);
  warnings.push(...probedSingularWarnings(problem, singular));
  const recorder = new Recorder(problem, steps * targets.length, draws, singular);
  const energies: FractureSummary['energies'] = { work: [], stored: [], dissipated: [] };
  const steering = problem.probes.find(({ name }) => name === probe);
  const stepper = new Stepper(path, steering ? probeDrive(setup, steering) : factorDrive(setup, SCALED));
  const hasOwnLoads = setup.loadings[0].bodyLoads.length + setup.loadings[0].heatings.length > 0;
  let mismatch = 0;
  let done = -1;
  let isChecked = false;

  async function note(step: number, isLast = false): Promise<void> {
    const { station } = path;
    const { snapshot, state, dissipated } = station;
    if (!isChecked && state.factors.some(Boolean)) checkPointSupports(setup, station);
    isChecked ||= state.factors.some(Boolean);
    if (!isLast)
      recorder.note(step, [
        state.factors[SCALED],
        ...problem.probes.map((each) => readInstant(problem, snapshot, setup.degree, each)[0]),
      ]);
    if (Number.isInteger(step)) {
      const stored = snapshot.storedEnergy();
      const work = station.work + (hasOwnLoads ? stored - station.stored : 0);
      energies.work.push(work);
      energies.stored.push(stored);
      energies.dissipated.push(dissipated);
      mismatch = Math.max(mismatch, Math.abs(work - stored - dissipated));
      done = step;
    }
    mismatch = Math.max(mismatch, Math.abs(station.work - station.stored - dissipated));
    const isDrawn = isLast ? draws : Number.isInteger(step) && recorder.wantsSnapshot(step);
    await report(
      recorder.progress(
        snapshot.mesh.elementCount,
        isDrawn ? recorder.snapshot(step, snapshot, crackTraces(snapshot, state)) : undefined,
      ),
    );
  }

  let between = 0;
  try {
    if (acts(unitLoading(setup, CONSTANT))) await new Stepper(path, factorDrive(setup, CONSTANT)).advance(1, () => {});
    await note(0);
    let start = stepper.read();
    for (const end of targets) {
      for (let step = 1; step <= steps; step++) {
        const [before, after] = [step - 1, step].map((each) => start + ((end - start) * each) / steps);
        between = 1e-6;
        await stepper.advance(after, () => {
          between = Math.min(1 - 1e-6, Math.max(between, (stepper.read() - before) / (after - before) || 0));
          return note(done + between);
        });
        await note(done + 1);
        between = 0;
      }
      start = end;
    }
  } catch (error) {
    if (!(error instanceof Stalled || error instanceof OutOfMemoryError)) throw error;
    const reason = error instanceof Stalled ? error.message : 'the mesh would no longer fit in memory';
    const where =
      done < 0
        ? `under ${formatNumber(100 * path.station.state.factors[CONSTANT], 3)} % of the constant loads`
        : `after step ${done} of ${steps * targets.length}`;
    warnings.unshift({ code: 'not-converged', message: `The analysis stopped ${where}, because ${reason}.` });
    await (done < 0 ? note(0) : note(done + between, true));
  } finally {
    path.structure.release();
  }

  const { snapshot, state, dissipated, work, noise } = path.station;
  const energyBalance =
    Math.max(0, mismatch - noise) /
    (Math.max(largestMagnitude(energies.work), dissipated, hasOwnLoads ? 1e-6 * work : work) || 1);
  warnings.push(...mismatchNote(energyBalance, problem.tolerance, 'use a finer mesh or a lower tolerance'));
  if (stepper.unstableFrom !== undefined) {
    const message = `From a factor of ${formatNumber(stepper.unstableFrom)} the path passes through states that the slightest flaw would upset, so a real part may lose load sooner than shown; break the symmetry of the model to see how.`;
    warnings.push({ code: 'unstable-path', message });
  }
  const summary: FractureSummary = {
    analysis: 'fracture',
    converged: done === steps * targets.length,
    guaranteed: false,
    elements: snapshot.mesh.elementCount,
    unknowns: snapshot.structure.system.size,
    degree: setup.degree,
    mesher: first.mesher,
    factor: recorder.driver,
    probes: recorder.probes,
    energies,
    energyBalance,
    dissipated,
    cracks: grownCracks(snapshot, state),
    warnings: [...warnings, ...path.growth.warnings],
    course: recorder.course,
  };
  return { summary, mesh: snapshot.mesh };
}
