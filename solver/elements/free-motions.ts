// The rigid motions that the boundary conditions leave free. In conduction such a motion is a uniform temperature.
import { InputError } from '../../app/errors';
import { faceAt, facesOf } from '../../app/geometry/part';
import { tangent } from '../../app/geometry/pieces';
import { subtract, type Point } from '../../app/geometry/vector';
import { listNames } from '../../app/names';
import { Constraints } from '../linalg/constraints';
import { inner } from '../linalg/vectors';
import { hasDirichlet, type ScalarBoundaryConditions } from './boundary-conditions';
import {
  applyOperator,
  PRIMARY_FIELD,
  type AnalyticField,
  type DifferentialOperator,
} from '../fem/differential-operator';
import type { ScalarProblem } from './setup';

/** For each face of the part, the amplitude of each rigid motion of the theory, scaled as in `rigidField`. */
export type FreeMotion = number[][];

type PartAndTheory = Pick<ScalarProblem, 'problem' | 'theory'>;

/**
 * The curve parameters at which a supported edge constrains the rigid motions. The inner points show whether the edge
 * is curved. They are not symmetric, because the ends and the middle of an S-shaped edge lie on one line.
 */
const EDGE_PARAMETERS = [0, 0.4, 0.7, 1];
/**
 * A constraint that follows from the others to within this tolerance is dropped. Supports that lie on one line, apart
 * from rounding error, then leave the rotation about that line free.
 */
const DEPENDENCE_TOLERANCE = 1e-7;
/** The forces f count as balanced if |Σ fᵢ rᵢ| / Σ |fᵢ rᵢ| is at most this value for every free motion r. */
const BALANCE_TOLERANCE = 1e-8;

/**
 * A combination of the theory's rigid motions. The rotations are taken about a corner of the part's bounding box and
 * divided by the part's size, so that equal amplitudes give displacements of similar size.
 */
export function rigidField({ problem: { part }, theory }: PartAndTheory, amplitudes: readonly number[]): AnalyticField {
  return (at) =>
    theory.rigid
      .map((motion, mode) =>
        motion(subtract(at, [part.box[0], part.box[1]])).map(
          (value) => (amplitudes[mode] * value) / (mode ? part.size : 1),
        ),
      )
      .reduce((sum, values) => sum.map((value, i) => value + values[i]));
}

/** A basis of the free motions. The unknowns are the amplitudes of the rigid motions of each face. */
export function findFreeMotions(setup: PartAndTheory & ScalarBoundaryConditions): FreeMotion[] {
  const { problem, theory, dirichletPoints, robinConditions } = setup;
  const { part } = problem;
  const modes = theory.rigid.length;
  const constraints = new Constraints(modes * part.faces.length);
  const unitMotions = theory.rigid.map((_, mode) => {
    const amplitudes = Array.from({ length: modes }, (__, i) => Number(i === mode));
    return rigidField(setup, amplitudes);
  });
  function constrain(face: number, operator: DifferentialOperator, at: Point): void {
    constraints.add(
      unitMotions.map((motion, mode) => [modes * face + mode, applyOperator(operator, motion(at))]),
      undefined,
      DEPENDENCE_TOLERANCE,
    );
  }

  // Faces that share an edge move together, even if the edge is a contact.
  for (const [first, second] of (part.whole ?? part).edges.map(facesOf)) {
    if (second === undefined) continue;
    for (let mode = 0; mode < modes; mode++)
      constraints.add([
        [modes * first + mode, 1],
        [modes * second + mode, -1],
      ]);
  }
  part.edges.forEach((edge, index) => {
    const hasConvection = robinConditions.some((robin) => robin.edge === index && !robin.isContact);
    theory.traces.forEach(({ operator }, trace) => {
      const isRestrained = hasDirichlet(setup, index, trace) || (hasConvection && trace === 0);
      if (!isRestrained) return;
      for (const t of EDGE_PARAMETERS) constrain(facesOf(edge)[0], operator(tangent(edge.curve, t)), edge.curve.at(t));
    });
  });
  for (const { vertex } of dirichletPoints) constrain(faceAt(part, vertex), PRIMARY_FIELD, part.vertices[vertex].at);

  return constraints
    .freeBasis()
    .map((motion) => part.faces.map((_, face) => [...motion.subarray(modes * face, modes * (face + 1))]));
}

/**
 * Throws an InputError if the forces do work on a free motion, since there is then no static solution. Otherwise
 * returns the small relative imbalance that remains. `motions` are the free motions in the same degrees of freedom as
 * `forces`.
 */
export function checkLoadBalance(setup: ScalarProblem, motions: readonly Float64Array[], forces: Float64Array): number {
  const imbalances = motions.map(
    (motion) => Math.abs(inner(motion, forces)) / (inner(motion.map(Math.abs), forces.map(Math.abs)) || 1),
  );
  const excited = imbalances.findIndex((imbalance) => imbalance > BALANCE_TOLERANCE);
  if (excited < 0) return Math.max(0, ...imbalances);
  const names = setup.problem.part.faces
    .filter((_, face) => setup.freeMotions[excited][face].some(Boolean))
    .map(({ name }) => name);
  const regions = `${names.length > 1 ? 'regions' : 'region'} ${listNames(names)}`;
  throw new InputError(setup.theory.freeMotionMessages.unbalanced(regions), { path: ['supports'] });
}
