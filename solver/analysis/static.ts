// The adaptive static analysis, for any physics: solve twice, measure the gap, refine where it is largest.
import { InputError } from '../../app/errors';
import type { Problem } from '../../app/model/problem';
import type { Progress } from '../../app/protocol/solver';
import { formatNumber, formatPercent, formatPoint } from '../../app/result/format';
import type { Pass, Summary, Warning } from '../../app/result/summary';
import { formulate } from '../formulations';
import type { FirstMesh } from '../mesh/generate';
import type { Mesh } from '../mesh/mesh';
import { refine, type RefinementPlan } from '../mesh/refine';
import { unsoundElements, USABLE } from '../mesh/validity';
import type { Formulation, Solution } from '../physics';
import { planRefinement } from './marking';
import { gaugeFor } from './probes';

export const MOST_UNKNOWNS = 4_000_000;
const MOST_PASSES = 40;
/** Passes beyond the tolerance, for estimates that ask for them. */
const MOST_PASSES_FOR_PROBES = 5;
/** Refinement gives up when this many passes have not lowered the error by a fifth. */
const PATIENCE = 4;
/** One pass aims at no more than this reduction, since a coarse mesh does not show where the last errors will be. */
const LARGEST_STRIDE = 15;
/** Aiming below the tolerance saves a last small pass. */
const AIM = 0.6;

export interface StaticResult {
  summary: Summary;
  solution: Solution;
  singular: Map<number, number>;
}

export type Report = (progress: Progress) => Promise<void> | void;

/** About how many unknowns the two models will have together. */
const unknownsOn = (mesh: Mesh, degree: number): number =>
  (2 * degree + 2) * mesh.sideCount + (degree + 1) ** 2 * mesh.elementCount;

/** Throws what is wrong with the problem on its first mesh, and otherwise gives the notes on it. */
export function checkPosed(formulation: Formulation, { mesh, warnings }: FirstMesh): Warning[] {
  const unknowns = unknownsOn(mesh, formulation.degree);
  if (unknowns > MOST_UNKNOWNS) {
    throw new InputError(
      `The first mesh has about ${formatNumber(unknowns, 2)} unknowns, and the limit is ${MOST_UNKNOWNS}; raise the mesh sizes or lower the degree.`,
      { path: ['mesh'] },
    );
  }
  return [...warnings, ...formulation.check(mesh)];
}

export async function solveStatic(
  problem: Problem,
  first: FirstMesh,
  report: Report = () => {},
): Promise<StaticResult> {
  const { tolerance } = problem;
  const formulation = formulate(problem);
  const { degree } = formulation;
  const warnings = checkPosed(formulation, first);
  const singular = formulation.singularities(first.mesh);
  const passes: Pass[] = [];

  const context = { problem, degree, singular, firstMesh: first.mesh };
  const gauges = problem.probes.map((probe) => ({ name: probe.name, gauge: gaugeFor(context, probe) }));
  let passesForProbes = 0;

  /** The next mesh, or why there is none. `plan` holds what the probes ask for. */
  function nextMesh({ mesh, shares, error }: Solution, plan: RefinementPlan): Mesh | string {
    if (problem.model.mesh.adapt === false) return 'mesh.adapt is off';
    if (error > tolerance) {
      const stalled = error > 0.8 * (passes.at(-1 - PATIENCE)?.error ?? Infinity);
      if (stalled || passes.length >= MOST_PASSES) return 'refining no longer lowers the error';
      planRefinement(plan, mesh, shares, Math.max(AIM * tolerance, error / LARGEST_STRIDE) ** 2, degree, singular);
    } else if (passesForProbes++ === MOST_PASSES_FOR_PROBES) {
      return 'the probes have had their passes';
    }
    // Below this size, rounding in the coordinates would distort an element.
    const finest = 1e-13 * (mesh.part.size + 10 * Math.max(...mesh.part.box.map(Math.abs)));
    const finer = refine(mesh, plan, finest);
    if (finer === mesh || unsoundElements(finer, USABLE).length) return 'the elements cannot be made any smaller';
    return unknownsOn(finer, degree) > MOST_UNKNOWNS
      ? `the next mesh would have more than ${MOST_UNKNOWNS} unknowns`
      : finer;
  }

  let mesh = first.mesh;
  let solution: Solution;
  let probes: Summary['probes'];
  for (;;) {
    await report({ stage: 'solving', elements: mesh.elementCount, passes });
    solution = formulation.solve(mesh);
    const { unknowns, error, energy } = solution;
    passes.push({ elements: mesh.elementCount, unknowns, error, lower: energy.lower, upper: energy.upper });
    const plan: RefinementPlan = { bisections: new Uint8Array(mesh.elementCount), gradings: new Map() };
    probes = Object.fromEntries(gauges.map(({ name, gauge }) => [name, gauge.read(solution, plan)]));
    const next = nextMesh(solution, plan);
    if (typeof next === 'string') {
      const message = `The error is ${formatPercent(error)}, above the tolerance of ${formatPercent(tolerance)}, because ${next}.`;
      if (error > tolerance) warnings.unshift({ code: 'not-converged', message });
      break;
    }
    mesh = next;
  }

  await report({ stage: 'reading', elements: mesh.elementCount, passes });
  const { error, unknowns, energy, applied } = solution;
  const summary: Summary = {
    converged: error <= tolerance,
    error,
    tolerance,
    elements: mesh.elementCount,
    unknowns,
    degree,
    mesher: first.mesher,
    energy,
    probes,
    reactions: Object.fromEntries(solution.reactions),
    applied,
    warnings: [
      ...warnings,
      ...solution.review(),
      ...[...singular.keys()].map((vertex) => singularWarning(mesh, vertex)),
    ],
    passes,
  };
  return { summary, solution, singular };
}

function singularWarning({ part }: Mesh, vertex: number): Warning {
  const { at } = part.vertices[vertex];
  const message = `Stress can be unbounded at ${formatPoint(at)}, so a peak there only reflects the mesh; round the corner, or read a mean nearby.`;
  return { code: 'singular-point', message, at };
}
