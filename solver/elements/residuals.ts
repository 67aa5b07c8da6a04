// The residuals of a scalar pair, estimated as `solver/bounds/residuals.ts` describes.
import { RESIDUAL_MARGIN, thinness } from '../bounds/residuals';
import { sumOf } from '../linalg/dense';
import { mappingsOf } from '../mesh/element-mapping';
import { locationOnSide } from '../mesh/locate';
import { Side, type SideSample } from '../mesh/side';
import { placesOf, ruleFor } from './model';
import type { ScalarPair } from './pair';
import { valueOf } from './theory';

/** The loads on each element that its stresses leave unbalanced inside it. */
function bodyResiduals(pair: ScalarPair): Float64Array {
  const { mesh, setup, loading } = pair;
  const { load, loadDegree, degree } = setup.theory;
  return Float64Array.from(mappingsOf(mesh), (mapping, element) => {
    const areas = loading.areas.filter((area) => mesh.covers(area, element));
    if (areas.every((area) => area.degree <= loadDegree)) return 0;
    const rule = ruleFor(mapping, degree + 1, Math.max(...areas.map((area) => area.degree)));
    const carried = pair.on(element).balanced.apply(mapping, [load]).valuesOn(rule);
    const squared = sumOf(
      placesOf(mapping, rule).map(
        (at, i) => rule.weight[i] * (sumOf(areas.map(({ density }) => density(at))) - carried[i]) ** 2,
      ),
    );
    return mapping.det * squared * RESIDUAL_MARGIN * bodyCompliance(pair, element);
  });
}

/** Per area, to a load that the equilibrium element cannot see. */
export function bodyCompliance({ mesh, setup }: Pick<ScalarPair, 'mesh' | 'setup'>, element: number): number {
  const { loadDegree, laws } = setup.theory;
  const wave = (2 * (loadDegree + 1)) / mesh.diameter(element);
  return 1 / (wave * laws[mesh.faces[element]].edgeStiffness(0, wave)[0]);
}

/** What acts on a trace along a side from outside the elements: its loads, less what its links take. */
function outerForce(pair: ScalarPair, side: number, edge: number, trace: number, sample: SideSample): number {
  const { mesh, loading, models } = pair;
  const loads = sumOf(
    loading.lines.filter((line) => line.edge === edge && line.trace === trace).map(({ density }) => density(sample.at)),
  );
  const twin = mesh.twinOf(side);
  const links = trace
    ? []
    : models[0].linked.filter((link) => link.side === side || (link.isContact && link.side === twin));
  return loads - sumOf(links.map((link) => (link.side === side ? 1 : -1) * pair.outflow(0, link, sample)));
}

function traction(
  pair: ScalarPair,
  element: number,
  side: number,
  trace: number,
  { s, tangent, curvature }: SideSample,
): number {
  const { mesh, setup } = pair;
  const row = setup.theory.traces[trace].traction(tangent, curvature);
  const [value] = pair
    .on(element)
    .balanced.evaluate(mappingsOf(mesh)[element], locationOnSide(mesh, element, side, s), row);
  return mesh.sideElements[2 * side] === element ? value : -value;
}

export function equilibriumResiduals(pair: ScalarPair): Float64Array {
  const { mesh, setup, loading } = pair;
  const { traces, laws } = setup.theory;
  const residuals = bodyResiduals(pair);
  for (const [side, { edge, chordOffset }] of mesh.segments) {
    traces.forEach(({ degree }, trace) => {
      const data = [
        ...loading.lines.filter((line) => line.edge === edge && line.trace === trace),
        ...setup.links.flatMap(
          (link) => (link.edge === edge && !link.isContact && loading.levels.get(link.name)) || [],
        ),
      ].reduce((most, each) => Math.max(most, each.degree), 0);
      if (setup.holders[edge][trace] !== undefined || (!chordOffset && data <= degree)) return;
      const elements = mesh.elementsAt(side);
      const length = mesh.chordLength(side);
      const excess = (sample: SideSample): number =>
        sumOf(elements.map((element) => traction(pair, element, side, trace, sample))) -
        outerForce(pair, side, edge, trace, sample);
      const samples = new Side(mesh, side).samplesFor(degree + 2, data, (point) => [
        outerForce(pair, side, edge, trace, { ...point, weight: 0 }),
      ]);
      const squared = sumOf(samples.map((sample) => sample.weight * sample.speed * excess(sample) ** 2));
      const compliances = elements.map(
        (element) =>
          (1 + thinness(length, mappingsOf(mesh)[element].det, degree)) ** 3 /
          laws[mesh.faces[element]].edgeStiffness(trace, (2 * (degree + 1)) / length)[0],
      );
      for (const element of elements)
        residuals[element] += (RESIDUAL_MARGIN * squared * Math.min(...compliances)) / elements.length;
    });
  }
  return residuals;
}

/** For each element: how far it misses its supports and its neighbours. `work` is that of the forces of `other` on the miss. */
export function displacementResiduals(pair: ScalarPair, other: ScalarPair): { residuals: Float64Array; work: number } {
  const { mesh, setup, loading } = pair;
  const { traces, laws, displacements } = setup.theory;
  const { degree } = displacements.basis;
  const residuals = new Float64Array(mesh.elementCount);
  let work = 0;
  for (const [side, { edge, chordOffset }] of mesh.segments) {
    const elements = mesh.elementsAt(side);
    const length = mesh.chordLength(side);
    traces.forEach(({ of }, trace) => {
      const holder = setup.holders[edge][trace];
      const movement = holder === undefined ? undefined : loading.movements.get(holder);
      const isExact =
        !chordOffset && (movement?.degree ?? 0) <= degree && !(setup.hasSlightKink && holder !== undefined);
      if (isExact || (holder === undefined && elements.length === 1)) return;
      const wanted = ({ at, tangent }: Pick<SideSample, 'at' | 'tangent'>): number =>
        valueOf(of(tangent), movement?.jets(at) ?? []);
      for (const sample of new Side(mesh, side).samplesFor(degree + 2, movement?.degree ?? 0, (point) => [
        wanted(point),
      ])) {
        const own = elements.map(
          (element) =>
            pair
              .on(element)
              .displacements.evaluate(
                mappingsOf(mesh)[element],
                locationOnSide(mesh, element, side, sample.s),
                of(sample.tangent),
              )[0],
        );
        const target = holder === undefined ? (own[0] + own[1]) / 2 : wanted(sample);
        elements.forEach((element, i) => {
          const miss = target - own[i];
          const weight = sample.weight * sample.speed;
          const force =
            traction(other, element, side, trace, sample) - (i ? 0 : outerForce(other, side, edge, trace, sample));
          const [, stiffness] = laws[mesh.faces[element]].edgeStiffness(trace, (2 * degree) / length);
          work += weight * force * miss;
          residuals[element] +=
            RESIDUAL_MARGIN *
            (1 + thinness(length, mappingsOf(mesh)[element].det, degree)) *
            stiffness *
            weight *
            miss ** 2;
        });
      }
    });
  }
  return { residuals, work };
}
