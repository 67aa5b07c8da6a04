// Plates in bending, by Kirchhoff's theory for thin plates, or by the theory of Reissner and Mindlin for thick plates.
import type { Method } from '../../contracts/method';
import { DualFormulation } from '../../dual-analysis/formulation';
import { ScalarStatics } from '../../elements/static';
import { plateSetup } from './theories';

export function plateMethod({ isThick }: { isThick: boolean }): Method {
  return {
    static: (problem) => new DualFormulation(new ScalarStatics(problem, (each) => plateSetup(each, isThick))),
    modal: async (problem) => (await import('./modal')).plateModal(plateSetup(problem, isThick, { hasInertia: true })),
  };
}
