// Either of the two models on one mesh.
import { dot, type Point } from '../../app/geometry/vector';
import type { Discretisation, RightHandSide } from '../fem/discretisation';
import { areaRule, type AreaRule } from '../fem/quadrature';
import { multiplyBlocks } from '../linalg/blocks';
import { addTerm, Constraints } from '../linalg/constraints';
import { addScaled } from '../linalg/dense';
import type { Dissection } from '../linalg/dissection';
import { congruent, times } from '../linalg/small';
import type { BlockGroup } from '../linalg/system';
import { mappingsOf, type ElementMapping } from '../mesh/element-mapping';
import type { Mesh } from '../mesh/mesh';
import { Side, type SidePoint, type SideSample } from '../mesh/side';
import { dissectionOf, fanAt } from '../mesh/topology';
import { DirichletConstraints } from './boundary-conditions';
import { Datums, type ElementMap, type Slot, type Sparse } from './datums';
import type { Element, Family } from './element';
import { Numbering } from './numbering';
import { vectorBetween } from './offsets';
import { DX, DY, VALUE } from './polynomials';
import {
  ambientOf,
  jetsOfMotion,
  type FreeMotion,
  type RobinCondition,
  type ScalarLoading,
  type ScalarProblem,
} from './setup';
import type { Jets } from './theory';

export interface LinkedSide extends RobinCondition {
  side: number;
  samples: SideSample[];
}

/** A function that is no polynomial is integrated in this many panels each way. */
const PANELS = 2;
const HIGHEST_AREA_DEGREE = 14;

export const ruleFor = (mapping: ElementMapping, own: number, data: number): AreaRule =>
  data > HIGHEST_AREA_DEGREE ? areaRule(mapping, own + 2, PANELS) : areaRule(mapping, Math.max(own, data));

export const placesOf = (mapping: ElementMapping, { xi, eta }: AreaRule): Point[] =>
  Array.from(xi, (value, i) => mapping.position(value, eta[i]));

export const blocksOf = (blocks: { host: number; dofs: Int32Array; matrix: Float64Array }[]): BlockGroup => ({
  count: blocks.length,
  host: (block) => blocks[block].host,
  dofs: (block) => blocks[block].dofs,
  matrix: (block) => blocks[block].matrix,
});

export class ScalarDiscretisation implements Discretisation<ScalarLoading> {
  readonly numbering: Numbering;
  readonly dirichlet: DirichletConstraints;
  readonly elements: Element[];
  readonly datums: Datums;
  readonly linked: LinkedSide[];
  /** Of the elements, and of the links. */
  readonly stiffness: [BlockGroup, BlockGroup];
  private readonly dofs: Int32Array[];
  private readonly maps: Record<'whole' | 'straining', ElementMap>[];

  constructor(
    readonly mesh: Mesh,
    readonly setup: ScalarProblem,
    readonly family: Family,
  ) {
    this.numbering = new Numbering(mesh, family.layout, setup.theory);
    this.dirichlet = new DirichletConstraints(mesh, setup, family.layout, this.numbering);
    this.elements = Array.from(mesh.faces, (_, index) => family.element(mesh, index));
    this.dofs = this.elements.map((_, index) => this.numbering.ofElement(index));
    this.datums = new Datums(this.elements, this.dofs);
    if (setup.theory.hasDatums) this.datums.choose(mesh, (dof) => !this.dirichlet.constraints.isFree(dof));
    this.maps = this.elements.map((_, index) => this.datums.mapsOf(index));
    this.linked = setup.links.flatMap((link) => {
      const level = ambientOf(setup.problem, link);
      return mesh.edgeSides[link.edge].map((side) => ({
        ...link,
        side,
        samples: new Side(mesh, side).samplesFor(this.degree, level?.degree ?? 0, ({ at }) => [level?.at(...at) ?? 0]),
      }));
    });
    this.stiffness = [
      blocksOf(this.elements.map(({ stiffness }, host) => ({ host, ...this.maps[host].straining.block(stiffness) }))),
      blocksOf(this.linked.map((link) => this.linkBlock(link))),
    ];
  }

  get constraints(): Constraints {
    return this.dirichlet.constraints;
  }

  get dissection(): Dissection {
    return dissectionOf(this.mesh);
  }

