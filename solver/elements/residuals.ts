// The residuals of a pair of scalar solutions. They arise on curved sides, and under loads that the elements cannot
// represent exactly. Their energy is estimated as `solver/bounds/residuals.ts` describes.
import { RESIDUAL_MARGIN, thinness } from '../bounds/residuals';
import { sumOf } from '../linalg/vectors';
import { mappingsOf } from '../mesh/element-mapping';
import { locationOnSide } from '../mesh/locate';
import { Side, type SidePoint, type SideSample } from '../mesh/side';
import { hasDirichlet } from './boundary-conditions';
import { applyOperator } from './differential-operator';
import { areaLoadRule, rulePositions } from './load-quadrature';
import { prescribedOn } from './loading';
import type { ScalarPair } from './pair';

/** A residual has a higher degree than the element's own polynomials, so its square needs a finer quadrature rule. */
const EXTRA_SIDE_DEGREE = 2;

/** For each element, the squared energy norm of the area loads that its stresses do not balance. */
function areaResiduals(pair: ScalarPair): Float64Array {
  const { mesh, setup, loading } = pair;
  const { load, loadDegree, degree } = setup.theory;
  return Float64Array.from(mappingsOf(mesh), (mapping, element) => {
    const areas = loading.areas.filter((area) => mesh.covers(area, element));
    if (areas.every((area) => area.degree <= loadDegree)) return 0;
    const rule = areaLoadRule(mapping, degree + 1, Math.max(...areas.map((area) => area.degree)));
    const balancedLoad = pair.solutionsOn(element).equilibrated.apply(mapping, [load]).valuesOn(rule);
    const squared = sumOf(
      rulePositions(mapping, rule).map(
        (at, i) => rule.weight[i] * (sumOf(areas.map(({ density }) => density(at))) - balancedLoad[i]) ** 2,
      ),
    );
    return mapping.det * squared * RESIDUAL_MARGIN * areaResidualCompliance(pair, element);
  });
}

/**
 * Estimates the primary field per unit of area load, for a load of a higher degree than the equilibrium element
 * balances.
 */
export function areaResidualCompliance({ mesh, setup }: Pick<ScalarPair, 'mesh' | 'setup'>, element: number): number {
  const { loadDegree, laws } = setup.theory;
  const waveNumber = (2 * (loadDegree + 1)) / mesh.diameter(element);
  return 1 / (waveNumber * laws[mesh.faces[element]].halfPlaneStiffness(0, waveNumber).least);
}

/** The traction that is applied to a trace on a side: the line loads, minus the outflow through Robin conditions. */
function appliedTraction(pair: ScalarPair, side: number, edge: number, trace: number, sample: SideSample): number {
  const { mesh, loading, models } = pair;
  const loads = sumOf(
    loading.lines.filter((line) => line.edge === edge && line.trace === trace).map(({ density }) => density(sample.at)),
  );
  if (trace !== 0) return loads;
  const twin = mesh.twinOf(side);
  const robinSides = models[0].robinSides.filter(
    (robin) => robin.side === side || (robin.isContact && robin.side === twin),
  );
  return loads - sumOf(robinSides.map((robin) => (robin.side === side ? 1 : -1) * pair.outflow(0, robin, sample)));
}

/** The traction on one side of an element that is in equilibrium with the element's stresses. */
function elementTraction(
  pair: ScalarPair,
  element: number,
  side: number,
  trace: number,
  { s, tangent, curvature }: SideSample,
): number {
  const { mesh, setup } = pair;
  const operator = setup.theory.traces[trace].traction(tangent, curvature);
  const location = locationOnSide(mesh, element, side, s);
  const [value] = pair.solutionsOn(element).equilibrated.evaluate(mappingsOf(mesh)[element], location, operator);
  return mesh.sideElements[2 * side] === element ? value : -value;
}

/**
 * The highest polynomial degree among the line loads on one trace of an edge, and the ambient temperatures of that
 * edge.
 */
function edgeLoadDegree({ setup, loading }: ScalarPair, edge: number, trace: number): number {
  const lines = loading.lines.filter((line) => line.edge === edge && line.trace === trace);
  const ambients = setup.robinConditions
    .filter((robin) => robin.edge === edge && !robin.isContact)
    .flatMap(({ name }) => loading.ambients.get(name) ?? []);
  return [...lines, ...ambients].reduce((most, { degree }) => Math.max(most, degree), 0);
}

