import { add, type Point } from '../../app/geometry/vector';
import { areaRule, type AreaRule } from '../mesh/area-rule';
import type { Mesh } from '../mesh/mesh';
import { shapesOf } from '../mesh/shape';
import { HIGHEST_EXACT_DEGREE, Side, type SidePoint, type SideSample } from '../mesh/side';
import type { BodyLoad } from '../../app/physics/description';
import type { Loading } from './loading';

export interface SideLoad {
  /** Its polynomial degree, if the side is straight. */
  degree: number;
  samples: (SideSample & { force: Point })[];
}

export interface ElementLoad {
  degree: number;
  rule: AreaRule;
  /** x and y of the force per area at each point of the rule. */
  forces: Float64Array;
}

/** A body force of unknown form is sampled in panels no larger than this share of the part. */
const BODY_PANEL = 1 / 40;

/** A loading's forces at quadrature points. Both models read the same points, and so carry the same load. */
export class MeshLoading {
  readonly sides = new Map<number, SideLoad>();
  private readonly bodyLoads: BodyLoad[][];

  /** `degree` is the highest of the polynomials that the forces will be multiplied by. */
  constructor(
    readonly mesh: Mesh,
    readonly loading: Loading,
    private readonly degree: number,
  ) {
    this.bodyLoads = mesh.part.faces.map((_, face) => loading.bodyLoads.filter((load) => load.face === face));
    for (const edge of new Set(loading.edgeLoads.map((load) => load.edge))) {
      const loads = loading.edgeLoads.filter((load) => load.edge === edge);
      const dataDegree = Math.max(...loads.map((load) => load.degree));
      const force = ({ at, tangent }: SidePoint): Point =>
        loads.reduce<Point>((sum, load) => add(sum, load.force(at, tangent)), [0, 0]);
      for (const side of mesh.edgeSides[edge]) {
        const samples = new Side(mesh, side).samplesFor(degree, dataDegree, force);
        this.sides.set(side, {
          degree: dataDegree,
          samples: samples.map((sample) => ({ ...sample, force: force(sample) })),
        });
      }
    }
  }

  /** Computed on each call, since keeping it for every element would outweigh the solution. */
  element(element: number): ElementLoad | undefined {
    const loads = this.bodyLoads[this.mesh.faces[element]];
    if (!loads.length) return undefined;
    const shape = shapesOf(this.mesh)[element];
    const degree = Math.max(...loads.map((load) => load.degree));
    const rule =
      degree <= HIGHEST_EXACT_DEGREE
        ? areaRule(shape, Math.max(this.degree, degree))
        : areaRule(
            shape,
            this.degree + 2,
            Math.ceil(Math.min(6, this.mesh.diameter(element) / (BODY_PANEL * this.mesh.part.size))),
          );
    const forces = new Float64Array(2 * rule.count);
    for (let point = 0; point < rule.count; point++) {
      const at = shape.position(rule.xi[point], rule.eta[point]);
      for (const load of loads) {
        const [x, y] = load.force(at);
        forces[2 * point] += x;
        forces[2 * point + 1] += y;
      }
    }
    return { degree, rule, forces };
  }

  /** Visits every force, already multiplied by the length or area that it acts on. */
  forEachForce(visit: (face: number, at: Point, force: Point) => void): void {
    const { mesh } = this;
    for (const [side, { samples }] of this.sides) {
      const face = mesh.faces[mesh.elementsAt(side)[0]];
      for (const { at, force, weight, speed } of samples)
        visit(face, at, [force[0] * weight * speed, force[1] * weight * speed]);
    }
    shapesOf(mesh).forEach((shape, element) => {
      const load = this.element(element);
      load?.rule.weight.forEach((weight, point) => {
        const { rule, forces } = load;
        const area = weight * shape.det;
        visit(mesh.faces[element], shape.position(rule.xi[point], rule.eta[point]), [
          area * forces[2 * point],
          area * forces[2 * point + 1],
        ]);
      });
    });
  }
}
