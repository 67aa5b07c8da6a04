// A method is a way to discretise one physics. It has an entry for each analysis that it can serve. The entries other
// than `static` return a promise, so that their code is loaded only when it is needed and the solver starts quickly.
import type { FractureAnalysis } from '../../app/analyses/fracture/input';
import type { TransientAnalysis } from '../../app/analyses/transient/input';
import type { Problem } from '../../app/problem/problem';
import type { FractureFormulation } from './fracture';
import type { ModalFormulation } from './modal';
import type { StaticFormulation } from './static';
import type { TransientFormulation } from './transient';

export interface Method {
  static?(problem: Problem): StaticFormulation;
  modal?(problem: Problem): Promise<ModalFormulation>;
  transient?(problem: Problem, analysis: TransientAnalysis): Promise<TransientFormulation>;
  fracture?(problem: Problem, analysis: FractureAnalysis): Promise<FractureFormulation>;
}
