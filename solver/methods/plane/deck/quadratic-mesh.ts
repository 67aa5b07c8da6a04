// Converts a mesh to six-node triangles, and the loads and boundary conditions to values at their nodes.
import { add, leftNormal, scale, type Point } from '../../../../app/geometry/vector';
import { areaRule } from '../../../fem/quadrature';
import { sideRule } from '../../../fem/side-quadrature';
import { Constraints } from '../../../linalg/constraints';
import { SLIGHT_KINK } from '../../../mesh/corners';
import { mappingsOf } from '../../../mesh/element-mapping';
import type { Mesh } from '../../../mesh/mesh';
import { Side, type SidePoint } from '../../../mesh/side';
import type { DirichletCondition } from '../problem/boundary-conditions';
import type { PlaneProblem } from '../problem/setup';

/**
 * A point support prevents a free rigid-body motion only if that motion moves the supported point by more than this
 * value. A smaller displacement is rounding error.
 */
const MOTION_TOLERANCE = 1e-8;

/** The quadratic shape functions of a side's first end, middle and last end. */
const sideShapeFunctions = (s: number): number[] => [(s * (s - 1)) / 2, 1 - s * s, (s * (s + 1)) / 2];

export interface GroundedSpring {
  node: number;
  direction: Point;
  stiffness: number;
}

export class QuadraticMesh {
  readonly positions: Point[] = [];
  readonly faces: number[] = [];
  /** The nodes of each element: three at the corners, then three at the middles of the sides. */
  readonly elements: number[][];
  private readonly corners: number[];

  /** Elements share a corner node only if they are connected through sides, so the two faces of a crack stay apart. */
  constructor(
    readonly mesh: Mesh,
    private readonly setup: PlaneProblem,
  ) {
    const addNode = (at: Point, element: number): number => {
      this.faces.push(mesh.faces[element]);
      this.positions.push(at);
      return this.positions.length - 1;
    };
    for (let side = 0; side < mesh.sideCount; side++)
      addNode(new Side(mesh, side).point(0).at, mesh.elementsAt(side)[0]);
    this.corners = Array<number>(mesh.triangles.length).fill(-1);
    mesh.triangles.forEach((point, seed) => {
      if (this.corners[seed] >= 0) return;
      const node = addNode(mesh.point(point), Math.floor(seed / 3));
      const fan = new Set([Math.floor(seed / 3)]);
      for (const element of fan) {
        const local = this.localOf(element, point);
        this.corners[3 * element + local] = node;
        for (const turn of [0, 2])
          for (const next of mesh.elementsAt(mesh.elementSides[3 * element + ((local + turn) % 3)])) fan.add(next);
      }
    });
    this.elements = Array.from(mesh.faces, (_, element) => [
      ...this.corners.slice(3 * element, 3 * element + 3),
      ...mesh.elementSides.subarray(3 * element, 3 * element + 3),
    ]);
  }

  private localOf(element: number, point: number): number {
    return this.mesh.triangles.subarray(3 * element, 3 * element + 3).indexOf(point);
  }

  ofVertex(vertex: number): number {
    return this.corners[this.mesh.triangles.indexOf(vertex)];
  }

  ofSide(side: number): number[] {
    const [element] = this.mesh.elementsAt(side);
    const [first, last] = [0, 1].map(
      (end) => this.corners[3 * element + this.localOf(element, this.mesh.sideEnds[2 * side + end])],
    );
    return [first, side, last];
  }

  /** Visits the three nodes of each side of an edge. Each node's share of the length follows from Simpson's rule. */
  private atNodes(edge: number, visit: (node: number, point: SidePoint, length: number) => void): void {
    for (const side of this.mesh.edgeSides[edge]) {
      const geometry = new Side(this.mesh, side);
      this.ofSide(side).forEach((node, i) =>
        visit(node, geometry.point(i - 1), (geometry.point(i - 1).speed * (i === 1 ? 4 : 1)) / 3),
      );
    }
  }

  /** Each node's share of the length of some edges. */
  lengths(edges: readonly number[]): Map<number, number> {
    const lengths = new Map<number, number>();
    for (const edge of edges)
      this.atNodes(edge, (node, _, length) => lengths.set(node, (lengths.get(node) ?? 0) + length));
    return lengths;
  }

