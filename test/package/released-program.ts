// A program that was written against the types of release 0.1.0. It must compile, unchanged, against every later one.
import {
  checkModel,
  InputError,
  isModal,
  isStatic,
  isStepped,
  loadModel,
  readModel,
  solve,
  validateModel,
  writeModel,
  type AnySummary,
  type ModalSummary,
  type Model,
  type Quantity,
  type SolveOptions,
  type SteppedSummary,
  type Summary,
  type Value,
  type Warning,
} from 'bracket-fea';

export const signatures: {
  loadModel: (path: string) => Promise<Model>;
  readModel: (content: Uint8Array | string) => Model;
  validateModel: (data: unknown) => Model;
  writeModel: (model: Model) => string;
  checkModel: (model: Model) => Promise<Warning[]>;
  solve: (model: Model, options?: SolveOptions) => Promise<AnySummary>;
} = { loadModel, readModel, validateModel, writeModel, checkModel, solve };

export const model: Model = {
  format: 'bracket',
  version: 1,
  title: undefined,
  units: 'mm-N',
  physics: 'plane-stress',
  parameters: { r: 5, load: '1 kN' },
  points: { A: [0, 'r'] },
  curves: {
    line: { type: 'line', from: 'A', to: 'B' },
    arc: { type: 'arc', from: 'A', to: 'B', center: 'C' },
    circle: { type: 'circle', center: [0, 0], radius: 'r' },
    ellipse: { type: 'ellipse', center: 'C', radii: [2, 1], angle: 30 },
    spline: { type: 'spline', degree: 1, controls: ['A', [1, 1]], knots: [0, 0, 1, 1], from: 'A', to: 'B' },
  },
  regions: { body: { outline: ['circle'], holes: [['ellipse']], material: 'steel', thickness: 2 } },
  groups: { all: { on: ['line', 'arc'] } },
  materials: { steel: { E: '210 GPa', nu: 0.3, yield: undefined, fracture: { strength: 3, energy: 0.1 } } },
  interfaces: {
    crack: { type: 'crack', on: ['line'] },
    glue: { type: 'cohesive', on: ['line'], strength: 1, energy: 1, softening: 'hordijk' },
    pad: { type: 'elastic', on: ['line'], stiffness: [1, 1] },
    gap: { type: 'contact', on: ['line'], resistance: 1 },
  },
  stiffeners: { rib: { on: ['line'], area: 4, material: 'steel' } },
  supports: { wall: { on: ['line'], ux: 0, uy: 'tied', time: [[0, 1]] } },
  loads: { pull: { type: 'force', on: ['arc'], value: ['load', 0], case: 'live', constant: true } },
  combinations: { design: { live: 1.5 } },
  probes: {
    mean: { type: 'mean', field: 'ux', on: ['arc'] },
    point: { type: 'point', field: 'ux', at: 'A' },
    peak: { type: 'max', field: 'mises' },
    cut: { type: 'cut', from: 'A', to: [1, 1], component: 'M' },
    reaction: { type: 'reaction', support: 'wall', component: 'x' },
    opening: { type: 'opening', at: 'A' },
    tip: { type: 'intensity', at: 'A', mode: 2 },
  },
  mesh: { size: 1, degree: 3, mesher: 'builtin', stored: { nodes: [], triangles: [] } },
  analysis: { type: 'static', tolerance: 0.01 },
  views: { main: { field: 'mises', show: ['mesh'], orbit: [0, 0] } },
  report: { author: 'A. Engineer' },
};

export const analyses: Model['analysis'][] = [
  { type: 'modal', modes: 3 },
  { type: 'transient', duration: 1, steps: 10, damping: { ratio: 0.02, frequencies: [1, 2] } },
  { type: 'fracture', control: { probe: 'opening', to: [1, 0] }, steps: 10 },
];

// These hold for the released object types, and would not hold for interfaces.
export const asRecords: Record<string, unknown>[] = [model, model.materials.steel, model.loads.pull, model.mesh];

// @ts-expect-error The types know which units there are.
export const units: Model['units'] = 'furlongs';

function ofStatic(summary: Summary): (number | undefined)[] {
  const peak: Quantity = summary.probes.peak;
  return [
    summary.energy.lower + summary.error + summary.passes[0].upper,
    peak.regular?.uncertainty,
    summary.safety?.value,
    summary.cases?.live.largest.at?.[0],
    summary.envelope?.peak.max.from.length,
    summary.linearised?.[0].membrane.value,
    summary.tips?.[0].K1?.value,
    [summary.reactions.wall.force].flat()[0],
  ];
}

function ofModal({ frequencies, effectiveMasses, response }: ModalSummary): (number | undefined)[] {
  return [frequencies[0].upper, frequencies[0].equilibrium, effectiveMasses[0][1], response?.probes.mean.phase[0]];
}

function ofStepped(summary: SteppedSummary): (number | undefined)[] {
  const last = summary.analysis === 'transient' ? summary.time.max + summary.energies.kinetic[0] : summary.factor.max;
  return [last, summary.probes.mean.history[0], summary.course.driver[0], summary.cracks?.[0].tip[0]];
}

export async function study(r: Value, signal: AbortSignal): Promise<(number | undefined)[]> {
  const options: SolveOptions = { parameters: { r }, tolerance: 0.001, signal };
  try {
    const summary = await solve(model, options);
    if (isStatic(summary)) return ofStatic(summary);
    if (isModal(summary)) return ofModal(summary);
    return isStepped(summary) ? ofStepped(summary) : [];
  } catch (error) {
    if (error instanceof InputError) return [error.place.path?.length, error.place.at?.[0]];
    throw new InputError('Another error.', { path: ['loads'] });
  }
}
