// The states that a cracking part has been through, and the trial of one more step.
import { clamp } from '../../../../app/geometry/vector';
import { Growth } from './growth';
import { factorGauge, findBalance, predict, type Control, type Trouble } from './newton';
import { activePoints, shareToOnset } from './softening-points';
import { CONSTANT, moved, type State } from './state';
import { firstStation, misbalance, nextStation, type Station } from './station';
import type { CrackedStructure } from './structure';

/** The share of the tolerance by which a step's energies may be out of balance. */
const STEP_BALANCE = 0.15;
const EASY_ITERATIONS = 8;

/** A step that holds, or why it does not; and what to multiply its length by for the next trial. */
export interface Verdict {
  station?: Station;
  trouble?: Trouble;
  /** How many independent motions would release energy, with the loads and the supports kept as they are. */
  unstableModes?: number;
  resize: number;
}

export class Path {
  readonly growth = new Growth();
  station: Station;
  /** The state before the last. */
  previous?: State;
  /** The last state, if the mesh has changed since. */
  private carried?: State;
  private forceScale = 0;
  private peakWork = 0;

  constructor(public structure: CrackedStructure) {
    this.station = firstStation(structure);
  }

  /** The last state, on the present mesh. */
  get state(): State {
    return this.carried ?? this.station.state;
  }

  get isSoftening(): boolean {
    return activePoints(this.structure.seams, this.state).size > 0;
  }

  /** The share of a step that is elastic, if it starts so. Ending there puts a sudden peak exactly on the path. */
  elasticShare(control: Control): number {
    const { structure, state } = this;
    const end =
      this.isSoftening || !structure.seams.some(({ law }) => law) ? undefined : predict(structure, state, control);
    return typeof end === 'object' ? shareToOnset(structure.seams, state, moved(end, -1, state)) : 1;
  }

  /** Solves for a control, laying new sides and solving again for as long as the cracks ask for it. */
  attempt(controlOn: () => Control, isLastResort: boolean, guess?: State): Verdict {
    for (let round = 0; ; round++) {
      const { structure } = this;
      const balance = findBalance(
        structure,
        this.state,
        controlOn(),
        this.forceScale,
        guess && (round ? structure.adopt(guess) : guess),
      );
      if (typeof balance === 'string') return { trouble: balance, resize: 0.4 };
      const unstableModes = structure.system.factor.negativePivots;
      const station = nextStation(this.station, structure, balance);
      // A new mesh has an energy of its own, which no shorter step would take away.
      const miss =
        this.carried || isLastResort
          ? 0
          : misbalance(this.station, station, this.peakWork) / (STEP_BALANCE * structure.setup.problem.tolerance);
      if (miss > 1) return { resize: clamp(0.8 / Math.sqrt(miss), 0.2, 0.6) };
      const plan = this.growth.plan(
        station.snapshot,
        station.state,
        activePoints(structure.seams, station.state).size > 0,
      );
      if (!plan) {
        this.forceScale = Math.max(this.forceScale, balance.imbalance.largestForce);
        return {
          station,
          unstableModes,
          resize: balance.iterations > EASY_ITERATIONS || round ? 1 : clamp(0.8 / Math.sqrt(miss), 1, 2),
        };
      }
      if (plan.overshoot > 1 && !isLastResort) return { resize: Math.min(0.6, 1 / plan.overshoot) };
      const next = this.growth.carryOut(structure, plan);
      structure.release();
      this.carried = next.adopt(this.state);
      this.structure = next;
      if (this.isSoftening) continue;
      // The step may now have to end where the new side starts to open, which takes the tractions on it at the start.
      const control = { driven: CONSTANT, gauge: factorGauge(CONSTANT), target: this.state.factors[CONSTANT] };
      const rest = findBalance(next, this.state, control, this.forceScale);
      if (typeof rest === 'object') this.carried = rest.state;
      return { resize: 1 };
    }
  }

  accept(station: Station): void {
    this.previous = this.station.state;
    this.station = station;
    this.carried = undefined;
    this.growth.watch(station.snapshot);
    this.peakWork = Math.max(this.peakWork, Math.abs(station.work));
  }
}
