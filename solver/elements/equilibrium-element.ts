// The hybrid equilibrium element of a theory (Fraeijs de Veubeke and Sander 1968). With H = ∫ σ·C σ over its stresses
// and G their forces on its corners, sides and interior,  K = G H⁻¹ Gᵀ.
import { legendre } from '../polynomials/legendre';
import { addScaled } from '../linalg/dense';
import { solveDense, stacked, times, transposed } from '../linalg/small';
import { areaRule, type AreaRule } from '../fem/quadrature';
import { locationOnSide } from '../mesh/locate';
import type { Mesh } from '../mesh/mesh';
import { REFERENCE_CORNERS, mappingsOf, type ElementMapping } from '../mesh/element-mapping';
import { Side } from '../mesh/side';
import {
  coefficientsOf,
  levelOf,
  RigidPart,
  sideMoments,
  sideSize,
  traceStart,
  type Element,
  type Family,
  type Layout,
} from './element';
import { offsetIn } from './offsets';
import { Polynomials, scaledRow, type Place } from './polynomials';
import { valueOf, type Jets, type Theory } from './theory';

export class EquilibriumFamily implements Family {
  readonly layout: Layout;
  /** The interior's unknowns are the weights of these. */
  readonly main: Polynomials;
  private readonly size: number;
  private readonly toMain: Float64Array;

  constructor(private readonly theory: Theory) {
    const main = (this.main = Polynomials.complete([theory.loadDegree]));
    this.layout = {
      nodal: theory.cornerForce ? theory.nodal.slice(0, 1) : [],
      counts: theory.traces.map(({ degree }) => degree + 1),
      interior: main.size,
    };
    const size = (this.size = levelOf(this.layout).length + main.size);
    this.toMain = new Float64Array(main.size * size);
    for (let i = 0; i < main.size; i++) this.toMain[i * size + size - main.size + i] = 1;
  }

  /** The interior's unknowns for a function, given at the points of `ruleOn`. */
  projected(mapping: ElementMapping, values: Float64Array): Float64Array {
    const moments = this.main.moments(mapping, this.ruleOn(mapping), values);
    return mapping.curved
      ? solveDense(this.main.products(mapping, [1]), this.main.size, moments)
      : moments.map((moment) => (2 * moment) / mapping.det);
  }

  ruleOn(mapping: ElementMapping): AreaRule {
    return areaRule(mapping, this.theory.displacements.basis.degree);
  }

  private forces(mesh: Mesh, index: number, space: Polynomials): Float64Array[] {
    const { traces, cornerForce, load, degree } = this.theory;
    const mapping = mappingsOf(mesh)[index];
    const corners = Array.from({ length: 3 * this.layout.nodal.length }, () => new Float64Array(space.size));
    const sides = [0, 1, 2].flatMap((local) => {
      const side = mesh.elementSides[3 * index + local];
      const geometry = new Side(mesh, side);
      const sign = mesh.isForward(index, local) ? 1 : -1;
      for (const end of cornerForce ? [0, 1] : []) {
        const s = sign * (2 * end - 1);
        const force = space.evaluate(
          mapping,
          locationOnSide(mesh, index, side, s),
          cornerForce?.(geometry.point(s).tangent) ?? [],
        );
        addScaled(corners[(local + end) % 3], 0, 1 - 2 * end, force, 0, space.size);
      }
      const samples = geometry.samples(Math.max(degree, space.basis.degree));
      return traces.flatMap((trace) =>
        sideMoments({ mesh, index, mapping, side }, space, samples, trace.degree + 1, ({ tangent, curvature, speed }) =>
          scaledRow(trace.traction(tangent, curvature), sign * speed),
        ),
      );
    });
    const inside = this.main.products(mapping, [1], space.apply(mapping, [load]));
    return [
      ...corners,
      ...sides,
      ...Array.from({ length: this.main.size }, (_, i) => inside.subarray(i * space.size, (i + 1) * space.size)),
    ];
  }

  private motion(mesh: Mesh, index: number, aboutOrigin: Jets): Float64Array {
    const mapping = mappingsOf(mesh)[index];
    const jets = (place: Place): number[] => aboutOrigin(offsetIn(mapping, place));
    const { xi, eta } = this.ruleOn(mapping);
    const [level, byX = 0, byY = 0] = aboutOrigin([0, 0]);
    const byXi = byX * mapping.xXi + byY * mapping.yXi;
    const byEta = byX * mapping.xEta + byY * mapping.yEta;
    return Float64Array.from([
      ...REFERENCE_CORNERS.flatMap(([xi, eta], cell) =>
        this.layout.nodal.map((row) => valueOf(row, jets({ cell, xi, eta }))),
      ),
      ...[0, 1, 2].flatMap((local) => {
        const side = mesh.elementSides[3 * index + local];
        const samples = new Side(mesh, side).samples(this.theory.degree);
        return this.theory.traces.flatMap((trace) =>
          coefficientsOf(samples, trace.degree + 1, ({ s, tangent }) =>
            valueOf(trace.of(tangent), jets(locationOnSide(mesh, index, side, s))),
          ),
        );
      }),
      ...this.projected(
        mapping,
        xi.map((value, point) => level + byXi * value + byEta * eta[point]),
      ),
    ]);
  }

  element(mesh: Mesh, index: number): Element {
    const { theory, layout, size, main, toMain } = this;
    const mapping = mappingsOf(mesh)[index];
    const space = theory.stresses(mapping);
    const level = Float64Array.from([...levelOf(layout), ...toMain.subarray(size - main.size, size)]);
    const firstOf = (local: number): number => 3 * layout.nodal.length + local * sideSize(layout);
    const rigid = new RigidPart(
      [level, ...theory.rigid.slice(1).map((jets) => this.motion(mesh, index, jets))],
      theory.rigid.map((_, i) => (layout.nodal.length ? i : firstOf(i))),
    );
    const forces = this.forces(mesh, index, space);
    // A curved side cannot follow a tilt exactly. The little that this leaves out of balance goes to the anchors.
    const leftOver = rigid.motions.map((motion) => times(motion, stacked(forces), size));
    rigid.anchors.forEach((anchor, i) =>
      leftOver.forEach((work, mode) =>
        addScaled(forces[anchor], 0, -rigid.fit[mode * leftOver.length + i], work, 0, space.size),
      ),
    );
    const connection = stacked(forces);
    const flexibility = space
      .apply(mapping, theory.stress)
      .products(mapping, theory.laws[mesh.faces[index]].compliance);
    const toSpace = solveDense(flexibility, space.size, transposed(connection, size));
    return {
      stiffness: times(connection, toSpace, space.size),
      space,
      toSpace,
      main,
      toMain,
      rigid,
      traceFunctions(side, trace, { s }) {
        const values = new Float64Array(size);
        values.set(
          legendre(layout.counts[trace] - 1, s),
          firstOf(mesh.localSide(index, side)) + traceStart(layout, trace),
        );
        return values;
      },
    };
  }
}
