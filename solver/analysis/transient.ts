import { InputError } from '../../app/errors';
import { embedsCracks } from '../../app/model/interfaces';
import type { Problem, TransientAnalysis } from '../../app/model/problem';
import type { TransientSummary } from '../../app/result/stepped';
import type { Warning } from '../../app/result/summary';
import { crackingMover } from '../dynamics/cracking-mover';
import { elasticMover } from '../dynamics/elastic-mover';
import type { Instant } from '../dynamics/mover';
import { Schedule } from '../dynamics/schedule';
import { planeSetup } from '../formulations';
import { checkFracture, meshForCracks } from '../fracture/preparation';
import type { Mesh } from '../mesh/mesh';
import { CornerConditions } from '../plane/displacement/corner-conditions';
import { MeshLoading } from '../plane/mesh-loading';
import { pointSupportError } from '../plane/rigid';
import type { Setup } from '../plane/setup';
import { singularities } from '../plane/singularities';
import type { Driver } from './driver';
import { mismatchNote, settingsPassedOver } from './notes';
import { Recorder } from './recorder';
import { Spread } from './spread';

/** The models' distance is measured at about this many instants. */
const GAP_SAMPLES = 40;
/** A point support that moves by this share of the largest movement would have carried force. */
const IDLE = 0.02;
const REPORT_MS = 100;

function checkPosed(setup: Setup, analysis: TransientAnalysis, schedule: Schedule, mesh: Mesh): Warning[] {
  const { programme } = schedule;
  const { problem, restraints, rigid } = setup;
  const cracks = embedsCracks(problem.model);
  if (!programme.count)
    throw new InputError('Nothing sets the part in motion; add a load or a support movement.', { path: ['loads'] });
  for (const factors of cracks ? [] : programme.units) {
    const conflict = CornerConditions.conflict(mesh, restraints, programme.loadingAt(factors));
    if (conflict) throw conflict;
  }
  if (analysis.isPreloaded) rigid.checkBalance(new MeshLoading(mesh, setup, programme.loadingAt(schedule.preload)));
  const message = 'In a transient, cracks run along the sides of the mesh, so their paths are only as good as it is.';
  return [
    ...schedule.warnings(mesh),
    ...settingsPassedOver(setup),
    ...(cracks ? checkFracture(setup) : []),
    ...(problem.sections.some(({ cohesion }) => cohesion) ? [{ code: 'cracks-follow-mesh', message }] : []),
  ];
}

/** Sums up the instants as they come. */
class Ledger {
  readonly energies: TransientSummary['energies'] = { work: [], stored: [], kinetic: [], dissipated: [] };
  private mismatch = 0;
  private turnover = 0;
  private gap = 0;
  private norm = 0;
  private movement = 0;
  private readonly misfits: number[];

  constructor(private readonly setup: Setup) {
    this.misfits = setup.restraints.idle.map(() => 0);
  }

  note({ fields, energies, gap }: Instant, isSampled: boolean): void {
    const { restraints, loadings } = this.setup;
    for (const { work, stored, kinetic, dissipated } of energies) {
      this.mismatch = Math.max(this.mismatch, Math.abs(work - stored - kinetic - dissipated));
      this.turnover = Math.max(this.turnover, Math.abs(work), stored + kinetic + dissipated);
    }
    // Heat stores energy even where nothing moves, and does as much work.
    const heat = loadings[0].heatings.length ? fields.storedEnergy() - energies[0].stored : 0;
    const own = { ...energies[0], work: energies[0].work + heat, stored: energies[0].stored + heat };
    for (const key of ['work', 'stored', 'kinetic', 'dissipated'] as const) this.energies[key].push(own[key]);
    if (!isSampled) return;
    const { error = 0, norm = 0 } = gap?.() ?? {};
    [this.gap, this.norm] = [Math.max(this.gap, error), Math.max(this.norm, norm)];
    this.movement = Math.max(this.movement, fields.largestMovement);
    restraints.idle.forEach(
      (point, i) => (this.misfits[i] = Math.max(this.misfits[i], Math.abs(fields.misfit(point)))),
    );
  }

  get energyBalance(): number {
    return this.mismatch / (this.turnover || 1);
  }

  get error(): number {
    return this.gap / (this.norm || 1);
  }

  checkPointSupports(): void {
    const strained = this.setup.restraints.idle.find((_, i) => this.misfits[i] > IDLE * this.movement);
    if (strained) throw pointSupportError(this.setup.problem.part, strained.support, strained.vertex);
  }
}

export function transientDriver(problem: Problem, analysis: TransientAnalysis): Driver {
  const setup = planeSetup(problem);
  const schedule = new Schedule(setup, analysis);
  const { steps, duration } = analysis;
  const isCracking = embedsCracks(problem.model);
  return {
    sizes: schedule.sizes,
    check: (first) => checkPosed(setup, analysis, schedule, first.mesh),
    async solve(first, report, draws) {
      const warnings = [...first.warnings, ...checkPosed(setup, analysis, schedule, first.mesh)];
      const mesh = isCracking ? meshForCracks(first.mesh, setup) : first.mesh;
      const mover = (isCracking ? crackingMover : elasticMover)(mesh, setup, analysis, schedule);
      const [recorder, ledger] = [
        new Recorder(problem, steps, draws, singularities(first.mesh, setup)),
        new Ledger(setup),
      ];
      const spreads = problem.probes.map(() => new Spread());
      let [instant, step, reported] = [mover.start(), 0, 0];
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
          const frame = recorder.wantsFrame(step) ? recorder.frame(step, instant.fields, instant.traces()) : undefined;
          if (frame || Date.now() - reported > REPORT_MS) {
            await report(recorder.progress(mesh.elementCount, frame));
            reported = Date.now();
          }
          const next = step < steps && mover.advance(schedule.factorsAt(((step + 1) * duration) / steps));
          if (!next) break;
          instant = next;
        }
      } finally {
        mover.release();
      }
      ledger.checkPointSupports();
      const { energies, energyBalance, error } = ledger;
      if (step < steps)
        warnings.unshift({
          code: 'not-converged',
          message: `The analysis stopped after step ${step} of ${steps}, because the cracks found no state of equilibrium; use more steps.`,
        });
      const { probes } = recorder;
      const isRough = warnings.some(({ code }) => code === 'sudden-load' || code === 'step-too-long');
      if (instant.gap)
        problem.probes.forEach(({ name }, i) => Object.assign(probes[name], spreads[i].uncertainties(isRough)));
      const summary: TransientSummary = {
        ...{ analysis: 'transient', converged: step === steps, guaranteed: false, ...(instant.gap && { error }) },
        ...{ elements: mesh.elementCount, unknowns: mover.unknowns, degree: setup.degree, mesher: first.mesher },
        ...{ time: recorder.driver, probes, energies, energyBalance, ...instant.cracks?.() },
        warnings: [...warnings, ...mismatchNote(energyBalance, problem.tolerance, 'use more steps')],
        course: recorder.course,
      };
      return { summary };
    },
  };
}
