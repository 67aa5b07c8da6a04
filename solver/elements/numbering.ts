import type { Mesh } from '../mesh/mesh';
import { Side, type SidePoint } from '../mesh/side';
import { fansOf } from '../mesh/topology';
import { coefficientsOf, sideSize, traceStart, type Layout } from './element';
import { valueOf, type Jets, type Theory } from './theory';

/** The unknowns of a model: those of the vertices, then of the sides, then of the interiors. */
export class Numbering {
  readonly count: number;
  private readonly firstSide: number;
  private readonly firstInterior: number;

  constructor(
    private readonly mesh: Mesh,
    private readonly layout: Layout,
    private readonly theory: Theory,
  ) {
    this.firstSide = layout.nodal.length * fansOf(mesh).fans.length;
    this.firstInterior = this.firstSide + sideSize(layout) * mesh.sideCount;
    this.count = this.firstInterior + layout.interior * mesh.elementCount;
  }

  ofFan(fan: number): number {
    return this.layout.nodal.length * fan;
  }

  ofTrace(side: number, trace: number): number {
    return this.firstSide + sideSize(this.layout) * side + traceStart(this.layout, trace);
  }

  ofElement(element: number): Int32Array {
    const { mesh, layout } = this;
    const run = (first: number, length: number): number[] => Array.from({ length }, (_, i) => first + i);
    return Int32Array.from([
      ...[0, 1, 2].flatMap((corner) =>
        run(this.ofFan(fansOf(mesh).fanOfCorner[3 * element + corner]), layout.nodal.length),
      ),
      ...[0, 1, 2].flatMap((local) => run(this.ofTrace(mesh.elementSides[3 * element + local], 0), sideSize(layout))),
      ...run(this.firstInterior + layout.interior * element, layout.interior),
    ]);
  }

  /** A trace's unknowns on a side for some fields, whose polynomial degree is given. */
  traceValues(side: number, trace: number, { degree, jets }: { degree: number; jets: Jets }): number[] {
    const value = ({ at, tangent }: SidePoint): number => valueOf(this.theory.traces[trace].of(tangent), jets(at));
    const count = this.layout.counts[trace];
    return coefficientsOf(
      new Side(this.mesh, side).samplesFor(count, degree, (point) => [value(point)]),
      count,
      value,
    );
  }
}
