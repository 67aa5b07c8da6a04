// The registry of analyses. All but the static one are loaded only when they are needed, so that the solver starts quickly.
import type { Analysis } from '../../app/analyses';
import { assert } from '../../app/errors';
import type { Problem } from '../../app/problem/problem';
import type { Method } from '../contracts/method';
import type { Driver } from './common/driver';
import { staticDriver } from './static';

type AnalysisOfType = { [Settings in Analysis as Settings['type']]: Settings };
type DriverMaker<Settings> = (problem: Problem, settings: Settings, method: Method) => Driver | Promise<Driver>;

/**
 * The text of an assertion. The model's checks refuse an analysis that does not suit the physics, so the method must
 * have an entry for every analysis that does.
 */
const methodRequirement = ({ model, analysis }: Problem): string =>
  `the method for "${model.physics}" has an entry for the analysis "${analysis.type}"`;

const DRIVERS: { [Type in keyof AnalysisOfType]: DriverMaker<AnalysisOfType[Type]> } = {
  static(problem, _, method) {
    assert(method.static, methodRequirement(problem));
    return staticDriver(problem, method.static(problem));
  },
  async modal(problem, settings, method) {
    assert(method.modal, methodRequirement(problem));
    return (await import('./modal')).modalDriver(problem, settings, await method.modal(problem));
  },
  async transient(problem, settings, method) {
    assert(method.transient, methodRequirement(problem));
    return (await import('./transient')).transientDriver(problem, settings, await method.transient(problem, settings));
  },
  async fracture(problem, settings, method) {
    assert(method.fracture, methodRequirement(problem));
    return (await import('./fracture')).fractureDriver(problem, settings, await method.fracture(problem, settings));
  },
};

function makerOf<Type extends keyof AnalysisOfType>(type: Type): DriverMaker<AnalysisOfType[Type]> {
  return DRIVERS[type];
}

/** The analysis that the problem asks for, carried out by this method. */
export async function driverFor(problem: Problem, method: Method): Promise<Driver> {
  return makerOf(problem.analysis.type)(problem, problem.analysis, method);
}
