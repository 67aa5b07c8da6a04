import { sideRule } from '../fem/side-quadrature';
import type { Mesh } from '../mesh/mesh';
import type { SidePoint } from '../mesh/side';
import { fansOf } from '../mesh/topology';
import { applyOperator } from '../fem/differential-operator';
import { dofsPerSide, traceStart, type DofLayout } from './element';
import type { PrescribedField } from './loading';
import { legendreCoefficients } from './side-integrals';
import type { Theory } from './theory';

/**
 * Numbers the degrees of freedom of one discretisation: first at the vertices, then on the sides, then in the
 * interiors.
 */
export class DofNumbering {
  readonly count: number;
  private readonly firstSide: number;
  private readonly firstInterior: number;

  constructor(
    private readonly mesh: Mesh,
    private readonly layout: DofLayout,
    private readonly theory: Theory,
  ) {
    this.firstSide = layout.vertexDofs.length * fansOf(mesh).fans.length;
    this.firstInterior = this.firstSide + dofsPerSide(layout) * mesh.sideCount;
    this.count = this.firstInterior + layout.interiorDofCount * mesh.elementCount;
  }

  /**
   * The first degree of freedom at a vertex. A fan is a group of connected elements around a vertex. A vertex on a
   * contact has one fan on each side of the contact.
   */
  ofFan(fan: number): number {
    return this.layout.vertexDofs.length * fan;
  }

  /** The first degree of freedom of a trace on a side. */
  ofTrace(side: number, trace: number): number {
    return this.firstSide + dofsPerSide(this.layout) * side + traceStart(this.layout, trace);
  }

  ofElement(element: number): Int32Array {
    const { mesh, layout } = this;
    const range = (first: number, length: number): number[] => Array.from({ length }, (_, i) => first + i);
    return Int32Array.from([
      ...[0, 1, 2].flatMap((corner) =>
        range(this.ofFan(fansOf(mesh).fanOfCorner[3 * element + corner]), layout.vertexDofs.length),
      ),
      ...[0, 1, 2].flatMap((local) =>
        range(this.ofTrace(mesh.elementSides[3 * element + local], 0), dofsPerSide(layout)),
      ),
      ...range(this.firstInterior + layout.interiorDofCount * element, layout.interiorDofCount),
    ]);
  }

  /** The values of the degrees of freedom of one trace on a side, for a prescribed field. */
  traceValues(side: number, trace: number, prescribed: PrescribedField): number[] {
    const value = ({ at, tangent }: SidePoint): number =>
      applyOperator(this.theory.traces[trace].operator(tangent), prescribed.field(at));
    const count = this.layout.traceDofCounts[trace];
    const { samples } = sideRule(this.mesh, side, count, [{ ...prescribed, name: '' }]);
    return legendreCoefficients(samples, count, value);
  }
}
