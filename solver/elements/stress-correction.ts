// Stresses that make the equilibrium solution of a scalar problem balance the loads at every point. The theory gives
// stress functions for the residual on a side. The rest of an area load is bounded by Poincaré's inequality.
// docs/theory.md has the proofs.
import type { EquilibriumResiduals } from '../bounds/gap';
import { along, type Components } from '../corrections/boundary-data';
import type { SampledSide, SideRule } from '../fem/side-quadrature';
import { Extension } from '../corrections/extension';
import { scalarLoadNorm, traceConstant } from '../corrections/poincare';
import { ResidualMap, addResidualNorms, type ResidualCarrier, sampledSide } from '../corrections/side-residual';
import { loadQuadrature } from '../fem/load-quadrature';
import { rulePositions, type AreaRule } from '../fem/quadrature';
import { sumOf } from '../linalg/vectors';
import { mappingsOf } from '../mesh/element-mapping';
import { memoised } from '../mesh/mesh';
import { hasDirichlet } from './boundary-conditions';
import type { ScalarDiscretisation } from './discretisation';
import { elementTypesOf } from './element-types';
import type { ScalarPair } from './pair';
import { rigidTrace, sideShapeFunctions } from './side-shape-functions';
import type { Theory } from './theory';
import { excessForce, loadsOn } from './tractions';

type OnMesh = Pick<ScalarPair, 'mesh' | 'setup'>;

/**
 * The `gradientLimit` for an area load that is orthogonal to the polynomials of degree n. On a straight element, that
 * load is the divergence of a flow which is orthogonal to the polynomials of degree n − 1, and to a twist.
 */
export function areaGradientLimit({ mesh, setup: { theory } }: OnMesh, element: number): number {
  const mapping = mappingsOf(mesh)[element];
  return theory.laws[mesh.faces[element]].gradientLimit(
    mapping,
    mapping.curved ? undefined : Math.max(0, theory.loadDegree - 1),
  );
}

/**
 * A limit on the energy norm of stresses in one element that carry an area load which is orthogonal to the loads that
 * the equilibrium element balances. The load is given at the points of the rule.
 */
export function areaResidualNorm({ mesh, setup }: OnMesh, element: number, rule: AreaRule, load: Float64Array): number {
  return (
    areaGradientLimit({ mesh, setup }, element) *
    scalarLoadNorm(mappingsOf(mesh)[element], rule, load, setup.theory.loadDegree)
  );
}

function areaResiduals(pair: ScalarPair): EquilibriumResiduals {
  const { mesh, setup, loading } = pair;
  const { load, loadDegree, displacementSpace } = setup.theory;
  const quadrature = loadQuadrature(mesh, loading.areas, displacementSpace.basis.degree);
  const norms = Float64Array.from(mappingsOf(mesh), (mapping, element) => {
    const areas = loading.areas.filter((area) => mesh.covers(area, element));
    if (areas.every((area) => area.degree <= loadDegree)) return 0;
    const rule = quadrature.rule(element);
    const positions = rulePositions(mapping, rule);
    const balanced = pair.equilibratedOn(element).apply(mapping, [load]).valuesOn(rule);
    const rest = balanced.map((value, i) => sumOf(areas.map(({ density }) => density(positions[i]))) - value);
    return areaResidualNorm(pair, element, rule, rest);
  });
  return { norms, unenclosedLoad: quadrature.unenclosed };
}

const knownShapes = memoised((theory: Theory) => memoised((side: SampledSide) => newSideShapes(theory, side)));

/** The shape functions of the equilibrium element on a side, each with a component for every trace. */
export const sideShapesOf = (theory: Theory, side: SampledSide): Components[] => knownShapes(theory)(side);

function newSideShapes(theory: Theory, side: SampledSide): Components[] {
  const functionsAt = sideShapeFunctions(theory, elementTypesOf(theory).equilibrium.layout, side.geometry);
  const table = theory.traces.map((_, trace) => side.samples.map((sample) => functionsAt(trace, sample)));
  return Array.from(table[0][0], (_, dof) => table.map((values) => along(side, (_, i) => values[i][dof])));
}

