// The fracture analysis. It applies the constant loads first, and then takes the controlled quantity to each of its
// targets in equal steps. Path following divides each of those steps as finely as it needs to.
import type { FractureAnalysis } from '../../../app/analyses/fracture/input';
import type { FractureSummary } from '../../../app/analyses/fracture/summary';
import { formatNumber } from '../../../app/format';
import type { Problem } from '../../../app/problem/problem';
import type { Warning } from '../../../app/result/summary';
import type { AnyMesh, InitialMesh } from '../../adaptivity/meshing';
import { EquilibriumPath } from '../../algorithms/nonlinear/path';
import { PathEndError, PathFollower } from '../../algorithms/nonlinear/path-following';
import type { FractureFormulation } from '../../contracts/fracture';
import { OutOfMemoryError } from '../../linalg/memory';
import { probedSingularWarnings } from '../../singularities/warnings';
import type { Driver, SolveOptions } from '../common/driver';
import { energyMismatchWarning } from '../common/energy-balance';
import { Recorder } from '../common/recorder';
import { EnergyHistory } from './energy-history';

/** A point within a step has a fractional step number, which stays this far from the whole numbers at both ends. */
const STEP_MARGIN = 1e-6;

export function fractureDriver<M extends AnyMesh>(
  problem: Problem,
  analysis: FractureAnalysis,
  formulation: FractureFormulation<M>,
): Driver<M> {
  return {
    meshing: formulation.meshing,
    check: ({ mesh }) => formulation.check(mesh),
    solve: (first, options) => solveFracture(problem, analysis, formulation, first, options),
  };
}

function instabilityWarning(factor?: number): Warning[] {
  if (factor === undefined) return [];
  const message = `From a factor of ${formatNumber(factor)} the path passes through states that the slightest flaw would upset, so a real part may lose load sooner than shown; break the symmetry of the model to see how.`;
  return [{ code: 'unstable-path', message }];
}

async function solveFracture<M extends AnyMesh>(
  problem: Problem,
  { targets, steps }: FractureAnalysis,
  formulation: FractureFormulation<M>,
  first: InitialMesh<M>,
  { onProgress, draws }: SolveOptions,
): Promise<{ summary: FractureSummary; mesh: M }> {
  const warnings = [...first.warnings, ...formulation.check(first.mesh)];
  const model = formulation.discretise(first.mesh);
  const { constantLoads, scaledLoads } = model;
  const singular = formulation.singularities?.(first.mesh) ?? new Map();
  warnings.push(...probedSingularWarnings(problem, singular));
  const totalSteps = steps * targets.length;
  const recorder = new Recorder(problem, totalSteps, draws, formulation.meshing, singular);
  const history = new EnergyHistory(model.hasElementLoads);
  const path = new EquilibriumPath(model.pathModel, problem.tolerance);
  const follower = new PathFollower(path, scaledLoads);
  /** The last whole step that has been recorded. Step 0 is the state under the constant loads. */
  let lastStep = -1;
  /** How much of the next step has been covered. It never falls, not even in snap-back. */
  let fraction = 0;
  let isReviewed = false;

  /**
   * Records the last point of the path, and reports it. With `hasStopped`, it has been recorded already and is only
   * drawn.
   */
  async function record(step: number, hasStopped = false): Promise<void> {
    const { point } = path;
    const { factors } = point.state;
    const state = model.stateAt(point);
    if (!isReviewed && factors.some(Boolean)) {
      state.review?.();
      isReviewed = true;
    }
    if (!hasStopped)
      recorder.record(step, [factors[scaledLoads.loadSet], ...problem.probes.map((probe) => state.read(probe))]);
    const isWholeStep = Number.isInteger(step);
    if (isWholeStep) {
      history.addStep(point, state.storedEnergy());
      lastStep = step;
    }
    history.checkBalance(point);
    const isDrawn = hasStopped ? draws : isWholeStep && recorder.wantsSnapshot(step);
    const snapshot = isDrawn ? recorder.snapshot(step, state.mesh, state) : undefined;
    await onProgress(recorder.progress(state.mesh.elementCount, snapshot));
  }

  /** Takes the controlled quantity from one value to the next. */
  async function takeStep(from: number, to: number): Promise<void> {
    fraction = STEP_MARGIN;
    await follower.advance(to, () => {
      fraction = Math.min(1 - STEP_MARGIN, Math.max(fraction, (follower.value - from) / (to - from) || 0));
      return record(lastStep + fraction);
    });
    await record(lastStep + 1);
    fraction = 0;
  }

  function stoppedWarning(reason: string): Warning {
    const constantFactor = constantLoads ? path.point.state.factors[constantLoads.loadSet] : 0;
    const where =
      lastStep < 0
        ? `under ${formatNumber(100 * constantFactor, 3)} % of the constant loads`
        : `after step ${lastStep} of ${totalSteps}`;
    return { code: 'not-converged', message: `The analysis stopped ${where}, because ${reason}.` };
  }

  try {
    if (constantLoads) await new PathFollower(path, constantLoads).advance(1);
    await record(0);
    let start = follower.value;
    for (const end of targets) {
      const valueAfter = (step: number): number => start + ((end - start) * step) / steps;
      for (let step = 1; step <= steps; step++) await takeStep(valueAfter(step - 1), valueAfter(step));
      start = end;
    }
  } catch (error) {
    if (!(error instanceof PathEndError || error instanceof OutOfMemoryError)) throw error;
    const reason = error instanceof PathEndError ? error.message : 'the mesh would no longer fit in memory';
    warnings.unshift(stoppedWarning(reason));
    await (lastStep < 0 ? record(0) : record(lastStep + fraction, true));
  } finally {
    model.release();
  }

  const last = model.stateAt(path.point);
  const energyBalance = history.relativeError(path.point);
  const summary: FractureSummary = {
    analysis: 'fracture',
    converged: lastStep === totalSteps,
    guaranteed: false,
    elements: last.mesh.elementCount,
    unknowns: last.unknowns,
    degree: formulation.degree,
    mesher: first.mesher,
    factor: recorder.stepParameter,
    probes: recorder.probes,
    energies: history.energies,
    energyBalance,
    dissipated: path.point.dissipated,
    cracks: last.cracks(),
    warnings: [
      ...warnings,
      ...energyMismatchWarning(energyBalance, problem.tolerance, 'use a finer mesh or a lower tolerance'),
      ...instabilityWarning(follower.unstableFrom),
      ...model.warnings(),
    ],
    course: recorder.solutionPath,
  };
  return { summary, mesh: last.mesh };
}
