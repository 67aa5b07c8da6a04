// Heat conduction, by conforming temperatures and by heat flows that balance the sources.
import type { Method } from '../../contracts/method';
import { DualFormulation } from '../../dual-analysis/formulation';
import { ScalarStatics } from '../../elements/static';
import { heatSetup } from './theory';

export const heatMethod: Method = {
  static: (problem) => new DualFormulation(new ScalarStatics(problem, heatSetup)),
  transient: async (problem, analysis) => (await import('./transient')).heatEvolution(heatSetup(problem), analysis),
};
