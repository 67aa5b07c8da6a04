import type { Analysis, AnyAnalysisTypes, AnySummary } from '../analyses';
import type { SolvedWith } from '../analyses/shared/description';
import type { BaseProblem, CommonProbe } from '../model/resolved';
import type { Interface, PhysicsProbe } from '../physics';
import type { ResultWith } from '../result/display';
import type { Model } from './schema';

export type Probe = CommonProbe | PhysicsProbe;

/** A model with every name looked up, every value evaluated and its geometry checked. The solver starts from this. */
export interface Problem extends BaseProblem {
  model: Model;
  interfaces: Interface[];
  probes: Probe[];
  analysis: Analysis;
  /** The heat problem of a coupled model, which must be solved first. */
  thermal?: Problem;
}

export type Result = ResultWith<AnySummary>;

/** A problem together with its results. */
export interface SolvedProblem extends SolvedWith<AnyAnalysisTypes> {
  problem: Problem;
}
