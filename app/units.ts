/** Powers of length, force, time, temperature and angle. */
export type Dimension = readonly [number, number, number, number, number];

export const UNIT_SYSTEMS = ['mm-N', 'm-N', 'in-lbf', 'none'] as const;
export type UnitSystem = (typeof UNIT_SYSTEMS)[number];

export const UNIT_SYSTEM_LABELS: Record<UnitSystem, string> = {
  'mm-N': 'mm, N, MPa',
  'm-N': 'm, N, Pa',
  'in-lbf': 'in, lbf, psi',
  none: 'None',
};

interface Kind {
  noun: string;
  dimension: Dimension;
  /** The unit in the systems mm-N, m-N and in-lbf. If the quantity is an input, its symbols must parse as units. */
  symbols: readonly [string, string, string];
}

const kind = (noun: string, dimension: Dimension, ...symbols: [string, string, string]): Kind => ({
  noun,
  dimension,
  symbols,
});

/** The kinds of quantity that a model holds or a result reports. */
export const MEASURES = {
  number: kind('a pure number', [0, 0, 0, 0, 0], '', '', ''),
  angle: kind('an angle', [0, 0, 0, 0, 1], '°', '°', '°'),
  length: kind('a length', [1, 0, 0, 0, 0], 'mm', 'm', 'in'),
  area: kind('an area', [2, 0, 0, 0, 0], 'mm²', 'm²', 'in²'),
  force: kind('a force', [0, 1, 0, 0, 0], 'N', 'N', 'lbf'),
  moment: kind('a moment', [1, 1, 0, 0, 0], 'N·mm', 'N·m', 'lbf·in'),
  energy: kind('an energy', [1, 1, 0, 0, 0], 'mJ', 'J', 'lbf·in'),
  stress: kind('a stress', [-2, 1, 0, 0, 0], 'MPa', 'Pa', 'psi'),
  forcePerVolume: kind('a force per volume', [-3, 1, 0, 0, 0], 'N/mm³', 'N/m³', 'lbf/in³'),
  foundation: kind('a stiffness per area', [-3, 1, 0, 0, 0], 'N/mm³', 'N/m³', 'lbf/in³'),
  toughness: kind('an energy per area', [-1, 1, 0, 0, 0], 'N/mm', 'J/m²', 'lbf/in'),
  intensity: kind('a stress intensity', [-1.5, 1, 0, 0, 0], 'MPa·√mm', 'Pa·√m', 'psi·√in'),
  density: kind('a density', [-4, 1, 2, 0, 0], 't/mm³', 'kg/m³', 'lbf·s²/in⁴'),
  acceleration: kind('an acceleration', [1, 0, -2, 0, 0], 'mm/s²', 'm/s²', 'in/s²'),
  time: kind('a time', [0, 0, 1, 0, 0], 's', 's', 's'),
  frequency: kind('a frequency', [0, 0, -1, 0, 0], 'Hz', 'Hz', 'Hz'),
  rate: kind('a rate', [0, 0, -1, 0, 0], '/s', '/s', '/s'),
  mass: kind('a mass', [-1, 1, 2, 0, 0], 't', 'kg', 'lbf·s²/in'),
  temperature: kind('a temperature difference', [0, 0, 0, 1, 0], 'K', 'K', '°F'),
  // A reading on the Celsius or Fahrenheit scale. Unlike a difference, it cannot be converted by a factor alone.
  temperatureLevel: kind('a temperature', [0, 0, 0, 1, 0], '°C', '°C', '°F'),
  power: kind('a heat flow', [1, 1, -1, 0, 0], 'mW', 'W', 'lbf·in/s'),
  heatFlux: kind('a heat flux', [-1, 1, -1, 0, 0], 'mW/mm²', 'W/m²', 'lbf/in/s'),
  heatSource: kind('a heat flow per volume', [-2, 1, -1, 0, 0], 'mW/mm³', 'W/m³', 'lbf/in²/s'),
  heatTransferCoefficient: kind('a heat transfer coefficient', [-1, 1, -1, -1, 0], 'mW/mm²/K', 'W/m²/K', 'lbf/in/s/°F'),
  resistance: kind('a contact resistance', [1, -1, 1, 1, 0], 'mm²·K/mW', 'm²·K/W', 'in·s·°F/lbf'),
  dissipation: kind('a dissipation', [1, 1, -1, 1, 0], 'mW·K', 'W·K', 'lbf·in·°F/s'),
  forcePerLength: kind('a force per length', [-1, 1, 0, 0, 0], 'N/mm', 'N/m', 'lbf/in'),
  momentPerLength: kind('a moment per length', [0, 1, 0, 0, 0], 'N·mm/mm', 'N·m/m', 'lbf·in/in'),
  expansion: kind('an expansion per degree', [0, 0, 0, -1, 0], '/K', '/K', '/°F'),
  conductivity: kind('a conductivity', [0, 1, -1, -1, 0], 'mW/mm/K', 'W/m/K', 'lbf/s/°F'),
  specificHeat: kind('a specific heat', [2, 0, -2, -1, 0], 'mJ/t/K', 'J/kg/K', 'in²/s²/°F'),
} as const;
export type Measure = keyof typeof MEASURES;

