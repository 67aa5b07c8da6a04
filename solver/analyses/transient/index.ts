import type { Problem, TransientAnalysis } from '../../../app/model/problem';
import type { TransientSummary } from '../../../app/result/stepped';
import { triangleMeshing } from '../../adaptivity/triangle-meshing';
import type { Instant, TransientFormulation } from '../../contracts/transient';
import { Mesh } from '../../mesh/mesh';
import { probedSingularWarnings } from '../../singularities/singular-points';
import type { Driver } from '../common/driver';
import { mismatchNote } from '../common/energy-balance';
import { Recorder } from '../common/recorder';
import { numericalDampingNote, ringingNote } from './ringing';
import { Spread } from './spread';

/** The models' distance is measured at about this many instants. */
const GAP_SAMPLES = 40;
const REPORT_MS = 100;
/** With one of these notes, the error of the step does not fall at second order. */
const ROUGH_CODES = ['sudden-load', 'step-too-long', 'ringing', 'numerical-damping'];

/** Sums up the instants as they come. */
class Ledger {
  readonly energies: TransientSummary['energies'] = { work: [], stored: [], kinetic: [], dissipated: [] };
  private mismatch = 0;
  private turnover = 0;
  private numerical = 0;
  private gap = 0;
  private norm = 0;

  note({ energies, gap, inspect }: Instant, isSampled: boolean): void {
    for (const { work, stored, kinetic, dissipated } of energies) {
      this.mismatch = Math.max(this.mismatch, Math.abs(work - stored - kinetic - dissipated));
      this.turnover = Math.max(this.turnover, Math.abs(work), stored + kinetic + dissipated);
    }
    for (const key of ['work', 'stored', 'kinetic', 'dissipated'] as const) this.energies[key].push(energies[0][key]);
    this.numerical = energies[0].numerical ?? 0;
    if (!isSampled) return;
    const { error = 0, norm = 0 } = gap?.() ?? {};
    [this.gap, this.norm] = [Math.max(this.gap, error), Math.max(this.norm, norm)];
    inspect?.();
  }

  get energyBalance(): number {
    return this.mismatch / (this.turnover || 1);
  }

  /** The share of the energy that the time-stepping method has damped away. */
  get numericalDamping(): number {
    return this.numerical / (this.turnover || 1);
  }

  get error(): number {
    return this.gap / (this.norm || 1);
  }
}

export function transientDriver(
  problem: Problem,
  { steps, duration, spectralRadius }: TransientAnalysis,
  evolution: TransientFormulation,
): Driver<Mesh> {
  return {
    meshing: triangleMeshing(problem, evolution.sizes),
    check: (first) => evolution.check(first.mesh),
    async solve(first, { onProgress: report, draws }) {
      const notes = [...first.warnings, ...evolution.check(first.mesh)];
      const singular = evolution.singularities(first.mesh);
      const warnings = [...notes, ...probedSingularWarnings(problem, singular)];
      const stepper = evolution.stepperOn(first.mesh);
      const recorder = new Recorder(problem, steps, draws, singular);
      const ledger = new Ledger();
      const spreads = problem.probes.map(() => new Spread());
      let instant = stepper.start();
      let step = 0;
      let reported = 0;
      const { mesh } = instant.fields;
      try {
        for (; ; step++) {
          const readings = problem.probes.map(instant.read);
          recorder.note(
            step,
            [(step * duration) / steps, ...readings.map(([value]) => value)],
            instant.gap && readings.map(([, value]) => value),
          );
          problem.probes.forEach((probe, i) => spreads[i].note(...readings[i], instant.readCoarse?.(probe)));
          ledger.note(instant, step % Math.ceil(steps / GAP_SAMPLES) === 0 || step === steps);
          const snapshot = recorder.wantsSnapshot(step)
            ? recorder.snapshot(step, instant.fields, instant.traces())
            : undefined;
          if (snapshot || Date.now() - reported > REPORT_MS) {
            await report(recorder.progress(mesh.elementCount, snapshot));
            reported = Date.now();
          }
          const next = step < steps && stepper.advance(((step + 1) * duration) / steps);
          if (!next) break;
          instant = next;
        }
      } finally {
        stepper.release();
      }
      stepper.review?.();
      const { energies, energyBalance, error, numericalDamping } = ledger;
      if (step < steps)
        warnings.unshift({
          code: 'not-converged',
          message: `The analysis stopped after step ${step} of ${steps}, because the cracks found no state of equilibrium; use more steps.`,
        });
      const { probes } = recorder;
      // Heat has no inertia, so nothing in it vibrates.
      if (!problem.physics.startMeasure) {
        const noise = Object.fromEntries(problem.probes.map(({ name }, i) => [name, spreads[i].models]));
        warnings.push(...ringingNote(probes, noise, spectralRadius), ...numericalDampingNote(numericalDamping));
      }
      const isRough = warnings.some(({ code }) => ROUGH_CODES.includes(code));
      if (instant.gap)
        problem.probes.forEach((probe, i) =>
          Object.assign(
            probes[probe.name],
            spreads[i].uncertainties(isRough, numericalDamping, evolution.briefPeak?.(mesh, probe)),
          ),
        );
      const summary: TransientSummary = {
        analysis: 'transient',
        converged: step === steps,
        guaranteed: false,
        ...(instant.gap && { error }),
        elements: mesh.elementCount,
        unknowns: stepper.unknowns,
        degree: evolution.degree,
        mesher: first.mesher,
        time: recorder.driver,
        probes,
        energies,
        energyBalance,
        ...instant.cracks?.(),
        warnings: [...warnings, ...mismatchNote(energyBalance, problem.tolerance, 'use more steps')],
        course: recorder.course,
      };
      return { summary, mesh };
    },
  };
}
