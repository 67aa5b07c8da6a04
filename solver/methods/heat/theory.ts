// Heat conduction, −div (thickness · k ∇T) = source per area (Fraeijs de Veubeke, Géradin and Huck 1972).
// In the terms of a `Theory`, the strain is ε = ∇T, and the stress σ = thickness · k ∇T is minus the heat flow per
// length. The temperatures are continuous polynomials of degree p + 1. The flows have degree p, and balance the sources
// exactly.
import type { Section } from '../../../app/model/resolved';
import { capacityOf, conductivityOf } from '../../../app/physics/heat/materials';
import type { Problem } from '../../../app/problem/problem';
import { chooseDegree } from '../../elements/degree';
import { DX, DY, fieldValue, PRIMARY_FIELD, VALUE, type DifferentialOperator } from '../../fem/differential-operator';
import { Polynomials } from '../../elements/polynomials';
import { scalarProblem, type ScalarProblemWithNotes } from '../../elements/setup';
import type { SectionLaw, Theory } from '../../elements/theory';
import { solveDense } from '../../linalg/dense-matrices';
import { heatSingularities } from './singularities';

/** The degree is raised automatically up to this limit, so that a polynomial load is represented exactly. */
const HIGHEST_AUTOMATIC_DEGREE = 7;

const GRADIENT: DifferentialOperator[] = [[[0, DX, 1]], [[0, DY, 1]]];
/** The flows of a stream function ψ have no divergence, and the flow across a side is dψ/ds. */
const STREAM_FLOWS: DifferentialOperator[] = [[[0, DY, -1]], [[0, DX, 1]]];

function conductionLaw(section: Section): SectionLaw {
  const { thickness } = section;
  const { tensor, principal } = conductivityOf(section.material);
  const stiffness = Float64Array.from(tensor, (entry) => thickness * entry);
  return {
    stiffness,
    compliance: solveDense(stiffness, 2),
    inertia: () => thickness * capacityOf(section),
    gradientLimit: () => 1 / Math.sqrt(thickness * Math.min(...principal)),
    writeComponents(temperature, stresses, from, out, at) {
      out[at] = temperature;
      out[at + 1] = -stresses[from] / thickness;
      out[at + 2] = -stresses[from + 1] / thickness;
    },
  };
}

function heatTheory(sections: readonly Section[], degree: number): Theory {
  const flows = Polynomials.complete([degree, degree]);
  return {
    degree,
    displacementSpace: Polynomials.complete([degree + 1]),
    vertexDofs: [PRIMARY_FIELD],
    strain: GRADIENT,
    stresses: () => flows,
    stress: [fieldValue(0), fieldValue(1)],
    load: [
      [0, DX, -1],
      [1, DY, -1],
    ],
    loadDegree: degree - 1,
    derivedResults: [],
    traces: [
      {
        key: 'temperature',
        degree,
        sideDofCount: degree,
        operator: () => PRIMARY_FIELD,
        traction: ([x, y]) => [
          [0, VALUE, y],
          [1, VALUE, -x],
        ],
        vertexConstraints: () => [[1]],
      },
    ],
    stressCorrection: ({ grid }, [flow]) => ({ fields: [{ values: grid.integral(flow) }], components: STREAM_FLOWS }),
    displacementCorrections: (_, [values]) => [
      { fields: [{ values }], components: GRADIENT, displacements: [PRIMARY_FIELD] },
    ],
    rigid: [() => [1, 0, 0]],
    resultant: ([heat]) => ({ heat }),
    laws: sections.map(conductionLaw),
    singularities: heatSingularities,
    freeMotionMessages: {
      unbalanced: (regions) =>
        `Heat goes into or out of ${regions} and has no other way, so no temperature is steady; add a fixed temperature or convection.`,
      balanced:
        'Nothing fixes the level of the temperature; the heat is balanced, so temperatures are given about their mean.',
    },
  };
}

export function setUpHeat(problem: Problem): ScalarProblemWithNotes {
  const { degree, notes } = chooseDegree(problem, {
    lowest: 1,
    highest: HIGHEST_AUTOMATIC_DEGREE,
    deficits: { area: 1, line: () => 0 },
  });
  return { setup: scalarProblem(problem, heatTheory(problem.sections, degree)), notes };
}