export interface Unit {
  /** Size in metres, newtons, seconds, kelvins and radians. */
  size: number;
  dimension: Dimension;
}

const INCH = 0.0254;
const POUND = 0.45359237;
const POUND_FORCE = POUND * 9.80665;
const PSI = POUND_FORCE / INCH ** 2;
const DEGREE = Math.PI / 180;

function family(dimension: Dimension, sizes: Record<string, number>): [string, Unit][] {
  return Object.entries(sizes).map(([name, size]) => [name, { size, dimension }]);
}

export const UNITS: ReadonlyMap<string, Unit> = new Map([
  ...family(MEASURES.length.dimension, { m: 1, cm: 1e-2, mm: 1e-3, um: 1e-6, µm: 1e-6, μm: 1e-6, km: 1e3 }),
  ...family(MEASURES.length.dimension, { in: INCH, ft: 12 * INCH }),
  ...family(MEASURES.force.dimension, { N: 1, kN: 1e3, MN: 1e6, kgf: 9.80665 }),
  ...family(MEASURES.force.dimension, { lbf: POUND_FORCE, kip: 1e3 * POUND_FORCE }),
  ...family(MEASURES.stress.dimension, { Pa: 1, kPa: 1e3, MPa: 1e6, GPa: 1e9, bar: 1e5 }),
  ...family(MEASURES.stress.dimension, { psi: PSI, ksi: 1e3 * PSI, Msi: 1e6 * PSI }),
  ...family(MEASURES.energy.dimension, { J: 1, mJ: 1e-3, kJ: 1e3, Nm: 1, Nmm: 1e-3, kNm: 1e3 }),
  ...family([-1, 1, 2, 0, 0], { kg: 1, g: 1e-3, t: 1e3, tonne: 1e3, lb: POUND }),
  ...family([0, 0, 1, 0, 0], { s: 1, ms: 1e-3, us: 1e-6, µs: 1e-6, μs: 1e-6 }),
  ...family(MEASURES.frequency.dimension, { Hz: 1, kHz: 1e3 }),
  ...family([1, 1, -1, 0, 0], { W: 1, mW: 1e-3, kW: 1e3 }),
  ...family(MEASURES.temperature.dimension, { K: 1, '°C': 1, degC: 1, '°F': 5 / 9, degF: 5 / 9 }),
  ...family(MEASURES.angle.dimension, { rad: 1, deg: DEGREE, '°': DEGREE }),
]);

const BASE_SIZES: Record<UnitSystem, Dimension> = {
  'mm-N': [1e-3, 1, 1, 1, 1],
  'm-N': [1, 1, 1, 1, 1],
  'in-lbf': [INCH, POUND_FORCE, 1, 5 / 9, 1],
  none: [1, 1, 1, 1, 1],
};

/** The size in SI of the system's unit of this dimension. */
export function systemUnitSize(system: UnitSystem, dimension: Dimension): number {
  return dimension.reduce((size, power, index) => size * BASE_SIZES[system][index] ** power, 1);
}

export function unitSymbol(system: UnitSystem, measure: Measure): string {
  if (system === 'none') return measure === 'angle' ? '°' : '';
  return MEASURES[measure].symbols[UNIT_SYSTEMS.indexOf(system)];
}

/** The dimension of a·b^power. */
export function combineDimensions(a: Dimension, b: Dimension, power: number): Dimension {
  return [a[0] + power * b[0], a[1] + power * b[1], a[2] + power * b[2], a[3] + power * b[3], a[4] + power * b[4]];
}

/** Powers may be fractions, as after a square root, so they are compared with room for rounding. */
const POWER_TOLERANCE = 1e-9;

export function sameDimension(a: Dimension, b: Dimension): boolean {
  return a.every((power, index) => Math.abs(power - b[index]) < POWER_TOLERANCE);
}

export function describeDimension(dimension: Dimension): string {
  const found = Object.values(MEASURES).find((measure) => sameDimension(measure.dimension, dimension));
  return found?.noun ?? 'another kind of quantity';
}