  private get degree(): number {
    return this.setup.theory.displacements.basis.degree;
  }

  /** An element's own unknowns. */
  local(element: number, values: Float64Array): Float64Array {
    return this.maps[element].whole.gather(values);
  }

  /** The same less their rigid motion. */
  deformation(element: number, values: Float64Array): Float64Array {
    return this.elements[element].rigid.removedFrom(this.maps[element].straining.gather(values));
  }

  /** A trace at a point of a side, as its first element has it. */
  traceAt(side: number, trace: number, point: SidePoint): Sparse {
    const [element] = this.mesh.elementsAt(side);
    return this.maps[element].whole.scatter(this.elements[element].traceFunctions(side, trace, point));
  }

  /** The main field on a linked side, less that on its twin if it is a contact. */
  stretchAt({ side, isContact }: LinkedSide, point: SidePoint): Sparse {
    const twin = isContact ? this.mesh.twinOf(side) : undefined;
    if (twin === undefined) return this.traceAt(side, 0, point);
    const terms = new Map<number, number>();
    [side, twin].forEach((each, hand) => {
      const { dofs, weights } = this.traceAt(each, 0, point);
      dofs.forEach((dof, i) => addTerm(terms, dof, hand ? -weights[i] : weights[i]));
    });
    return { dofs: Int32Array.from(terms.keys()), weights: Float64Array.from(terms.values()) };
  }

  private linkBlock(link: LinkedSide): Parameters<typeof blocksOf>[0][number] {
    const stretches = link.samples.map((sample) => this.stretchAt(link, sample));
    const [{ dofs }] = stretches;
    const matrix = new Float64Array(dofs.length ** 2);
    stretches.forEach(({ weights }, i) => {
      const scale = link.conductance * link.samples[i].weight * link.samples[i].speed;
      weights.forEach((weight, row) => addScaled(matrix, row * dofs.length, scale * weight, weights, 0, dofs.length));
    });
    return { host: this.mesh.elementsAt(link.side)[0], dofs, matrix };
  }

  /** Adds the forces of a density, given at the points of a rule. */
  addDensity(index: number, rule: AreaRule, density: ArrayLike<number>, forces: Float64Array): void {
    const { main, toMain } = this.elements[index];
    const weights = times(main.moments(mappingsOf(this.mesh)[index], rule, density), toMain, main.size);
    spread(this.maps[index].whole.scatter(weights), 1, forces);
  }

  sourceForces({ areas, lines, points }: ScalarLoading): Float64Array {
    const { mesh, degree } = this;
    const forces = new Float64Array(this.numbering.count);
    mappingsOf(mesh).forEach((mapping, index) => {
      for (const area of areas.filter((each) => mesh.covers(each, index))) {
        const rule = ruleFor(mapping, degree, area.degree);
        this.addDensity(index, rule, placesOf(mapping, rule).map(area.density), forces);
      }
    });
    for (const { edge, trace, degree: dataDegree, density } of lines)
      for (const side of mesh.edgeSides[edge])
        for (const sample of new Side(mesh, side).samplesFor(degree, dataDegree, ({ at }) => [density(at)]))
          spread(this.traceAt(side, trace, sample), sample.weight * sample.speed * density(sample.at), forces);
    for (const { vertex, amount } of points)
      for (const dof of this.datums.chainOf(this.numbering.ofFan(fanAt(mesh, vertex)))) forces[dof] += amount;
    return forces;
  }

  /** Those of the sources and of the baths together. */
  load(loading: ScalarLoading, sources = this.sourceForces(loading)): RightHandSide {
    const forces = sources.slice();
    for (const link of this.linked) {
      const level = link.isContact ? undefined : loading.levels.get(link.name);
      for (const sample of level ? link.samples : [])
        spread(
          this.stretchAt(link, sample),
          link.conductance * sample.weight * sample.speed * (level?.at(sample.at) ?? 0),
          forces,
        );
    }
    return { forces, prescribed: this.prescribed(loading) };
  }

