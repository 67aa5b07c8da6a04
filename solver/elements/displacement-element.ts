// The conforming element of a theory. Its unknowns are values at the corners and moments along the sides, which fix
// every trace on a straight side. On a curved one the polynomials run on to the true curve, and the moments are taken
// there, so that supports and neighbours are met in the mean.
import { gauss } from '../polynomials/legendre';
import { addScaled } from '../linalg/dense';
import { congruent, nullSpace, solveDense, stacked, times } from '../linalg/small';
import { areaRule } from '../fem/quadrature';
import { locationOnSide } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { REFERENCE_CORNERS, REFERENCE_MAPPING, mappingsOf } from '../mesh/element-mapping';
import { Side } from '../mesh/side';
import { levelOf, RigidPart, sideMoments, type Element, type Family, type Layout } from './element';
import { DX, DY, JET, VALUE, type Polynomials } from './polynomials';
import type { Theory } from './theory';

/** For each field, the weights of the functions that are 1, ξ and η in it. The space is orthonormal. */
function linearFunctions(space: Polynomials): Float64Array[][] {
  const rule = areaRule(REFERENCE_MAPPING, space.basis.degree);
  return Array.from({ length: space.fields }, (_, field) => {
    const own = space.apply(REFERENCE_MAPPING, [[[field, VALUE, 2 * space.basis.pieces]]]);
    return [rule.xi.map(() => 1), rule.xi, rule.eta].map((values) => own.moments(REFERENCE_MAPPING, rule, values));
  });
}

export class DisplacementFamily implements Family {
  readonly layout: Layout;
  private readonly level: number[];
  private readonly linear: Float64Array[][];
  /** The functions that vanish on the boundary, which are the same on every straight element. */
  private readonly bubbles: Float64Array[];

  constructor(private readonly theory: Theory) {
    const { displacements: space, nodal, traces } = theory;
    const onBoundary = REFERENCE_CORNERS.flatMap((_, cell) =>
      gauss(space.basis.degree + 1).points.reduce<Float64Array[]>((rows, s) => {
        const { at, velocity } = REFERENCE_MAPPING.onSide(cell, s);
        return [
          ...rows,
          ...traces.map((trace) =>
            space.evaluate(REFERENCE_MAPPING, { cell, xi: at[0], eta: at[1] }, trace.of(velocity)),
          ),
        ];
      }, []),
    );
    this.bubbles = nullSpace(onBoundary, space.size);
    this.linear = linearFunctions(space);
    this.layout = { nodal, counts: traces.map(({ moments }) => moments), interior: this.bubbles.length };
    this.level = levelOf(this.layout);
  }

  element(mesh: Mesh, index: number): Element {
    const { displacements: space, nodal, traces, strain, laws, rigid } = this.theory;
    const mapping = mappingsOf(mesh)[index];
    const { size } = space;
    const unknowns = stacked([
      ...REFERENCE_CORNERS.flatMap(([xi, eta], cell) =>
        nodal.map((row) => space.evaluate(mapping, { cell, xi, eta }, row)),
      ),
      ...Array.from(mesh.elementSides.subarray(3 * index, 3 * index + 3)).flatMap((side) => {
        const samples = new Side(mesh, side).samples(space.basis.degree - 1);
        return traces.flatMap((trace) =>
          sideMoments({ mesh, index, mapping, side }, space, samples, trace.moments, ({ tangent }) =>
            trace.of(tangent),
          ).map((moment, k) => moment.map((value) => (k + 0.5) * value)),
        );
      }),
      ...this.bubbles,
    ]);
    const toSpace = solveDense(unknowns, size);
    const motions = rigid.map((jetsAt) => {
      const jets = jetsAt([0, 0]);
      const weights = new Float64Array(size);
      this.linear.forEach((functions, field) => {
        const [value, x, y] = [VALUE, DX, DY].map((jet) => jets[JET * field + jet] ?? 0);
        [value, x * mapping.xXi + y * mapping.yXi, x * mapping.xEta + y * mapping.yEta].forEach((amount, i) =>
          addScaled(weights, 0, amount, functions[i], 0, size),
        );
      });
      return times(unknowns, weights, size);
    });
    // A level has no slopes, and rounding must not give it any.
    motions[0].set(this.level);
    return {
      stiffness: congruent(
        space.apply(mapping, strain).products(mapping, laws[mesh.faces[index]].stiffness),
        toSpace,
        size,
      ),
      space,
      toSpace,
      main: space,
      toMain: toSpace,
      rigid: new RigidPart(
        motions,
        rigid.map((_, corner) => corner * nodal.length),
      ),
      traceFunctions: (side, trace, { s, tangent }) =>
        times(space.evaluate(mapping, locationOnSide(mesh, index, side, s), traces[trace].of(tangent)), toSpace, size),
    };
  }
}
