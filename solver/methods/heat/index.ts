// Heat conduction. One model has continuous temperatures, and the other has heat flows that balance the sources.
import type { Method } from '../../contracts/method';
import { DualFormulation } from '../../dual-analysis/formulation';
import { ScalarStatics } from '../../elements/static';
import { setUpHeat } from './theory';

export const heatMethod: Method = {
  static: (problem) => new DualFormulation(new ScalarStatics(problem, setUpHeat)),
  transient: async (problem, analysis) => (await import('./transient')).heatTransient(setUpHeat(problem), analysis),
};
