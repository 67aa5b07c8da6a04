// The pieces of the supports and the convection loads of a scalar problem. See `solver/dual-analysis/piece-bounds.ts`.
import { isOnPiece, ownerAmong, type SupportPiece } from '../../app/model/support-pieces';
import { componentsOfResultant } from '../../app/result/summary';
import type { PieceMechanics } from '../dual-analysis/piece-bounds';
import { both } from '../fem/both';
import { edgeSamples, leverArmOf, MOTION_ROUNDING } from '../mesh/edge-samples';
import { unitMotion } from './adjoint';
import { applyOperator, VALUE } from '../fem/differential-operator';
import type { ScalarLoading } from './loading';
import { adjointResiduals } from './adjoint-residuals';
import { ScalarPair } from './pair';
import { reactionsByOwner } from './reactions';
import type { ScalarProblem } from './setup';
import type { ScalarDiscretisations, StaticScalarPair } from './static-solver';

const isConvection = ({ problem }: ScalarProblem, { support }: SupportPiece): boolean =>
  !problem.supports.some(({ name }) => name === support);

function carries(setup: ScalarProblem, piece: SupportPiece, component: string): boolean {
  const { problem, theory, dirichletEdges, dirichletPoints } = setup;
  const { part } = problem;
  if (isConvection(setup, piece)) return true;
  const motion = unitMotion(setup, component, piece.centroid);
  // The first trace is the primary field, which a rotation changes by a lever arm. The other traces are slopes.
  const isRotation = component !== problem.physics.resultants[0].key;
  const leverArm = leverArmOf(part);
  const isMoved = (trace: number, amount: number): boolean =>
    Math.abs(amount) > MOTION_ROUNDING * (isRotation && trace === 0 ? leverArm : 1);
  const movesEdge = (edge: number): boolean =>
    theory.traces.some(
      ({ operator }, trace) =>
        dirichletEdges[edge][trace] === piece.support &&
        edgeSamples(part, edge).some(({ at, along }) => isMoved(trace, applyOperator(operator(along), motion(at)))),
    );
  return (
    [...piece.edges].some(movesEdge) ||
    dirichletPoints
      .filter((point) => point.support === piece.support && isOnPiece(piece, point))
      .some(({ vertex }) => isMoved(0, motion(part.vertices[vertex].at)[VALUE]))
  );
}

export function scalarPieces(
  setup: ScalarProblem,
  { models, equilibrium, displacement }: ScalarDiscretisations,
): PieceMechanics<ScalarLoading, StaticScalarPair> {
  const isStraight = setup.problem.part.edges.every(({ curve }) => curve.straight);
  const systems = [equilibrium.system, displacement.system];
  return {
    carries: (piece, component) => carries(setup, piece, component),
    reactions({ solutions, sources }, pieces) {
      const { forces } = models[0].load(solutions.loading, sources[0]);
      const reactions = reactionsByOwner(solutions, forces, pieces, ownerAmong(pieces));
      return pieces.map((piece) => {
        const [force, ...moments] = componentsOfResultant(reactions.get(piece) ?? {});
        const [, ...leverArms] = setup.theory.rigid.map((motion) => motion(piece.centroid)[VALUE]);
        return [force, ...moments.map((moment, i) => moment - leverArms[i] * force)];
      });
    },
    // The heat flow of a convection includes a term of the ambient temperature alone, which is no reciprocal work.
    hasWorks: (piece) => !setup.hasSlightKink && !setup.freeMotions.length && !isConvection(setup, piece),
    sideResiduals: isStraight
      ? undefined
      : (loading, values, primals) =>
          adjointResiduals(
            new ScalarPair(models, values, loading),
            primals.map(({ solutions }) => solutions),
          ),
    linear: {
      models: both(models, ({ stiffness }, model) => ({ stiffness, system: systems[model] })),
      load: (loading) => both(models, (model) => model.load(loading)),
    },
  };
}
