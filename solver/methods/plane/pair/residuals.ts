// Estimates the energy of the residuals of a plane pair, as `solver/bounds/residuals.ts` describes. Under a load with
// wave number κ, an elastic half plane has the compliance 2 / (E κ).
import { cross, dot, type Point } from '../../../../app/geometry/vector';
import { RESIDUAL_MARGIN, thinness } from '../../../bounds/residuals';
import { mappingsOf } from '../../../mesh/element-mapping';
import { Side } from '../../../mesh/side';
import { displacementOnSide } from '../problem/side-basis';
import { prescribedDisplacementSamples } from '../problem/side-conditions';
import type { PlanePair } from './discretisations';
import { excessForce, loadSamples } from './tractions';

/** For each element, the squared energy norm of the loads that its equilibrium stresses do not balance pointwise. */
export function equilibriumResiduals(pair: PlanePair): Float64Array {
  const { degree, elasticity, boundaryConditions } = pair.setup;
  const { mesh, sides } = pair.loading;
  const residuals = pair.equilibrium.remainders.map((remainder, element) => {
    if (!remainder) return 0;
    const size = mesh.diameter(element);
    return (
      ((size / degree) ** 2 * remainder * (1 + thinness(size, mappingsOf(mesh)[element].det, degree) ** 2)) /
      elasticity[mesh.faces[element]].softest
    );
  });
  for (const [side, { edge, chordOffset }] of mesh.segments) {
    const conditions = boundaryConditions.byEdge[edge];
    if (conditions.length > 1 || (!chordOffset && (sides.get(side)?.degree ?? 0) <= degree)) continue;
    const squaredResidual = (excess: Point, tangent: Point): number =>
      conditions.length ? cross(conditions[0].direction(tangent), excess) ** 2 : dot(excess, excess);
    const squared = loadSamples(pair, side).reduce(
      (sum, sample) =>
        sum + sample.weight * sample.speed * squaredResidual(excessForce(pair, side, edge, sample), sample.tangent),
      0,
    );
    const length = mesh.chordLength(side);
    const elements = mesh.elementsAt(side);
    // On a side between two elements, the stiffer element carries the residual.
    const compliances = elements.map(
      (element) =>
        (1 + thinness(length, mappingsOf(mesh)[element].det, degree) ** 3) / elasticity[mesh.faces[element]].softest,
    );
    const energy = (RESIDUAL_MARGIN * length * squared * Math.min(...compliances)) / (degree + 1);
    for (const element of elements) residuals[element] += energy / elements.length;
  }
  return residuals;
}

/**
 * For each element, the squared energy norm of the amount by which the displacement solution violates its Dirichlet
 * conditions. `work` is the work that the reactions of `other` do on that amount.
 */
export function displacementResiduals(pair: PlanePair, other: PlanePair): { residuals: Float64Array; work: number } {
  const { degree, elasticity, boundaryConditions } = pair.setup;
  const { mesh, loading } = pair.loading;
  const { basis } = pair.displacementModel;
  const { values } = pair.displacement;
  const residuals = new Float64Array(mesh.elementCount);
  let work = 0;
  for (const condition of boundaryConditions.byEdge.flat()) {
    const prescribed = loading.prescribed.get(condition);
    const tied = condition.tie === undefined ? 0 : values[basis.firstTie + condition.tie];
    const second = boundaryConditions.byEdge[condition.edge].find((each) => each !== condition);
    // Every degree of freedom of an edge that is fixed at zero in both directions is zero, so it has no violation.
    if (second && [condition, second].every((each) => each.tie === undefined && !loading.prescribed.has(each)))
      continue;
    for (const index of mesh.edgeSides[condition.edge]) {
      const side = new Side(mesh, index);
      if (!side.chordOffset && (prescribed?.degree ?? 0) <= basis.degree && !pair.setup.hasSlightKink) continue;
      let squared = 0;
      let slopeSquared = 0;
      let lastS = -1;
      let lastViolation = 0;
      for (const sample of prescribedDisplacementSamples(side, basis.degree + 2, condition, prescribed)) {
        const direction = condition.direction(sample.tangent);
        const violation =
          (prescribed?.at(sample.at, direction) ?? 0) +
          tied -
          dot(displacementOnSide(basis, values, index, sample), direction);
        const force = excessForce(other, index, condition.edge, sample);
        const across = second?.direction(sample.tangent);
        work +=
          sample.weight *
          sample.speed *
          violation *
          (across ? cross(force, across) / cross(direction, across) : dot(force, direction));
        squared += sample.weight * violation ** 2;
        slopeSquared += (violation - lastViolation) ** 2 / (sample.s - lastS);
        lastS = sample.s;
        lastViolation = violation;
      }
      // A bar along the side is strained by the slope of the violation.
      for (const { rigidity } of pair.displacementModel.bars.bars.filter((bar) => bar.side === index)) {
        residuals[mesh.elementsAt(index)[0]] +=
          (2 * RESIDUAL_MARGIN * rigidity * slopeSquared) / mesh.chordLength(index);
      }
      // The stiffness of the half plane is at most E κ, and the violation e has ∫ κ e² ≤ ‖e‖ ‖e'‖.
      for (const element of mesh.elementsAt(index)) {
        const thinnessFactor = 1 + thinness(mesh.chordLength(index), mappingsOf(mesh)[element].det, degree);
        residuals[element] +=
          RESIDUAL_MARGIN *
          elasticity[mesh.faces[element]].stiffest *
          Math.sqrt(squared * slopeSquared) *
          thinnessFactor;
      }
    }
  }
  return { residuals, work };
}
