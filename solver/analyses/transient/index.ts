// The transient analysis. It takes equal time steps on one mesh, records the probes and the energies, and estimates
// how uncertain they are.
import type { TransientAnalysis } from '../../../app/analyses/transient/input';
import type { TransientSummary } from '../../../app/analyses/transient/summary';
import type { Problem } from '../../../app/problem/problem';
import type { AnyMesh, InitialMesh } from '../../adaptivity/meshing';
import type { TransientFormulation, TransientState } from '../../contracts/transient';
import { probedSingularWarnings } from '../../singularities/warnings';
import type { Driver, SolveOptions } from '../common/driver';
import { energyMismatchWarning } from '../common/energy-balance';
import { Recorder } from '../common/recorder';
import { EnergyHistory } from './energy-history';
import { numericalDampingWarning, ringingWarning } from './ringing';
import { ProbeUncertainty } from './uncertainty';

/** The distance between two solutions is an integral over the whole mesh, so it is found only about this many times. */
const DISTANCE_SAMPLES = 40;
/** Progress without a picture is reported at most this often, so that short steps are not slowed by messages. */
const REPORT_INTERVAL_MS = 100;
/** With one of these warnings the solution is not smooth in time, and its error does not fall at second order. */
const NON_SMOOTH_CODES = ['sudden-load', 'step-too-long', 'ringing', 'numerical-damping'];

export function transientDriver<M extends AnyMesh>(
  problem: Problem,
  analysis: TransientAnalysis,
  formulation: TransientFormulation<M>,
): Driver<M> {
  return {
    meshing: formulation.meshing,
    check: ({ mesh }) => formulation.check(mesh),
    solve: (first, options) => solveTransient(problem, analysis, formulation, first, options),
  };
}

async function solveTransient<M extends AnyMesh>(
  problem: Problem,
  { steps, duration, spectralRadius }: TransientAnalysis,
  formulation: TransientFormulation<M>,
  first: InitialMesh<M>,
  { onProgress, draws }: SolveOptions,
): Promise<{ summary: TransientSummary; mesh: M }> {
  const warnings = [...first.warnings, ...formulation.check(first.mesh)];
  const singular = formulation.singularities?.(first.mesh) ?? new Map();
  warnings.push(...probedSingularWarnings(problem, singular));
  const stepper = formulation.timeStepper(first.mesh);
  const { mesh } = stepper;
  const recorder = new Recorder(problem, steps, draws, formulation.meshing, singular);
  const history = new EnergyHistory();
  const uncertainties = problem.probes.map(() => new ProbeUncertainty());
  const timeAfter = (step: number): number => (step * duration) / steps;
  let reportedAt = 0;

  async function record(step: number, state: TransientState): Promise<void> {
    const readings = problem.probes.map((probe) => state.read(probe));
    const displacementValues = state.distance && readings.map(([, value]) => value);
    recorder.record(step, [timeAfter(step), ...readings.map(([value]) => value)], displacementValues);
    problem.probes.forEach((probe, i) => uncertainties[i].addStep(...readings[i], state.readCoarse?.(probe)));
    history.addStep(state.energies);
    if (step % Math.ceil(steps / DISTANCE_SAMPLES) === 0 || step === steps) {
      if (state.distance) history.addDistance(state.distance());
      state.inspect?.();
    }
    const snapshot = recorder.wantsSnapshot(step) ? recorder.snapshot(step, mesh, state) : undefined;
    if (snapshot || Date.now() - reportedAt > REPORT_INTERVAL_MS) {
      await onProgress(recorder.progress(mesh.elementCount, snapshot));
      reportedAt = Date.now();
    }
  }

  let state: TransientState;
  let lastStep = 0;
  try {
    state = stepper.start();
    await record(0, state);
    while (lastStep < steps) {
      const next = stepper.advance(timeAfter(lastStep + 1));
      if (!next) break;
      state = next;
      await record(++lastStep, state);
    }
  } finally {
    stepper.release();
  }
  stepper.review?.();

  const { energies, energyBalance, error, numericalDamping } = history;
  const { probes } = recorder;
  if (lastStep < steps)
    warnings.unshift({
      code: 'not-converged',
      message: `The analysis stopped after step ${lastStep} of ${steps}, because the cracks found no state of equilibrium; use more steps.`,
    });
  if (formulation.hasInertia) {
    const noise = Object.fromEntries(problem.probes.map(({ name }, i) => [name, uncertainties[i].meshDifference]));
    warnings.push(...ringingWarning(probes, noise, spectralRadius), ...numericalDampingWarning(numericalDamping));
  }
  const isPair = state.distance !== undefined;
  if (isPair) {
    const isNonSmooth = warnings.some(({ code }) => NON_SMOOTH_CODES.includes(code));
    problem.probes.forEach((probe, i) => {
      const briefPeak = formulation.briefPeak?.(mesh, probe);
      Object.assign(probes[probe.name], uncertainties[i].estimate(isNonSmooth, numericalDamping, briefPeak));
    });
  }
  const summary: TransientSummary = {
    analysis: 'transient',
    converged: lastStep === steps,
    guaranteed: false,
    ...(isPair && { error }),
    elements: mesh.elementCount,
    unknowns: stepper.unknowns,
    degree: formulation.degree,
    mesher: first.mesher,
    time: recorder.stepParameter,
    probes,
    energies,
    energyBalance,
    ...state.cracks?.(),
    warnings: [...warnings, ...energyMismatchWarning(energyBalance, problem.tolerance, 'use more steps')],
    course: recorder.solutionPath,
  };
  return { summary, mesh };
}
