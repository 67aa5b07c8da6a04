// Conduction (Fraeijs de Veubeke, Géradin and Huck 1972): ε = ∇T, and σ = thickness · k ∇T is minus the flow of heat.
// Temperatures are continuous polynomials of degree p + 1; flows are of degree p, and balance the sources exactly.
import type { Problem, Section } from '../../../app/model/problem';
import { capacityOf, conductivityOf } from '../../../app/physics/heat';
import type { Warning } from '../../../app/result/summary';
import { chooseDegree } from '../../elements/degree';
import { DX, DY, Polynomials, VALUE } from '../../elements/polynomials';
import { scalarProblem, type ScalarProblem } from '../../elements/setup';
import type { Law, Theory } from '../../elements/theory';
import { solveDense } from '../../linalg/small';
import { heatSingularities } from './singularities';

function lawOf(section: Section): Law {
  const { thickness } = section;
  const { tensor, principal } = conductivityOf(section.material);
  const stiffness = Float64Array.from(tensor, (entry) => thickness * entry);
  return {
    stiffness,
    compliance: solveDense(stiffness, 2),
    inertia: () => thickness * capacityOf(section),
    edgeStiffness: (_, wave) => [thickness * wave * Math.min(...principal), thickness * wave * Math.max(...principal)],
    write(temperature, stresses, from, out, at) {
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
    displacements: Polynomials.complete([degree + 1]),
    nodal: [[[0, VALUE, 1]]],
    strain: [[[0, DX, 1]], [[0, DY, 1]]],
    stresses: () => flows,
    stress: [[[0, VALUE, 1]], [[1, VALUE, 1]]],
    load: [
      [0, DX, -1],
      [1, DY, -1],
    ],
    loadDegree: degree - 1,
    extras: [],
    traces: [
      {
        key: 'temperature',
        degree,
        moments: degree,
        of: () => [[0, VALUE, 1]],
        traction: ([x, y]) => [
          [0, VALUE, y],
          [1, VALUE, -x],
        ],
        atEnd: () => [[1]],
      },
    ],
    rigid: [() => [1, 0, 0]],
    resultant: ([heat]) => ({ heat }),
    laws: sections.map(lawOf),
    singularities: heatSingularities,
    unheld: {
      unbalanced:
        'Heat goes into or out of % and has no other way, so no temperature is steady; add a fixed temperature or convection.',
      balanced:
        'Nothing fixes the level of the temperature; the heat is balanced, so temperatures are given about their mean.',
    },
  };
}

export function heatSetup(problem: Problem): { setup: ScalarProblem; notes: Warning[] } {
  const { degree, notes } = chooseDegree(problem, { lowest: 1, highest: 7, lags: [1, 0] });
  return { setup: scalarProblem(problem, heatTheory(problem.sections, degree)), notes };
}