  /** The consistent nodal forces of all loads. */
  forces(): Point[] {
    const { mesh } = this;
    const [{ edgeLoads, bodyLoads, pointLoads }] = this.setup.loadings;
    const forces = this.positions.map((): Point => [0, 0]);
    const distribute = (nodes: number[], shares: number[], force: Point): void =>
      nodes.forEach((node, i) => (forces[node] = add(forces[node], scale(force, shares[i]))));
    for (const { vertex, force } of pointLoads) distribute([this.ofVertex(vertex)], [1], force);
    for (const load of edgeLoads) {
      for (const side of mesh.edgeSides[load.edge]) {
        for (const { s, at, tangent, speed, weight } of sideRule(mesh, side, 2, [load]).samples)
          distribute(this.ofSide(side), sideShapeFunctions(s), scale(load.force(at, tangent), weight * speed));
      }
    }
    mappingsOf(mesh).forEach((mapping, element) => {
      for (const { force } of bodyLoads.filter(({ face }) => face === mesh.faces[element])) {
        const { xi, eta, weight } = areaRule(mapping, 3);
        weight.forEach((area, point) => {
          const [u, v] = mapping.unmap(xi[point], eta[point]);
          const areaCoordinates = [1 - u - v, u, v];
          const functions = [
            ...areaCoordinates.map((l) => l * (2 * l - 1)),
            ...areaCoordinates.map((l, i) => 4 * l * areaCoordinates[(i + 1) % 3]),
          ];
          distribute(
            this.elements[element],
            functions,
            scale(force(mapping.position(xi[point], eta[point])), area * mapping.det),
          );
        });
      }
    });
    return forces;
  }

  springs(): GroundedSpring[] {
    const found: GroundedSpring[] = [];
    this.setup.boundaryConditions.springs.forEach((springs, edge) => {
      for (const { stiffness } of springs) {
        this.atNodes(edge, (node, { tangent }, length) => {
          for (const [axis, direction] of [leftNormal(tangent), tangent].entries())
            if (stiffness[axis]) found.push({ node, direction, stiffness: stiffness[axis] * length });
        });
      }
    });
    return found;
  }

  /**
   * The Dirichlet conditions as constraints. The degrees of freedom are the x and y displacements of each node,
   * followed by one unknown for each tie (a displacement that several conditions share). Each rigid-body motion that
   * remains free is fixed at one node, and `pins` is the number of such motions.
   */
  constraints(): { constraints: Constraints; values: number[]; pins: number } {
    const { boundaryConditions, rigid, loadings } = this.setup;
    const firstTie = 2 * this.positions.length;
    const constraints = new Constraints(firstTie + boundaryConditions.tieCount);
    const values: number[] = [];
    const constrain = (
      condition: DirichletCondition,
      shares: Iterable<[number, number]>,
      direction: Point,
      at: Point,
    ): void => {
      const terms = [...shares].flatMap(([node, share]) =>
        direction.map((part, axis) => [2 * node + axis, share * part] as const),
      );
      constraints.add(
        condition.tie === undefined ? terms : [...terms, [firstTie + condition.tie, -1]],
        (dof) => dof >= firstTie,
        SLIGHT_KINK,
      );
      values.push(loadings[0].prescribed.get(condition)?.at(at, direction) ?? 0);
    };
    for (const condition of boundaryConditions.byEdge.flat())
      this.atNodes(condition.edge, (node, { at, tangent }) =>
        constrain(condition, [[node, 1]], condition.direction(tangent), at),
      );
    for (const condition of boundaryConditions.means) {
      const lengths = [...this.lengths(condition.edges)];
      const total = lengths.reduce((sum, [, length]) => sum + length, 0);
      constrain(
        condition,
        lengths.map(([node, length]) => [node, length / total]),
        condition.direction,
        [0, 0],
      );
    }
    for (const condition of boundaryConditions.joints)
      constrain(condition, [[this.ofVertex(condition.vertex), 1]], condition.direction, [0, 0]);
    const modes = rigid.free.map((motion) =>
      Float64Array.from([
        ...this.positions.flatMap((at, node) => rigid.displacement(motion, this.faces[node], at)),
        ...rigid.ties(motion),
      ]),
    );
    // A point support without a width carries no force, so it is written only if it stops a free rigid-body motion.
    for (const condition of boundaryConditions.unloadedPoints) {
      const node = this.ofVertex(condition.vertex);
      const component = (mode: Float64Array): number =>
        mode[2 * node] * condition.direction[0] + mode[2 * node + 1] * condition.direction[1];
      const stopped = modes.findIndex((mode) => Math.abs(component(mode)) > MOTION_TOLERANCE);
      if (stopped < 0) continue;
      const [removed] = modes.splice(stopped, 1);
      modes.forEach(
        (mode, i) =>
          (modes[i] = mode.map((value, dof) => value - (component(mode) / component(removed)) * removed[dof])),
      );
      constrain(condition, [[node, 1]], condition.direction, [0, 0]);
    }
    constraints.pin(modes, (dof) => dof < firstTie);
    return { constraints, values, pins: modes.length };
  }
}
