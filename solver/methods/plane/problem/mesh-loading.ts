import { faceAt } from '../../../../app/geometry/part';
import { add, norm, type Point } from '../../../../app/geometry/vector';
import type { BodyLoad, EdgeLoad } from '../../../../app/model/load-description';
import { loadQuadrature, type LoadQuadrature } from '../../../fem/load-quadrature';
import { rulePositions, type AreaRule } from '../../../fem/quadrature';
import { HIGHEST_EXACT_DEGREE, sideRule } from '../../../fem/side-quadrature';
import { sumOf } from '../../../linalg/vectors';
import { CENTROID, mappingsOf } from '../../../mesh/element-mapping';
import { memoised, type Mesh } from '../../../mesh/mesh';
import type { SidePoint, SideSample } from '../../../mesh/side';
import { fittedTemperatures } from './fitted-temperatures';
import { temperatureRiseOf, type PlaneLoading } from './loading';
import { temperatureDegrees, type PlaneProblem } from './setup';

export interface SideLoad {
  loads: EdgeLoad[];
  samples: SideSample[];
  /** The force per length at each sample. */
  forces: Point[];
}

export interface ElementLoad {
  degree: number;
  rule: AreaRule;
  /** The x and y components of the force per area at each quadrature point. */
  forces: Float64Array;
}

/** The temperatures of all loads that are given by expressions, and the degree that the rule for the energy needs besides. */
const temperaturesOf = memoised((setup: PlaneProblem) => {
  const exactDegrees = temperatureDegrees(setup).filter((degree) => degree <= HIGHEST_EXACT_DEGREE);
  return {
    expressions: setup.loadings[0].temperatureChanges.filter(({ computed }) => !computed),
    lowestDegree: Math.max(setup.degree, ...exactDegrees),
  };
});

/**
 * A loading evaluated at the quadrature points of a mesh. Both models use the same points, and so they carry exactly
 * the same load.
 */
export class MeshLoading {
  readonly sides = new Map<number, SideLoad>();
  private readonly bodyLoads: BodyLoad[][];

  private readonly bodyRules: LoadQuadrature;
  private readonly energyRules: LoadQuadrature;
  private readonly unenclosedOnSide?: string;

  constructor(
    readonly mesh: Mesh,
    private readonly setup: PlaneProblem,
    readonly loading: PlaneLoading,
  ) {
    // This is the highest degree of the shape functions that the forces are integrated against.
    const degree = setup.degree + 1;
    this.bodyLoads = mesh.part.faces.map((_, face) => loading.bodyLoads.filter((load) => load.face === face));
    this.bodyRules = loadQuadrature(mesh, loading.bodyLoads, degree);
    const { expressions, lowestDegree } = temperaturesOf(setup);
    this.energyRules = loadQuadrature(mesh, expressions, lowestDegree);
    for (const edge of new Set(loading.edgeLoads.map((load) => load.edge))) {
      const loads = loading.edgeLoads.filter((load) => load.edge === edge);
      for (const side of mesh.edgeSides[edge]) {
        const { samples, unenclosed } = sideRule(mesh, side, degree, loads);
        this.unenclosedOnSide ??= unenclosed;
        this.sides.set(side, {
          loads,
          samples,
          forces: samples.map((sample) => this.forceAt(edge, sample)),
        });
      }
    }
  }

  /** A rough value of the magnitudes of all edge and body loads together, before any of them cancel each other. */
  grossForce(): number {
    const { mesh } = this;
    const onSides = [...this.sides.values()].flatMap(({ loads, samples }) =>
      loads.flatMap((load) =>
        samples.map(({ at, tangent, weight, speed }) => weight * speed * norm(load.force(at, tangent))),
      ),
    );
    const inElements = mappingsOf(mesh).flatMap((mapping, element) =>
      this.loading.bodyLoads
        .filter((load) => mesh.covers(load, element))
        .map((load) => mapping.area() * norm(load.force(mapping.position(CENTROID, CENTROID)))),
    );
    // A load may be unbounded at one of these points.
    return sumOf([...onSides, ...inElements].filter(Number.isFinite));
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

  /** The name of a load whose integrals are not certain to be accurate. */
  get unenclosed(): string | undefined {
    const hasTemperatures = this.loading.temperatureChanges.length > 0;
    return (
      this.unenclosedOnSide ?? this.bodyRules.unenclosed ?? (hasTemperatures ? this.energyRules.unenclosed : undefined)
    );
  }

  /**
   * The quadrature rule for the energy of an element. All loadings use the rule that the temperatures of all loads need,
   * so that the energy product of any two solutions can be integrated.
   */
  energyRule(element: number): AreaRule {
    return this.energyRules.rule(element);
  }

  /**
   * The three components of the initial strain, thermal strain included, at each point of the energy rule. Returns
   * undefined if the element has no initial strain.
   */
  initialStrains(element: number): Float64Array | undefined {
    const face = this.mesh.faces[element];
    const uniform = this.loading.strains.get(face);
    const rises = this.temperatureRises(element);
    if (!uniform && !rises) return undefined;
    const { expansion } = this.setup.elasticity[face];
    const strains = new Float64Array(3 * this.energyRule(element).count);
    for (let at = 0; at < strains.length; at += 3)
      for (let i = 0; i < 3; i++) strains[at + i] = (rises?.[at / 3] ?? 0) * expansion[i] + (uniform?.[i] ?? 0);
    return strains;
  }

  /** The rise in temperature at each point of the energy rule. Returns undefined if the element has none. */
  temperatureRises(element: number): Float64Array | undefined {
    const { mesh, setup } = this;
    const changes = this.loading.temperatureChanges.filter(({ face }) => face === mesh.faces[element]);
    if (!changes.length) return undefined;
    const rule = this.energyRule(element);
    const rises = new Float64Array(rule.count);
    for (const { computed, rise } of changes) {
      const values = computed
        ? fittedTemperatures(mesh, setup)
            .valuesOn(element, rule)
            .map((value) => computed.factor * value + computed.offset)
        : rulePositions(mappingsOf(mesh)[element], rule).map(rise);
      for (let point = 0; point < rule.count; point++) rises[point] += values[point];
    }
    return rises;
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
    const rule = this.bodyRules.rule(element);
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
    for (const [side, { samples, forces }] of this.sides) {
      const face = mesh.faces[mesh.elementsAt(side)[0]];
      samples.forEach(({ at, weight, speed }, i) =>
        visit(face, at, [forces[i][0] * weight * speed, forces[i][1] * weight * speed]),
      );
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
