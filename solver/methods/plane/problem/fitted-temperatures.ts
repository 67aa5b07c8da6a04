// A computed temperature as a polynomial on each element of the mesh for the stresses. The integrals of the polynomials
// are exact, whereas the computed temperature has kinks inside the elements.
import { assert } from '../../../../app/errors';
import type { Point } from '../../../../app/geometry/vector';
import type { ComputedTemperature } from '../../../../app/model/resolved';
import { Polynomials } from '../../../elements/polynomials';
import { areaRule, rulePositions, type AreaRule } from '../../../fem/quadrature';
import { mappingsOf } from '../../../mesh/element-mapping';
import { coveringTriangles } from '../../../mesh/element-shape';
import { memoised, type Mesh } from '../../../mesh/mesh';
import { fittedDegree, type PlaneProblem } from './setup';

class FittedTemperatures {
  private readonly space: Polynomials;
  private readonly fits: Polynomials[] = [];
  private readonly distances: number[] = [];

  /** `temperature` is absent while a model is only being checked. */
  constructor(
    private readonly mesh: Mesh,
    degree: number,
    private readonly temperature?: ComputedTemperature,
  ) {
    this.space = Polynomials.complete([degree]);
  }

  private fitOn(element: number): Polynomials {
    if (this.fits[element]) return this.fits[element];
    const { mesh, space, temperature } = this;
    const mapping = mappingsOf(mesh)[element];
    const rule = areaRule(mapping, space.basis.degree);
    const values = rulePositions(mapping, rule).map((at) => temperature?.at(mesh.faces[element], at) ?? 0);
    this.fits[element] = space.combined(space.projection(mapping, rule, values));
    return this.fits[element];
  }

  valuesOn(element: number, rule: AreaRule): Float64Array {
    return this.fitOn(element).valuesOn(rule);
  }

  /** A limit on the L² distance between the polynomial and the computed temperature in an element. */
  distanceOn(element: number): number {
    const { mesh, temperature } = this;
    assert(temperature, 'the temperature has been computed');
    const mapping = mappingsOf(mesh)[element];
    const fit = this.fitOn(element);
    const at = ([x, y]: Point): number => {
      const [xi, eta] = mapping.toReference(x - mapping.x0, y - mapping.y0);
      return fit.valuesAt({ cell: 0, xi, eta })[0];
    };
    this.distances[element] ??= temperature.distanceFrom(
      { at, degree: fit.basis.degree },
      mesh.faces[element],
      coveringTriangles(mapping),
    );
    return this.distances[element];
  }
}

const known = memoised((setup: PlaneProblem) =>
  memoised((mesh: Mesh) => new FittedTemperatures(mesh, fittedDegree(setup), setup.problem.computedTemperature)),
);

export const fittedTemperatures = (mesh: Mesh, setup: PlaneProblem): FittedTemperatures => known(setup)(mesh);