/** For each element, the squared energy norm of the loads that the equilibrium solution does not balance. */
export function equilibriumResiduals(pair: ScalarPair): Float64Array {
  const { mesh, setup } = pair;
  const { traces, laws } = setup.theory;
  const residuals = areaResiduals(pair);
  for (const [side, { edge, chordOffset }] of mesh.segments) {
    const isStraight = !chordOffset;
    traces.forEach(({ degree }, trace) => {
      const loadDegree = edgeLoadDegree(pair, edge, trace);
      if (hasDirichlet(setup, edge, trace) || (isStraight && loadDegree <= degree)) return;
      const elements = mesh.elementsAt(side);
      const length = mesh.chordLength(side);
      const residualAt = (sample: SideSample): number =>
        sumOf(elements.map((element) => elementTraction(pair, element, side, trace, sample))) -
        appliedTraction(pair, side, edge, trace, sample);
      const samples = new Side(mesh, side).samplesFor(degree + EXTRA_SIDE_DEGREE, loadDegree, (point) => [
        appliedTraction(pair, side, edge, trace, { ...point, weight: 0 }),
      ]);
      const squared = sumOf(samples.map((sample) => sample.weight * sample.speed * residualAt(sample) ** 2));
      const compliances = elements.map(
        (element) =>
          (1 + thinness(length, mappingsOf(mesh)[element].det, degree)) ** 3 /
          laws[mesh.faces[element]].halfPlaneStiffness(trace, (2 * (degree + 1)) / length).least,
      );
      for (const element of elements)
        residuals[element] += (RESIDUAL_MARGIN * squared * Math.min(...compliances)) / elements.length;
    });
  }
  return residuals;
}

/**
 * For each element, the squared energy norm of the mismatch between the displacement solution and the Dirichlet
 * conditions or the neighbouring element. `work` is the work that the equilibrium tractions of the pair `other` do on
 * that mismatch.
 */
export function displacementResiduals(pair: ScalarPair, other: ScalarPair): { residuals: Float64Array; work: number } {
  const { mesh, setup, loading } = pair;
  const { traces, laws, displacementSpace } = setup.theory;
  const { degree } = displacementSpace.basis;
  const mappings = mappingsOf(mesh);
  const residuals = new Float64Array(mesh.elementCount);
  let work = 0;
  for (const [side, { edge, chordOffset }] of mesh.segments) {
    const isStraight = !chordOffset;
    const elements = mesh.elementsAt(side);
    const length = mesh.chordLength(side);
    traces.forEach(({ operator }, trace) => {
      const support = setup.dirichletEdges[edge][trace];
      const isDirichlet = support !== undefined;
      const prescribed = isDirichlet ? prescribedOn(loading, support, { edge }) : undefined;
      const prescribedDegree = prescribed?.degree ?? 0;
      const isExact = isStraight && prescribedDegree <= degree && !(setup.hasSlightKink && isDirichlet);
      if (isExact || (!isDirichlet && elements.length === 1)) return;
      const prescribedAt = ({ at, tangent }: SidePoint): number =>
        applyOperator(operator(tangent), prescribed?.field(at) ?? []);
      const samples = new Side(mesh, side).samplesFor(degree + EXTRA_SIDE_DEGREE, prescribedDegree, (point) => [
        prescribedAt(point),
      ]);
      for (const sample of samples) {
        const values = elements.map((element) => {
          const location = locationOnSide(mesh, element, side, sample.s);
          return pair
            .solutionsOn(element)
            .compatible.evaluate(mappings[element], location, operator(sample.tangent))[0];
        });
        const target = isDirichlet ? prescribedAt(sample) : (values[0] + values[1]) / 2;
        const weight = sample.weight * sample.speed;
        elements.forEach((element, i) => {
          const mismatch = target - values[i];
          // The applied traction is counted once, with the first element.
          const applied = i === 0 ? appliedTraction(other, side, edge, trace, sample) : 0;
          const force = elementTraction(other, element, side, trace, sample) - applied;
          const stiffness = laws[mesh.faces[element]].halfPlaneStiffness(trace, (2 * degree) / length).most;
          const margin = RESIDUAL_MARGIN * (1 + thinness(length, mappings[element].det, degree));
          work += weight * force * mismatch;
          residuals[element] += margin * stiffness * weight * mismatch ** 2;
        });
      }
    });
  }
  return { residuals, work };
}
