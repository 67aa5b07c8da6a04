import type { Problem } from '../../../app/model/problem';
import type { Quantity } from '../../../app/result/summary';
import type { RefinementPlan } from '../../mesh/refine';
import { Side } from '../../mesh/side';
import type { Solution } from '../../physics';
import { ExtremeGauge } from './extreme-gauge';
import { estimate, type Gauge, type GaugeContext } from './gauge';

const STATIONS = 8;

/** The axial stress of greatest magnitude in each stiffener. */
export function stiffenerStresses({ mesh, members, error }: Solution): Map<string, Quantity> {
  const found = new Map<string, Quantity>();
  for (const { name, area, side, force } of members) {
    const readings = Array.from({ length: STATIONS + 1 }, (_, i) => (2 * i) / STATIONS - 1).map((s) => ({
      s,
      forces: force(s),
    }));
    const { s, forces } = readings.reduce((best, reading) =>
      Math.abs(reading.forces[0]) > Math.abs(best.forces[0]) ? reading : best,
    );
    const value = forces[0] / area;
    if (Math.abs(value) <= Math.abs(found.get(name)?.value ?? 0) && found.has(name)) continue;
    const spread = Math.max(...readings.map(({ forces: [balanced, compatible] }) => Math.abs(balanced - compatible)));
    found.set(name, {
      ...estimate(value, (1.5 * spread) / area + (error ** 2 + 1e-11) * Math.abs(value)),
      at: new Side(mesh, side).point(s).at,
    });
  }
  return found;
}

/** Strength over stress. The uncertainty reaches down to what the highest likely stress would give. */
function factorAgainst(strength: number, stress: Quantity): Quantity {
  const [size, doubt] = [Math.abs(stress.value), stress.uncertainty ?? 0];
  const regular = stress.regular && factorAgainst(strength, stress.regular);
  return {
    ...stress,
    value: strength / size,
    uncertainty: strength / size - strength / (size + doubt),
    ...(regular && { regular }),
  };
}

/** The faces of each material that has a yield strength. */
function strengthsOf({ sections }: Problem): { strength: number; faces: number[] }[] {
  return [...new Set(sections.map(({ materialName }) => materialName))].flatMap((name) => {
    const faces = [...sections.keys()].filter((face) => sections[face].materialName === name);
    const strength = sections[faces[0]].material.yield;
    return strength === undefined ? [] : [{ strength, faces }];
  });
}

const least = (factors: Quantity[]): Quantity | undefined => factors.toSorted((a, b) => a.value - b.value).at(0);

/** The safety factor against yield, over the materials and stiffeners that give a strength. */
export class SafetyGauge {
  private readonly peaks: { strength: number; source: string | Gauge }[];

  constructor(context: GaugeContext) {
    const { physics, probes } = context.problem;
    const field = physics.fields.find(({ name }) => name === physics.yieldField) ?? physics.fields[0];
    this.peaks = strengthsOf(context.problem).map(({ strength, faces }) => {
      const twin = probes.find(
        (probe) =>
          probe.type === 'max' &&
          probe.field === field &&
          !probe.target.edges.length &&
          String(probe.target.faces.toSorted()) === String(faces.toSorted()),
      );
      return {
        strength,
        source: twin?.name ?? new ExtremeGauge(context, field, { vertices: [], edges: [], faces }, 1),
      };
    });
  }

  /** `probes` are this pass's readings, which it uses where they are of the same peak. */
  read(solution: Solution, plan: RefinementPlan, probes: Record<string, Quantity>): Quantity | undefined {
    const stresses = this.peaks.map(({ strength, source }) => ({
      strength,
      stress: typeof source === 'string' ? probes[source] : source.read(solution, plan),
    }));
    for (const [name, stress] of stiffenerStresses(solution)) {
      const { strength } = solution.members.find((member) => member.name === name) ?? {};
      if (strength !== undefined) stresses.push({ strength, stress });
    }
    // A part without stress has no factor.
    const factors = stresses
      .filter(({ strength, stress }) => Math.abs(stress.value) > 1e-9 * strength)
      .map(({ strength, stress }) => factorAgainst(strength, stress));
    const regular = least(factors.flatMap((factor) => (factor.singular ? (factor.regular ?? []) : factor)));
    const singular = least(factors.filter((factor) => factor.singular));
    return singular ? { ...singular, regular } : regular;
  }
}
