// Transient conduction, M Ṫ + K T = f, by the two-stage implicit rule of Alexander (1977). It is of second order, damps
// what a step cannot follow, needs no capacity on the sides, and takes one factorisation. With γ = 1 − 1/√2 and m = M T:
//   (M + γΔt K) T₁ = m + γΔt f(t + γΔt),     (M + γΔt K) T' = m + (1 − γ)/γ (M T₁ − m) + γΔt f(t + Δt).
import { InputError } from '../../app/errors';
import type { TransientAnalysis } from '../../app/model/problem';
import type { TimeFunction } from '../../app/model/timing';
import { formatNumber } from '../../app/result/format';
import { componentsOfResultant, type Warning } from '../../app/result/summary';
import { settingsPassedOver } from '../analysis/notes';
import { readInstant } from '../analysis/probes/instant';
import { distanceOf } from '../dual/gap';
import type { DiscreteModel } from '../dual/model';
import { both, checkAgreement, modelsOn } from '../dual/models';
import { Pair } from '../dual/pair';
import { driveOf, partsOf, type Drive, type Setup } from '../dual/setup';
import type { Evolution, Instant, Mover } from '../dynamics/mover';
import {
  combined,
  massTimes,
  responseTo,
  stiffnessTimes,
  type Excitation,
  type Oscillator,
} from '../dynamics/oscillator';
import { addScaled, sumOf } from '../linalg/dense';
import { inner } from '../linalg/lanczos';
import type { System } from '../linalg/system';
import type { Mesh } from '../mesh/mesh';
import type { Fields } from '../physics';

const GAMMA = 1 - Math.SQRT1_2;
const SAMPLES_PER_STEP = 4;

/** What follows one time function. */
interface Share {
  time: TimeFunction;
  drive: Drive;
}

/** One model, taken through time in steps of one length. */
class Stepper {
  values: Float64Array;
  readonly system: System;
  private readonly oscillator: Oscillator;
  private readonly excitations: Excitation[];
  private readonly level: Float64Array;

  constructor(
    model: DiscreteModel,
    private readonly shares: readonly Share[],
    private readonly step: number,
    { level, isPreloaded }: TransientAnalysis,
  ) {
    this.oscillator = model.oscillator();
    this.excitations = shares.map(({ drive }) => model.excitation(drive));
    this.level = model.rigidValues(() => model.setup.theory.rigid[0]);
    this.values = this.level.map((unit) => level * unit);
    if (isPreloaded) {
      const steady = combined(this.oscillator, 1, 0);
      this.values = responseTo(
        this.oscillator,
        steady,
        0,
        this.excitationOf(({ before }) => before),
      );
      steady.release();
    }
    this.system = combined(this.oscillator, 1, 1 / (GAMMA * step));
  }

  excitationOf(factorOf: (time: TimeFunction) => number): Excitation {
    const [forces, prescribed] = [0, 1].map(() => new Float64Array(this.level.length));
    this.excitations.forEach((excitation, i) => {
      const factor = factorOf(this.shares[i].time);
      addScaled(forces, 0, factor, excitation.forces, 0, forces.length);
      addScaled(prescribed, 0, factor, excitation.prescribed, 0, forces.length);
    });
    return { forces, prescribed };
  }

  get content(): number {
    return inner(this.level, massTimes(this.oscillator, this.values));
  }

  private stage(held: Float64Array, time: number): Float64Array {
    const { oscillator, step } = this;
    const { forces, prescribed } = this.excitationOf(({ at }) => at(time));
    const [elastic, stored] = [stiffnessTimes(oscillator, prescribed), massTimes(oscillator, prescribed)];
    const { movement } = this.system.respond(
      forces.map((force, dof) => force - elastic[dof] + (held[dof] - stored[dof]) / (GAMMA * step)),
    );
    return movement.map((value, dof) => value + prescribed[dof]);
  }

  /** Gives the state of the first stage. */
  advance(time: number): Float64Array {
    const held = massTimes(this.oscillator, this.values);
    const first = this.stage(held, time - (1 - GAMMA) * this.step);
    this.values = this.stage(
      massTimes(this.oscillator, first).map((value, dof) => held[dof] + ((1 - GAMMA) / GAMMA) * (value - held[dof])),
      time,
    );
    return first;
  }
}