  private prescribed(loading: ScalarLoading): Float64Array {
    const { datumOf, clustered } = this.datums;
    const { vector: absolute } = this.dirichlet.prescribed(loading);
    if (!datumOf.size || !loading.movements.size) return absolute;
    const values = absolute.slice();
    const holders = this.dirichlet.holders();
    for (const [dof, datum] of datumOf) if (holders.has(dof)) values[dof] -= absolute[datum];
    // Within one support that difference would lose its digits, and the rigid motion gives it directly.
    for (const [support, { jets }] of loading.movements) {
      const motion = this.rigidValues(() => jets);
      const holds = (dof: number): boolean => holders.get(dof)?.has(support) ?? false;
      for (const dof of clustered) if (holds(dof) && holds(datumOf.get(dof) ?? dof)) values[dof] = motion[dof];
    }
    return values;
  }

  /** What the elements and the links leave of these forces. */
  residual(forces: Float64Array, values: Float64Array): Float64Array {
    const [linking] = multiplyBlocks([this.stiffness[1]], values);
    const left = forces.map((force, dof) => force - linking[dof]);
    this.elements.forEach(({ stiffness }, index) => {
      const own = this.deformation(index, values);
      spread(this.maps[index].straining.scatter(times(own, stiffness, own.length)), -1, left);
    });
    return left;
  }

  /** Σ K_ii u_i², which rounding in the unknowns is a share of. */
  diagonalEnergy(values: Float64Array): number {
    let sum = 0;
    for (const group of this.stiffness) {
      for (let block = 0; block < group.count; block++) {
        const dofs = group.dofs(block);
        const matrix = group.matrix(block);
        for (let i = 0; i < dofs.length; i++) sum += Math.abs(matrix[i * (dofs.length + 1)]) * values[dofs[i]] ** 2;
      }
    }
    return sum;
  }

  /** The unknowns of a motion that is rigid on each face. */
  rigidValues(jetsOn: (face: number) => Jets): Float64Array {
    const { mesh, elements, datums } = this;
    const patterns = this.setup.theory.rigid.map((unit) => unit([0, 0]).slice(0, 3));
    const jets = mappingsOf(mesh).map(({ x0, y0 }, element) => jetsOn(mesh.faces[element])([x0, y0]));
    // Each element turns about its first corner.
    const tilts = elements.map(({ rigid: { motions } }, element) => {
      const own = new Float64Array(motions[0].length);
      for (let mode = 1; mode < patterns.length; mode++) {
        const amount = patterns[mode].reduce((sum, weight, i) => sum + weight * (jets[element][i] ?? 0), 0);
        addScaled(own, 0, amount, motions[mode], 0, own.length);
      }
      return own;
    });
    const heightOver = (datum: Slot, element: number): number => {
      const lever = vectorBetween(mesh, mesh.triangles[3 * datum.element], mesh.triangles[3 * element]);
      return dot([jets[element][DX], jets[element][DY]], lever) - tilts[datum.element][datum.local];
    };
    const values = new Float64Array(this.numbering.count);
    elements.forEach(({ rigid: { motions } }, element) =>
      this.dofs[element].forEach((dof, i) => {
        const datum = datums.slots.get(datums.datumOf.get(dof) ?? -1);
        values[dof] = tilts[element][i] + motions[0][i] * (datum ? heightOver(datum, element) : jets[element][VALUE]);
      }),
    );
    return values;
  }

  freeValues(motion: FreeMotion): Float64Array {
    return this.rigidValues((face) => jetsOfMotion(this.setup, motion[face]));
  }

  mass(): BlockGroup[] {
    const { mesh, setup } = this;
    const mass = this.elements.map(({ main, toMain }, host) => {
      const mapping = mappingsOf(mesh)[host];
      const products = main
        .apply(mapping, [[[0, VALUE, 1]]])
        .products(mapping, [setup.theory.laws[mesh.faces[host]].inertia()]);
      return { host, ...this.maps[host].whole.block(congruent(products, toMain, main.size)) };
    });
    return [blocksOf(mass)];
  }
}

function spread({ dofs, weights }: Sparse, factor: number, into: Float64Array): void {
  for (let i = 0; i < dofs.length; i++) into[dofs[i]] += factor * weights[i];
}

export const gathered = ({ dofs, weights }: Sparse, values: Float64Array): number =>
  weights.reduce((sum, weight, i) => sum + weight * values[dofs[i]], 0);
