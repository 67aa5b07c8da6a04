// The library of materials, and the defaults of a new model.
import { DEFAULT_ANALYSIS } from '../analyses';
import { tidy } from '../expression/text';
import { Values, type Value } from '../expression/values';
import { FORMAT_VERSION } from '../model/keys';
import { DEFAULT_PHYSICS, PHYSICS } from '../physics';
import type { Model } from '../problem/schema';
import type { UnitSystem } from '../units';
import { freshName, put } from './names';

type Handbook = Record<string, Value>;

/** In GPa, kg/m³, 10⁻⁶/K, W/m/K, J/kg/K and MPa. */
type Row = [
  E: number,
  nu: number,
  density: number,
  expansion: number,
  conductivity: number,
  specificHeat: number,
  strength?: number,
];

const material = (...[E, nu, density, expansion, conductivity, specificHeat, strength]: Row): Handbook => ({
  E: `${E} GPa`,
  nu,
  density: `${density} kg/m^3`,
  expansion: `${expansion}e-6 /K`,
  ...(strength && { yield: `${strength} MPa` }),
  conductivity: `${conductivity} W/m/K`,
  specificHeat: `${specificHeat} J/kg/K`,
});

/** Typical handbook values at room temperature, to be checked against the material that is bought. */
export const MATERIAL_LIBRARY: Readonly<Record<string, Handbook>> = {
  'Steel S235': material(210, 0.3, 7850, 12, 50, 460, 235),
  'Steel S355': material(210, 0.3, 7850, 12, 50, 460, 355),
  'Stainless steel 304': material(193, 0.29, 8000, 17.3, 16, 500, 205),
  'Aluminium 6061-T6': material(68.9, 0.33, 2700, 23.6, 167, 896, 240),
  'Aluminium 7075-T6': material(71.7, 0.33, 2810, 23.4, 130, 960, 460),
  'Titanium Ti-6Al-4V': material(114, 0.34, 4430, 8.6, 6.7, 526, 830),
  'Grey cast iron': material(110, 0.26, 7200, 11, 50, 460),
  'Copper, annealed': material(117, 0.34, 8940, 17, 390, 385, 69),
  'Concrete C30/37': material(33, 0.2, 2400, 10, 2, 1000),
  Glass: material(70, 0.23, 2500, 9, 1, 750),
  Polycarbonate: material(2.3, 0.37, 1200, 65, 0.2, 1200, 60),
};

/**
 * Copies a material from the library into the model, and returns its name there. A model without units gets mm-N
 * values.
 */
export function addLibraryMaterial(model: Model, kind: string): string {
  const entry: Record<string, number | string | undefined> = { ...MATERIAL_LIBRARY[kind] };
  if (model.units === 'none') {
    const values = new Values('mm-N', {});
    for (const { key, measure } of Object.values(PHYSICS).flatMap(({ properties }) => properties)) {
      const value = entry[key];
      if (value !== undefined) entry[key] = tidy(values.number(value, measure, []));
    }
  }
  const name = freshName(model, 'materials', kind, true);
  put(model.materials, name, entry);
  return name;
}

export const DEFAULT_THICKNESS: Record<UnitSystem, number> = { 'mm-N': 10, 'm-N': 0.01, 'in-lbf': 0.5, none: 1 };

export function emptyModel(units: UnitSystem = 'mm-N'): Model {
  const { firstProbe, firstProbeField } = PHYSICS[DEFAULT_PHYSICS];
  return {
    format: 'bracket',
    version: FORMAT_VERSION,
    units,
    physics: DEFAULT_PHYSICS,
    parameters: {},
    points: {},
    curves: {},
    regions: {},
    groups: {},
    materials: {},
    interfaces: {},
    stiffeners: {},
    supports: {},
    loads: {},
    combinations: {},
    probes: { [firstProbe]: { type: 'max', field: firstProbeField } },
    mesh: {},
    analysis: { type: DEFAULT_ANALYSIS },
    views: {},
    report: {},
  };
}
