// Estimates the energy of the residuals of a plane pair, as `solver/bounds/residuals.ts` describes. Under a load with wave number κ, an elastic half plane has the compliance 2 / (E κ).
import { cross, dot, type Point } from '../../../../app/geometry/vector';
import { RESIDUAL_MARGIN, thinness } from '../../../bounds/residuals';
import { mappingsOf } from '../../../mesh/element-mapping';
import { Side } from '../../../mesh/side';
import { displacementOnSide } from '../problem/side-basis';
import { movementSamples } from '../problem/side-conditions';
import type { PlanePair } from './discretisations';
import { excessForce, loadSamples } from './tractions';

/** For each element, the squared energy norm of the loads that its equilibrium stresses do not balance pointwise. */
export function equilibriumResiduals(pair: PlanePair): Float64Array {
  const { degree, elasticity, restraints } = pair.setup;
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
    const held = restraints.byEdge[edge];
    if (held.length > 1 || (!chordOffset && (sides.get(side)?.degree ?? 0) <= degree)) continue;
    const unheld = (excess: Point, tangent: Point): number =>
      held.length ? cross(held[0].direction(tangent), excess) ** 2 : dot(excess, excess);
    const squared = loadSamples(pair, side).reduce(
      (sum, sample) =>
        sum + sample.weight * sample.speed * unheld(excessForce(pair, side, edge, sample), sample.tangent),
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

/** For each element, the squared energy norm of the amount by which the displacement solution misses its Dirichlet conditions. `work` is the work that the reactions of `other` do on that amount. */
export function displacementResiduals(pair: PlanePair, other: PlanePair): { residuals: Float64Array; work: number } {
  const { degree, elasticity, restraints } = pair.setup;
  const { mesh, loading } = pair.loading;
  const { basis } = pair.displacementModel;
  const { values } = pair.displacement;
  const residuals = new Float64Array(mesh.elementCount);
  let work = 0;
  for (const restraint of restraints.byEdge.flat()) {
    const movement = loading.movements.get(restraint);
    const tied = restraint.tie === undefined ? 0 : values[basis.firstTie + restraint.tie];
    const second = restraints.byEdge[restraint.edge].find((held) => held !== restraint);
    for (const index of mesh.edgeSides[restraint.edge]) {
      const side = new Side(mesh, index);
      if (!side.chordOffset && (movement?.degree ?? 0) <= basis.degree && !pair.setup.hasSlightKink) continue;
      let squared = 0;
      let slopeSquared = 0;
      let lastS = -1;
      let lastMiss = 0;
      for (const sample of movementSamples(side, basis.degree + 2, restraint, movement)) {
        const direction = restraint.direction(sample.tangent);
        const miss =
          (movement?.at(sample.at, direction) ?? 0) +
          tied -
          dot(displacementOnSide(basis, values, index, sample), direction);
        const force = excessForce(other, index, restraint.edge, sample);
        const across = second?.direction(sample.tangent);
        work +=
          sample.weight *
          sample.speed *
          miss *
          (across ? cross(force, across) / cross(direction, across) : dot(force, direction));
        squared += sample.weight * miss ** 2;
        slopeSquared += (miss - lastMiss) ** 2 / (sample.s - lastS);
        lastS = sample.s;
        lastMiss = miss;
      }
      // A bar along the side is strained by the slope of the miss.
      for (const { rigidity } of pair.displacementModel.bars.bars.filter((bar) => bar.side === index)) {
        residuals[mesh.elementsAt(index)[0]] +=
          (2 * RESIDUAL_MARGIN * rigidity * slopeSquared) / mesh.chordLength(index);
      }
      // The stiffness of the half plane is at most E κ, and ∫ κ miss² ≤ ‖miss‖ ‖miss'‖.
      for (const element of mesh.elementsAt(index)) {
        const thin = 1 + thinness(mesh.chordLength(index), mappingsOf(mesh)[element].det, degree);
        residuals[element] +=
          RESIDUAL_MARGIN * elasticity[mesh.faces[element]].stiffest * Math.sqrt(squared * slopeSquared) * thin;
      }
    }
  }
  return { residuals, work };
}