function moverOn(mesh: Mesh, setup: Setup, shares: readonly Share[], analysis: TransientAnalysis): Mover {
  const { problem, theory } = setup;
  const [models, step] = [modelsOn(mesh, setup), analysis.duration / analysis.steps];
  const [balanced, compatible] = both(models, (model) => new Stepper(model, shares, step, analysis));
  // The two models share the error of the step, so a third run with half as many steps shows that.
  const coarse = new Stepper(models[1], shares, 2 * step, analysis);
  const coarseFlows = problem.probes.some(({ type }) => type === 'reaction')
    ? new Stepper(models[0], shares, 2 * step, analysis)
    : undefined;
  const supplied = shares.map(({ drive }) =>
    inner(
      models[0].sourceForces(drive),
      models[0].rigidValues(() => theory.rigid[0]),
    ),
  );
  const atFirst = balanced.content;
  let [steps, heatIn] = [0, 0];

  function pairAt(
    factorOf: (time: TimeFunction) => number,
    flows: Float64Array,
    temperatures: Float64Array,
  ): Pair & Pick<Fields, 'reactions'> {
    const pair = new Pair(
      models,
      [flows, temperatures],
      driveOf(problem, ({ time }) => factorOf(time)),
    );
    return Object.assign(pair, { reactions: pair.reactionsUnder(balanced.excitationOf(factorOf).forces) });
  }
  const inflow = ({ reactions = new Map() }: Pick<Fields, 'reactions'>, time: number): number =>
    sumOf([
      ...[...reactions.values()].flatMap(componentsOfResultant),
      ...supplied.map((heat, i) => heat * shares[i].time.at(time)),
    ]);

  function instant(
    factorOf: (time: TimeFunction) => number,
    fields = pairAt(factorOf, balanced.values, compatible.values),
  ): Instant {
    const other = steps % 2 ? undefined : pairAt(factorOf, (coarseFlows ?? balanced).values, coarse.values);
    return {
      fields,
      read: (probe) => readInstant(problem, fields, theory.degree, probe),
      readCoarse: other && ((probe) => readInstant(problem, other, theory.degree, probe)[1]),
      energies: [{ work: heatIn, stored: balanced.content - atFirst, kinetic: 0, dissipated: 0 }],
      gap: () => distanceOf(fields),
      traces: () => [],
    };
  }

  const steppers = [balanced, compatible, coarse, ...(coarseFlows ? [coarseFlows] : [])];
  return {
    unknowns: balanced.system.size + compatible.system.size,
    start: () => instant(({ at, before }) => (analysis.isPreloaded ? before : at(0))),
    advance(time) {
      const [first] = steppers.slice(0, ++steps % 2 ? 2 : undefined).map((stepper) => stepper.advance(time));
      const [early, now] = [time - (1 - GAMMA) * step, ({ at }: TimeFunction): number => at(time)];
      const fields = pairAt(now, balanced.values, compatible.values);
      heatIn +=
        step *
        ((1 - GAMMA) *
          inflow(
            pairAt(({ at }) => at(early), first, compatible.values),
            early,
          ) +
          GAMMA * inflow(fields, time));
      return instant(now, fields);
    },
    release: () => steppers.forEach(({ system }) => system.release()),
  };
}

/** A fixed temperature that jumps sends out a front that is thinner at first than any element. */
function jumpNotes(
  { problem: { supports, part } }: Setup,
  { level, isPreloaded, steps, duration }: TransientAnalysis,
): Warning[] {
  const count = SAMPLES_PER_STEP * steps;
  return supports.flatMap(({ name, restraints, time, target }) => {
    const [[value], edge] = [[...restraints.values()], part.edges[target.edges[0]]];
    const full = value === 'tied' ? 0 : value.at(...edge.curve.at(0.5));
    const levels = [
      isPreloaded ? full * time.before : level,
      ...Array.from({ length: count + 1 }, (_, i) => full * time.at((i * duration) / count)),
    ];
    const [least, most] = [Math.min, Math.max].map((pick) => levels.reduce((best, each) => pick(best, each)));
    const jump = levels.findIndex((each, i) => i > 0 && Math.abs(each - levels[i - 1]) > 0.3 * (most - least));
    const message = `The temperature of support "${name}" jumps at t = ${formatNumber((Math.max(0, jump - 1) * duration) / count, 2)}. For some steps after that, temperatures and flows near it may overshoot; a finer mesh and more steps shorten that time.`;
    return jump < 0 ? [] : [{ code: 'sudden-load', message }];
  });
}

export function heatEvolution(
  { setup, notes }: { setup: Setup; notes: Warning[] },
  analysis: TransientAnalysis,
): Evolution {
  const { problem, theory } = setup;
  const functions = new Map([...problem.loads, ...problem.supports].map(({ time }) => [time.key, time]));
  const shares = [...functions.values()]
    .map((time) => ({ time, drive: driveOf(problem, (entry) => Number(entry.time.key === time.key)) }))
    .filter(({ drive }) => Object.values(partsOf(drive)).some(Boolean));
  return {
    degree: theory.degree,
    sizes: { ...problem.sizes, overall: problem.sizes.overall ?? problem.part.size / 20 },
    check(mesh) {
      for (const law of theory.laws) law.inertia();
      checkAgreement(
        mesh,
        setup,
        shares.map(({ drive }) => drive),
      );
      if (analysis.isPreloaded && setup.free.length)
        throw new InputError(
          'Nothing fixes the temperature, so there is no steady state to start from; give "initial" a temperature.',
          { path: ['analysis', 'initial'] },
        );
      return [...notes, ...settingsPassedOver(problem, theory.degree), ...jumpNotes(setup, analysis)];
    },
    singularities: (mesh) => theory.singularities(mesh, setup),
    moverOn: (mesh) => moverOn(mesh, setup, shares, analysis),
  };
}
