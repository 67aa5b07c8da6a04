// The static analysis of a theory.
import type { Probe } from '../../app/model/problem';
import type { Bracket, Resultant, Warning } from '../../app/result/summary';
import { relativeError, underBoth, underLoads, underMovements, type Interval } from '../bounds/energy';
import { boundOutput, errorOf, patchLoads } from '../bounds/output';
import type { Bound, StaticFormulation, PatchError, Singularity, Solution } from '../contracts/static';
import { sumOf, inner } from '../linalg/dense';
import { illConditioned } from '../linalg/memory';
import { memoised, type Mesh } from '../mesh/mesh';
import { adjointOf } from './adjoint';
import { energyProducts } from './gap';
import { junctionNotes } from './junctions';
import { DiscreteModel } from './model';
import { checkAgreement, familiesOf } from './models';
import { Pair } from './pair';
import { displacementResiduals } from './residuals';
import { degreesNeeded, NO_SCALAR_LOADING, partsOf, type ScalarLoading, type ScalarProblem } from './setup';
import { checkBalance, Statics, type Solved } from './statics';

/** Why the bounding theorem does not hold on this part, if it does not. */
export function geometryCaveat({ problem, hasSlightKink }: ScalarProblem): string | undefined {
  if (problem.part.edges.some(({ curve }) => !curve.straight)) return 'curved sides';
  return hasSlightKink ? 'a slight kink in a support is taken as straight' : undefined;
}

function doubt(setup: ScalarProblem, loading: ScalarLoading): string | undefined {
  const { degree, loadDegree, traces } = setup.theory;
  const beyond = degreesNeeded(loading, degree - loadDegree, (trace) => degree - traces[trace].degree).find(
    (needed) => needed.degree > degree,
  );
  return (
    geometryCaveat(setup) ??
    (beyond && `${beyond.subject} ${Number.isFinite(beyond.degree) ? 'needs a higher degree' : 'is not a polynomial'}`)
  );
}

type Adjoints = (probe: Probe) => Solved | string | undefined;

function energyBounds(statics: Statics, { pair, gap }: Solved): Interval {
  const { sources, imposed } = partsOf(pair.loading);
  if (!imposed) return underLoads(gap);
  return sources ? underBoth(gap, statics.solve(sources).gap, statics.solve(imposed).gap) : underMovements(gap);
}

class DualSolution extends Pair implements Solution {
  readonly unknowns: number;
  readonly error: number;
  readonly shares: Float64Array;
  readonly energy: Bracket;
  readonly isStressFree: boolean;
  readonly reactions: Map<string, Resultant>;
  readonly applied: Resultant;

  constructor(
    private readonly statics: Statics,
    readonly solved: Solved,
    private readonly adjoints: Adjoints,
  ) {
    const { pair, gap, sources, reactions } = solved;
    super(pair.models, pair.values, pair.loading);
    this.unknowns = statics.systems[0].size + statics.systems[1].size;
    this.error = relativeError(gap);
    if (!Number.isFinite(this.error)) throw illConditioned();
    const total = sumOf(gap.squares) || 1;
    this.shares = gap.squares.map((square) => (square / total) * this.error ** 2);
    const [lower, upper] = energyBounds(statics, solved);
    const reason = doubt(pair.setup, pair.loading);
    this.isStressFree = lower === 0 && this.error === 0;
    this.energy = {
      value: this.isStressFree ? 0 : (lower + upper) / 2,
      lower,
      upper,
      guaranteed: !reason,
      ...(reason && { reason }),
    };
    this.reactions = reactions;
    this.applied = pair.setup.theory.resultant(pair.worksOf(sources[0]));
  }

  override on(index: number): ReturnType<Pair['on']> {
    return this.solved.pair.on(index);
  }

  bound(probe: Probe): Bound | string | undefined {
    const adjoint = this.adjoints(probe);
    return typeof adjoint === 'object' ? this.boundBy(adjoint) : adjoint;
  }

  patchError(elements: readonly number[]): PatchError | undefined {
    if (this.setup.free.length) return undefined;
    const areas = patchLoads(this.mesh, elements).map((load) => ({ ...load, density: () => load.intensity }));
    const adjoint = this.statics.solve({ ...NO_SCALAR_LOADING, areas });
    return errorOf(this.boundBy(adjoint), inner(adjoint.sources[1], this.values[1]));
  }

  private boundBy(adjoint: Solved): Bound {
    const primal = this.solved;
    const first = primal.pair;
    const second = adjoint.pair;
    const { compatible, gaps } = energyProducts(first, second);
    const missedWork = displacementResiduals(first, second).work + displacementResiduals(second, first).work;
    const works: [number, number] = [
      inner(adjoint.sources[1], first.values[1]),
      inner(primal.sources[1], second.values[1]),
    ];
    return boundOutput(
      primal.gap,
      adjoint.gap,
      { works, compatible, gap: sumOf(gaps), missedWork },
      doubt(this.setup, first.loading) ?? doubt(this.setup, second.loading),
    );
  }

  intensity(): string {
    return 'this physics has none';
  }

  review(): Warning[] {
    return [];
  }
}

export class DualFormulation implements StaticFormulation {
  readonly degree: number;
  private readonly setup: ScalarProblem;
  private readonly notes: Warning[];
  private statics?: Statics;

  constructor({ setup, notes }: { setup: ScalarProblem; notes: Warning[] }) {
    [this.setup, this.notes, this.degree] = [setup, notes, setup.theory.degree];
  }

  prepare(): void {
    familiesOf(this.setup.theory);
  }

  check(mesh: Mesh): Warning[] {
    const { setup } = this;
    const { loadings, free, theory } = setup;
    checkAgreement(mesh, setup, loadings);
    const warnings = [...this.notes, ...junctionNotes(mesh, setup)];
    if (free.length) {
      const model = new DiscreteModel(mesh, setup, familiesOf(theory)[1]);
      const motions = free.map((motion) => model.freeValues(motion));
      for (const loading of loadings) checkBalance(model, motions, model.sourceForces(loading));
      warnings.push({ code: 'rigid-motion', message: theory.unheld.balanced });
    }
    if (!Object.values(partsOf(loadings[0])).some(Boolean))
      warnings.push({ code: 'no-load', message: 'Nothing loads the part, so every result is zero.' });
    return warnings;
  }

  singularities(mesh: Mesh): Map<number, Singularity> {
    return this.setup.theory.singularities(mesh, this.setup);
  }

  solve(mesh: Mesh): DualSolution[] {
    const statics = new Statics(mesh, this.setup);
    this.release();
    this.statics = statics;
    const adjoints = memoised((probe: Probe): ReturnType<Adjoints> => {
      const loading = adjointOf(this.setup, probe);
      if (typeof loading !== 'object') return loading;
      return statics.models[1].dirichlet.prescribed(loading).conflict
        ? 'the support touches another, and their shares have no bounds'
        : statics.solve(loading);
    });
    return this.setup.loadings.map((loading) => new DualSolution(statics, statics.solve(loading), adjoints));
  }

  /** A load may bring a conductance with it, so nothing is kept. */
  reloaded(): undefined {
    return undefined;
  }

  release(): void {
    this.statics?.release();
  }
}
