// The virtual motions that define the reactions. The reaction of a support is the work of the residual forces when only
// that support makes a unit rigid motion. Where supports meet, they divide the motion of a degree of freedom among
// them. The motions of all supports add up to the whole rigid motion, so the reactions balance the loads.
import { distance, type Point } from '../../app/geometry/vector';
import { wholeSupport, type OwnerOf, type ReactionOwner } from '../../app/model/support-pieces';
import { memoised } from '../mesh/mesh';
import { sideFans } from '../mesh/topology';
import type { AnalyticField } from '../fem/differential-operator';
import type { ScalarDiscretisation } from './discretisation';
import { exclusiveFraction, junctionsOf } from './junctions';

/** How the motion of one constrained degree of freedom is divided. */
interface MotionSplit {
  /** These supports share the motion equally, except for the part `exclusive`. */
  supports: ReadonlySet<ReactionOwner>;
  /** Near a junction, the support that the degree of freedom lies on. */
  owner?: ReactionOwner;
  /** The part of the motion that belongs to the owner alone. */
  exclusive: number;
}

/**
 * The polynomial degree that is assumed when the part `exclusive` is integrated along a side. On a straight side within
 * a junction its true degree is 6. The two extra degrees are a margin for curved sides, and for sides that reach beyond
 * the junction.
 */
const EXCLUSIVE_PART_DEGREE = 8;

const junctionsIn = memoised(({ mesh, setup }: ScalarDiscretisation) => junctionsOf(mesh, setup));

function motionSplits(model: ScalarDiscretisation, motion: AnalyticField, ownerOf: OwnerOf): Map<number, MotionSplit> {
  const { mesh, numbering, dirichlet } = model;
  const splits = new Map<number, MotionSplit>();
  for (const [dof, supports] of dirichlet.supportsByDof(ownerOf)) splits.set(dof, { supports, exclusive: 0 });
  for (const junction of junctionsIn(model)) {
    const { vertex, at, radius, columns } = junction;
    const edges = new Map([...junction.edges].map(([edge, support]) => [edge, ownerOf(support, { edge })]));
    const supports = new Set([...edges.values(), ...columns.map((support) => ownerOf(support, { vertex }))]);
    const exclusiveAt = (point: Point): number => exclusiveFraction(junction, point) * motion(point)[0];
    for (const [edge, owner] of edges) {
      for (const side of mesh.edgeSides[edge]) {
        const nearEnds = sideFans(mesh, side)
          .map((fan, end) => ({ fan, point: mesh.point(mesh.sideEnds[2 * side + end]) }))
          .filter(({ point }) => distance(point, at) < radius);
        if (!nearEnds.length) continue;
        for (const { fan, point } of nearEnds)
          splits.set(numbering.ofFan(fan), { supports, owner, exclusive: exclusiveAt(point) });
        numbering
          .traceValues(side, 0, { degree: EXCLUSIVE_PART_DEGREE, field: (point) => [exclusiveAt(point)] })
          .forEach((exclusive, k) => splits.set(numbering.ofTrace(side, 0) + k, { supports, owner, exclusive }));
      }
    }
  }
  return splits;
}

const equalShare = ({ supports }: MotionSplit, support: ReactionOwner): number =>
  Number(supports.has(support)) / supports.size;

/** How much more of the motion a support gets than its equal share. */
const excessOf = (split: MotionSplit, support: ReactionOwner): number =>
  (Number(split.owner === support) - equalShare(split, support)) * split.exclusive;

/**
 * How far each constrained degree of freedom of the equilibrium model moves when only one support makes a rigid motion.
 * `values` are the model's degrees of freedom when the whole part makes that motion. With `ownerOf`,
 * the pieces of a support move one by one.
 */
export function* supportMotions(
  model: ScalarDiscretisation,
  motion: AnalyticField,
  values: Float64Array,
  ownerOf: OwnerOf = wholeSupport,
): Generator<{ support: ReactionOwner; dof: number; amount: number }> {
  const splits = motionSplits(model, motion, ownerOf);
  for (const [dof, split] of splits) {
    const [, ...references] = model.relativeDofs.chainOf(dof);
    // A relative degree of freedom moves by its absolute motion minus the motion of its reference. The terms are
    // grouped so that the large motion of the reference cancels exactly when the two shares are equal.
    const referenceSplit = splits.get(references[0]) ?? { ...split, exclusive: 0 };
    const referenceValue = references.reduce((sum, reference) => sum + values[reference], 0);
    for (const support of new Set([...split.supports, ...referenceSplit.supports])) {
      const share = equalShare(split, support);
      const excess = excessOf(split, support) - excessOf(referenceSplit, support);
      const amount = share * values[dof] + (share - equalShare(referenceSplit, support)) * referenceValue + excess;
      yield { support, dof, amount };
    }
  }
}
