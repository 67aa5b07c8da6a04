import type { BaseModel } from '../../model/base-model';
import { withoutOtherPhysics } from '../../physics/coupling';
import { describeProbe } from '../../physics/probes';
import { unitSymbol, type Measure } from '../../units';

/** A quantity that can be plotted: a probe, or the parameter along which a stepped analysis advances. */
export interface Channel {
  /** The name of the probe. It is absent for the step parameter. */
  probe?: string;
  name: string;
  meaning: string;
  measure: Measure;
  unit: string;
}

/** The maximum number of probe charts in a report. More would make it too long to read. */
export const MAX_CHARTS = 8;

export function probeChannels(model: BaseModel): Channel[] {
  return Object.entries(withoutOtherPhysics(model).probes).map(([probe, entry]) => {
    const { meaning, measure } = describeProbe(model, entry);
    return { probe, name: probe, meaning, measure, unit: unitSymbol(model.units, measure) };
  });
}