function newResidualMap({ mesh, setup }: OnMesh, side: SampledSide): ResidualMap | undefined {
  const { theory } = setup;
  const { traces } = theory;
  const edge = mesh.segments.get(side.index)?.edge ?? -1;
  if (traces.every((_, trace) => hasDirichlet(setup, edge, trace))) return undefined;
  const shapes = sideShapesOf(theory, side);
  const directions = traces.map(({ degree }, own) => {
    const vectors = traces.map((_, trace) => along(side, () => Number(trace === own)));
    return { vectors, duals: vectors, count: degree + 1, isConstrained: hasDirichlet(setup, edge, own) };
  });
  const rigid = theory.rigid.map((_, motion) =>
    traces.map((_, trace) => along(side, (sample) => rigidTrace(theory, side.geometry, motion, trace, sample))),
  );
  return new ResidualMap(side.grid, shapes, directions, rigid);
}

const knownMaps = memoised((model: ScalarDiscretisation) =>
  memoised((side: SampledSide) => newResidualMap(model, side)),
);

/** The map from excess forces to residuals on a side. It is absent if the supports can take any force. */
export const residualMapOn = (model: ScalarDiscretisation, side: SampledSide): ResidualMap | undefined =>
  knownMaps(model)(side);

/** The stress functions in one element whose tractions are minus a residual, if the element is on the left of the side. */
export function stressCorrection(
  { mesh, setup }: OnMesh,
  element: number,
  side: SampledSide,
  residual: Components,
): Extension {
  const { theory } = setup;
  const { compliance } = theory.laws[mesh.faces[element]];
  return new Extension(mesh, element, side, theory.stressCorrection(side, residual), compliance, theory.degree + 1);
}

/** The residual on a side, per unit of s. It is absent if the stresses balance the loads there exactly. */
export function residualOn(pair: ScalarPair, index: number): { side: SideRule; residual?: Components } | undefined {
  const { mesh, setup } = pair;
  const { traces, degree } = setup.theory;
  const { edge = -1, chordOffset } = mesh.segments.get(index) ?? {};
  const loads = loadsOn(pair, edge);
  if (!chordOffset && loads.every((load) => load.degree <= traces[0].degree)) return undefined;
  const side = sampledSide(mesh, index, degree, loads);
  const map = residualMapOn(pair.models[0], side);
  const elements = mesh.elementsAt(index);
  return { side, residual: map?.residualOf(traces.map((_, trace) => excessForce(pair, elements, side, trace, true))) };
}

/** For each element, the energy norm of the stresses that carry the residuals on its sides. */
export function sideResiduals(pair: ScalarPair): EquilibriumResiduals {
  const { mesh, setup } = pair;
  const norms = new Float64Array(mesh.elementCount);
  let unenclosedLoad: string | undefined;
  for (const index of mesh.segments.keys()) {
    const { side, residual } = residualOn(pair, index) ?? {};
    unenclosedLoad ??= side?.unenclosed;
    if (!side || !residual) continue;
    const carrierOf = (element: number): ResidualCarrier => {
      const mapping = mappingsOf(mesh)[element];
      return {
        normOf: (smooth, values) => stressCorrection(pair, element, smooth, values).norm,
        // Only the loads on the primary field can be rough. Those on other traces are constants.
        normOfRest: ([rest], degree) =>
          rest *
          traceConstant(mapping, mesh.localSide(element, index), degree) *
          setup.theory.laws[mesh.faces[element]].gradientLimit(mapping),
      };
    };
    addResidualNorms(mesh, side, residual, carrierOf, norms);
  }
  return { norms, unenclosedLoad };
}

export function equilibriumResiduals(pair: ScalarPair): EquilibriumResiduals {
  const areas = areaResiduals(pair);
  const sides = sideResiduals(pair);
  return {
    norms: areas.norms.map((norm, element) => norm + sides.norms[element]),
    unenclosedLoad: areas.unenclosedLoad ?? sides.unenclosedLoad,
  };
}
