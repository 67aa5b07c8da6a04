import type { Problem } from '../../app/model/problem';
import { listNames } from '../../app/names';
import type { FieldDescription } from '../../app/physics/description';
import { regularOf, type Quantity, type SafetyFactor, type Warning } from '../../app/result/summary';
import type { RefinementPlan } from '../mesh/refine';
import { Side } from '../mesh/side';
import { ExtremeGauge } from './extreme-evaluator';
import { estimate, type Gauge, type GaugeContext } from './evaluator';
import type { TriangleSolution } from './solution';

const STATIONS = 8;

/** The axial stress of greatest magnitude in each stiffener. */
export function stiffenerStresses({ mesh, bars = [], error }: TriangleSolution): Map<string, Quantity> {
  const found = new Map<string, Quantity>();
  for (const { name, area, side, force } of bars) {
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
function factorAgainst(strength: number, { regular, ...stress }: Quantity, basis: SafetyFactor['basis']): SafetyFactor {
  const size = Math.abs(stress.value);
  const doubt = stress.uncertainty ?? 0;
  return {
    ...stress,
    basis,
    value: strength / size,
    uncertainty: strength / size - strength / (size + doubt),
    ...(regular && { regular: factorAgainst(strength, regular, basis) }),
  };
}

export const yieldFieldOf = ({ physics }: Problem): FieldDescription =>
  physics.fields.find(({ name }) => name === physics.yieldField) ?? physics.fields[0];

/** The faces of each material that has a yield strength. */
function strengthsOf({ sections }: Problem): { strength: number; faces: number[] }[] {
  return [...new Set(sections.map(({ materialName }) => materialName))].flatMap((name) => {
    const faces = [...sections.keys()].filter((face) => sections[face].materialName === name);
    const strength = sections[faces[0]].material.yield;
    return strength === undefined ? [] : [{ strength, faces }];
  });
}

/** A stress that is held against a strength. */
export interface Check {
  strength: number;
  stress: Quantity;
  basis: SafetyFactor['basis'];
}

/** The least of some factors. Its uncertainty takes in the others, which may be it. */
function least(factors: SafetyFactor[]): SafetyFactor {
  const worst = factors.reduce((a, b) => (b.value < a.value ? b : a));
  const lowest = Math.min(...factors.map(({ value, uncertainty = 0 }) => value - uncertainty));
  const radii = factors.flatMap(({ radius }) => radius ?? []);
  return { ...worst, uncertainty: worst.value - lowest, ...(radii.length > 0 && { radius: Math.max(...radii) }) };
}

/** The least safety factor of some checks. A part without stress has none. */
export function safetyOf(checks: Check[]): SafetyFactor | undefined {
  const factors = checks
    .filter(({ strength, stress }) => Math.abs(stress.value) > 1e-9 * strength)
    .map(({ strength, stress, basis }) => factorAgainst(strength, stress, basis));
  if (!factors.length) return undefined;
  const regular = least(factors.map((factor) => regularOf(factor)));
  const singular = factors.filter((factor) => factor.singular);
  return singular.length ? { ...least([...singular, regular]), singular: true, regular } : regular;
}

/** Follows the peak stress in each material and stiffener that gives a strength. */
export class StrengthGauge {
  private readonly peaks: { strength: number; source: string | Gauge }[];

  constructor(context: GaugeContext) {
    const { probes } = context.problem;
    const field = yieldFieldOf(context.problem);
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
  read(solution: TriangleSolution, plan: RefinementPlan, probes: Record<string, Quantity>): Check[] {
    const checks = this.peaks.map(({ strength, source }): Check => ({
      strength,
      stress: typeof source === 'string' ? probes[source] : source.read(solution, plan),
      basis: 'peak',
    }));
    for (const [name, stress] of stiffenerStresses(solution)) {
      const { strength } = solution.bars?.find((bar) => bar.name === name) ?? {};
      if (strength !== undefined) checks.push({ strength, stress, basis: 'stiffener' });
    }
    return checks;
  }
}

/** What the safety factors of a problem's scenarios do not cover. */
export function safetyWarnings({ sections, stiffeners }: Problem, factors: (SafetyFactor | undefined)[]): Warning[] {
  if (!factors.some(Boolean)) return [];
  const unchecked = [...sections, ...stiffeners].filter(({ material }) => material.yield === undefined);
  const names = new Set(unchecked.map(({ materialName }) => materialName));
  const warnings: Warning[] = [];
  if (names.size) {
    const message = `The safety factor leaves out what is made of ${listNames(names, 'or')}; give "yield" there to have it checked.`;
    warnings.push({ code: 'no-strength', message });
  }
  if (factors.some((factor) => factor?.singular && factor.regular?.beside)) {
    const message =
      'The safety factor is set beside a singular point, and allows the point itself to yield, as a ductile part under a static load can. A real fillet may have a much higher peak; draw it where fatigue or brittle fracture matters.';
    warnings.push({ code: 'local-yield', message });
  }
  return warnings;
}
