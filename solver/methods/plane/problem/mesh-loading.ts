import { faceAt } from '../../../../app/geometry/part';
import { add, type Point } from '../../../../app/geometry/vector';
import type { BodyLoad } from '../../../../app/model/load-description';
import { areaRule, type AreaRule } from '../../../fem/quadrature';
import { mappingsOf } from '../../../mesh/element-mapping';
import type { Mesh } from '../../../mesh/mesh';
import { HIGHEST_EXACT_DEGREE, Side, type SidePoint, type SideSample } from '../../../mesh/side';
import { temperatureRiseOf, type PlaneLoading } from './loading';
import { stressDegree, type PlaneProblem } from './setup';

export interface SideLoad {
  /** The polynomial degree of the load along a straight side. */
  degree: number;
  samples: (SideSample & { force: Point })[];
}

export interface ElementLoad {
  degree: number;
  rule: AreaRule;
  /** The x and y components of the force per area at each quadrature point. */
  forces: Float64Array;
}

/**
 * A body force or a temperature that is not a polynomial is integrated over panels (quadrature subintervals) no larger
 * than this fraction of the part's size, so that a coarse mesh does not miss a narrow feature of it.
 */
const PANEL_FRACTION = 1 / 40;
/**
 * The maximum number of panels along a side of an element. The cost of the quadrature grows with the square of this
 * number.
 */
const MAX_PANELS = 6;

/**
 * A loading evaluated at the quadrature points of a mesh. Both models use the same points, and so they carry exactly
 * the same load.
 */
export class MeshLoading {
  readonly sides = new Map<number, SideLoad>();
  private readonly bodyLoads: BodyLoad[][];

  /** The highest degree of the shape functions that the forces are integrated against. */
  private readonly degree: number;
  private readonly stressDegree: number;

  constructor(
    readonly mesh: Mesh,
    private readonly setup: PlaneProblem,
    readonly loading: PlaneLoading,
  ) {
    const degree = setup.degree + 1;
    this.degree = degree;
    this.stressDegree = stressDegree(setup);
    this.bodyLoads = mesh.part.faces.map((_, face) => loading.bodyLoads.filter((load) => load.face === face));
    for (const edge of new Set(loading.edgeLoads.map((load) => load.edge))) {
      const loads = loading.edgeLoads.filter((load) => load.edge === edge);
      const dataDegree = Math.max(...loads.map((load) => load.degree));
      const force = (point: SidePoint): Point => this.forceAt(edge, point);
      for (const side of mesh.edgeSides[edge]) {
        const samples = new Side(mesh, side).samplesFor(degree, dataDegree, force);
        this.sides.set(side, {
          degree: dataDegree,
          samples: samples.map((sample) => ({ ...sample, force: force(sample) })),
        });
      }
    }
  }

  /** The applied force per length at a point of an edge. */
  forceAt(edge: number, { at, tangent }: Pick<SidePoint, 'at' | 'tangent'>): Point {
    return this.loading.edgeLoads.reduce<Point>(
      (sum, load) => (load.edge === edge ? add(sum, load.force(at, tangent)) : sum),
      [0, 0],
    );
  }

  temperatureRiseAt(face: number, at: Point): number {
    return temperatureRiseOf(this.loading, face, at);
  }

  private ruleFor(element: number, degree: number): AreaRule {
    const mapping = mappingsOf(this.mesh)[element];
    if (degree <= HIGHEST_EXACT_DEGREE) return areaRule(mapping, degree);
    return areaRule(
      mapping,
      this.degree + 2,
      Math.ceil(Math.min(MAX_PANELS, this.mesh.diameter(element) / (PANEL_FRACTION * this.mesh.part.size))),
    );
  }

  /** The quadrature rule for the energy of an element. */
  energyRule(element: number): AreaRule {
    return this.ruleFor(element, this.stressDegree);
  }

  /**
   * The three components of the initial strain, thermal strain included, at each point of the energy rule. Returns
   * undefined if the element has no initial strain.
   */
  initialStrains(element: number): Float64Array | undefined {
    const face = this.mesh.faces[element];
    const uniform = this.loading.strains.get(face);
    if (!uniform && !this.loading.temperatureChanges.some((change) => change.face === face)) return undefined;
    const { count, xi, eta } = this.energyRule(element);
    const { expansion } = this.setup.elasticity[face];
    const strains = new Float64Array(3 * count);
    for (let point = 0; point < count; point++) {
      const rise = this.temperatureRiseAt(face, mappingsOf(this.mesh)[element].position(xi[point], eta[point]));
      for (let i = 0; i < 3; i++) strains[3 * point + i] = rise * expansion[i] + (uniform?.[i] ?? 0);
    }
    return strains;
  }

  /**
   * The body force on an element, or undefined if it has none. It is computed on each call, because storing it for
   * every element would take more memory than the solution does.
   */
  element(element: number): ElementLoad | undefined {
    const loads = this.bodyLoads[this.mesh.faces[element]].filter((load) => this.mesh.covers(load, element));
    if (!loads.length) return undefined;
    const mapping = mappingsOf(this.mesh)[element];
    const degree = Math.max(...loads.map((load) => load.degree));
    const rule = this.ruleFor(element, Math.max(this.degree, degree));
    const forces = new Float64Array(2 * rule.count);
    for (let point = 0; point < rule.count; point++) {
      const at = mapping.position(rule.xi[point], rule.eta[point]);
      for (const load of loads) {
        const [x, y] = load.force(at);
        forces[2 * point] += x;
        forces[2 * point + 1] += y;
      }
    }
    return { degree, rule, forces };
  }

  /** Visits every point force, and the force at every quadrature point multiplied by its length or area. */
  forEachForce(visit: (face: number, at: Point, force: Point) => void): void {
    const { mesh } = this;
    for (const { vertex, force } of this.loading.pointLoads)
      visit(faceAt(mesh.part, vertex), mesh.point(vertex), force);
    for (const [side, { samples }] of this.sides) {
      const face = mesh.faces[mesh.elementsAt(side)[0]];
      for (const { at, force, weight, speed } of samples)
        visit(face, at, [force[0] * weight * speed, force[1] * weight * speed]);
    }
    mappingsOf(mesh).forEach((mapping, element) => {
      const load = this.element(element);
      load?.rule.weight.forEach((weight, point) => {
        const { rule, forces } = load;
        const area = weight * mapping.det;
        visit(mesh.faces[element], mapping.position(rule.xi[point], rule.eta[point]), [
          area * forces[2 * point],
          area * forces[2 * point + 1],
        ]);
      });
    });
  }
}
