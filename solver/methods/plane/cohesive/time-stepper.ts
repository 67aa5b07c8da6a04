// Time stepping of the equilibrium model with cohesive elements, by the generalised-α method. Newton's method satisfies
// the traction–separation law at the end of each step.
import type { TransientAnalysis } from '../../../../app/analyses/transient/input';
import { assert, InputError } from '../../../../app/errors';
import { DynamicForces, type Influences } from '../../../algorithms/time-stepping/dynamic-forces';
import type { Forcing } from '../../../algorithms/time-stepping/forcing';
import { GeneralisedAlpha } from '../../../algorithms/time-stepping/generalised-alpha';
import { multiplyBlocks } from '../../../linalg/blocks';
import type { Mesh } from '../../../mesh/mesh';
import { readInstant } from '../../../probes/instant';
import { equilibriumDynamicSystem, regularisingShift } from '../dynamics/inertia';
import { initialValueProblem } from '../dynamics/initial-values';
import type { LoadHistory } from '../dynamics/load-history';
import type { PlaneTimeStepper, PlaneTransientState } from '../dynamics/time-stepper';
import type { PlaneProblem } from '../problem/setup';
import { interfaceElements, newCohesiveElement, type CohesiveElement } from './cohesive-element';
import { crackTraces, grownCracks } from './crack-results';
import { fieldSetOf } from './field';
import { mayOpen } from './growth';
import { firstPathPoint, nextPathPoint } from './path-point';
import { solveTimeStep } from './solve-step';
import { committed, plusScaled } from './state';
import { CrackedStructure } from './structure';

/**
 * The mesh cannot change while a wave passes, so every inner side of a material that can crack is a cohesive element.
 */
function allCohesiveElements(mesh: Mesh, setup: PlaneProblem): CohesiveElement[] {
  const { sections, interfaces } = setup.problem;
  const interfaceEdges = new Set(interfaces.flatMap(({ edges }) => edges));
  const potentialCracks = Array.from({ length: mesh.sideCount }, (_, side) => {
    const segment = mesh.segments.get(side);
    const [weakest] = mesh
      .elementsAt(side)
      .flatMap((element) => sections[mesh.faces[element]].cohesion ?? [])
      .sort((a, b) => a.strength - b.strength);
    const mayCrack = !segment || (!interfaceEdges.has(segment.edge) && mayOpen(setup, segment));
    return weakest && mayCrack
      ? [newCohesiveElement(mesh, setup, mesh.sideEnds[2 * side], mesh.sideEnds[2 * side + 1], weakest)]
      : [];
  });
  return [...interfaceElements(mesh, setup), ...potentialCracks.flat()];
}

/** The influence vectors of the part without its cracks. They have no jumps, so they neither open nor close a crack. */
function influencesOn(
  mesh: Mesh,
  setup: PlaneProblem,
  history: LoadHistory,
  { damping }: TransientAnalysis,
): Influences {
  if (!history.movesSupports.includes(true)) return [];
  return initialValueProblem(equilibriumDynamicSystem(mesh, setup), setup, history, { damping, isPreloaded: false })
    .influences;
}

export function cohesiveTimeStepper(
  mesh: Mesh,
  setup: PlaneProblem,
  analysis: TransientAnalysis,
  history: LoadHistory,
): PlaneTimeStepper {
  const influences = influencesOn(mesh, setup, history, analysis);
  const structure = new CrackedStructure(mesh, setup, allCohesiveElements(mesh, setup), history.loadSets);
  const { inertia } = structure;
  assert(inertia, 'a transient has inertia');
  const massTimes = (vector: Float64Array): Float64Array => multiplyBlocks(inertia.mass, vector)[0];
  const dynamic = new DynamicForces(
    new GeneralisedAlpha(history.step, analysis.spectralRadius),
    analysis.damping,
    { size: inertia.history.length, mass: massTimes },
    influences,
    history.initial,
  );
  let point = firstPathPoint(structure);
  let steps = 0;
  let forceScale = 0;

  /** Finds the equilibrium under these load factors and the present inertia forces. Returns false if there is none. */
  function equilibrate(factors: number[]): boolean {
    const { state } = point;
    const from = plusScaled(
      state,
      1,
      structure.prescribedVector(state.factors.map((before, set) => factors[set] - before)),
    );
    const result = solveTimeStep(structure, from, forceScale);
    if ('failure' in result) return false;
    const { residual } = result;
    forceScale = Math.max(forceScale, residual.largestForce);
    point = nextPathPoint(point, structure, committed(structure.cohesiveElements, residual.state), residual.forces);
    return true;
  }

  const stepTo = (forcing: Forcing): boolean => {
    const before = point.state.sides;
    const predicted = dynamic.predict(forcing);
    inertia.shift = dynamic.massFactor;
    inertia.history = massTimes(before).map((value, dof) => dynamic.massFactor * value - predicted[dof]);
    if (!equilibrate(forcing.factors)) return false;
    dynamic.correct(point.state.sides.map((value, dof) => value - before[dof]));
    return true;
  };

  function currentState(): PlaneTransientState {
    const { field, state, work, stored, dissipated } = point;
    const { kinetic, workCorrection, numerical, dissipated: damped } = dynamic;
    const fieldSet = fieldSetOf(field);
    return {
      fields: fieldSet.fields,
      equilibriumField: field,
      read: (probe) => readInstant(setup.problem, fieldSet, setup.degree, probe),
      energies: [{ work: work + workCorrection, stored, kinetic, dissipated: dissipated + damped, numerical }],
      traces: () => crackTraces(field, state),
      cracks: () => ({ dissipated, cracks: grownCracks(field, state) }),
    };
  }

  return {
    mesh,
    unknowns: structure.system.size,
    start() {
      inertia.shift = regularisingShift(setup);
      if (analysis.isPreloaded && !equilibrate(history.initial.factors))
        throw new InputError('The part cannot carry the loads of t = 0 at rest; lower them, or start from "rest".', {
          path: ['analysis', 'initial'],
        });
      // The energy of the preload counts as work that has been done.
      point = { ...point, work: point.stored + point.dissipated };
      return currentState();
    },
    advance() {
      const forcings = [...(steps ? [] : history.startingSteps()), history.forcingAt(++steps)];
      return forcings.every(stepTo) ? currentState() : undefined;
    },
    release: () => structure.release(),
  };
}
