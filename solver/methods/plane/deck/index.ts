// Writes a static plane model as an input deck for CalculiX, with all its loads acting together. Apart from comments,
// the deck contains only numbers and generated names.
import { InputError } from '../../../../app/errors';
import { add, distance, scale } from '../../../../app/geometry/vector';
import { UNIT_SYSTEM_LABELS } from '../../../../app/units';
import type { Mesh } from '../../../mesh/mesh';
import { quarter } from '../../../mesh/refine';
import type { PlaneProblem } from '../problem/setup';
import { materialCards } from './materials';
import { QuadraticMesh } from './quadratic-mesh';

/**
 * The mesh is refined to at least this many elements, since quadratic elements need a far finer mesh than Bracket's.
 */
const MIN_ELEMENTS = 1500;
/** In plane stress, the part's size is at least this multiple of the thickness in the deck. See `thicknessFactor`. */
const MIN_SLENDERNESS = 200;
/** The length of a grounded spring, as a fraction of the part's size. It serves only to give the spring a direction. */
const SPRING_LENGTH = 0.01;
/** A smaller coefficient in a constraint equation is rounding error, and is left out. */
const NEGLIGIBLE_COEFFICIENT = 1e-12;
/** A node has one temperature, so the regions that meet there must agree to within these rounding errors. */
const TEMPERATURE_TOLERANCE = { relative: 1e-9, absolute: 1e-12 };
/** A comment is cut to this many characters, so that a long name cannot make a line too long for CalculiX. */
const MAX_COMMENT_LENGTH = 120;

/** CalculiX reads at most 20 characters of a number. */
const real = (value: number): string => value.toExponential(12);
const comment = (text: string): string => `** ${text.replace(/[^\x20-\x7e]/g, '?').slice(0, MAX_COMMENT_LENGTH)}`;

/**
 * The power of ten by which all thicknesses, springs and forces are multiplied. CalculiX expands plane stress elements
 * into solid ones, which are too stiff unless they are thin. So the deck describes a thin slice of the part.
 */
function thicknessFactor({ problem: { part, sections }, elasticity }: PlaneProblem): number {
  const thickest = sections.reduce((largest, { thickness }) => Math.max(largest, thickness), 0);
  return elasticity[0].isPlaneStrain
    ? 1
    : 10 ** Math.min(0, Math.floor(Math.log10(part.size / MIN_SLENDERNESS / thickest)));
}

class Deck {
  private readonly nodeLines: string[];
  private readonly cards: string[] = [];
  private readonly boundary: string[] = [];
  private readonly prints: string[] = [];
  private elementCount = 0;
  private readonly thicknessFactor: number;

  constructor(
    private readonly nodes: QuadraticMesh,
    private readonly setup: PlaneProblem,
  ) {
    this.thicknessFactor = thicknessFactor(setup);
    this.nodeLines = nodes.positions.map((at, node) => `${node + 1}, ${at.map(real).join(', ')}`);
  }

  /** Adds a node that is fixed, except for a prescribed displacement `along` x. Returns its number. */
  private groundNode(at: readonly number[], along = 0): number {
    const node = this.nodeLines.push(`${this.nodeLines.length + 1}, ${at.map(real).join(', ')}`);
    this.boundary.push(`${node}, 1, 1, ${along}`, `${node}, 2, 3`);
    return node;
  }

  private solids(): void {
    const { sections, part } = this.setup.problem;
    const type = this.setup.elasticity[0].isPlaneStrain ? 'CPE6' : 'CPS6';
    sections.forEach((section, face) => {
      const name = `REGION${face + 1}`;
      const { cards, hasOrientation } = materialCards(section, name);
      this.cards.push(
        comment(`Region "${part.faces[face].name}", of "${section.materialName}"`),
        `*ELEMENT, TYPE=${type}, ELSET=${name}`,
      );
      this.nodes.elements.forEach((elementNodes, element) => {
        if (this.nodes.mesh.faces[element] === face)
          this.cards.push([++this.elementCount, ...elementNodes.map((node) => node + 1)].join(', '));
      });
      this.cards.push(
        ...cards,
        `*SOLID SECTION, ELSET=${name}, MATERIAL=${name}${hasOrientation ? `, ORIENTATION=${name}` : ''}`,
        real(this.thicknessFactor * section.thickness),
      );
    });
  }

  /** Adds an axial spring between two nodes, which are given by their numbers in the deck, counted from 1. */
  private spring(from: number, to: number, stiffness: number): void {
    const name = `SPRING${++this.elementCount}`;
    this.cards.push(
      `*ELEMENT, TYPE=SPRINGA, ELSET=${name}`,
      `${this.elementCount}, ${from}, ${to}`,
      `*SPRING, ELSET=${name}`,
      '',
      real(this.thicknessFactor * stiffness),
    );
  }

  private springs(): void {
    const { nodes } = this;
    const { stiffeners, part } = this.setup.problem;
    for (const { node, direction, stiffness } of nodes.springs())
      this.spring(
        node + 1,
        this.groundNode(add(nodes.positions[node], scale(direction, SPRING_LENGTH * part.size))),
        stiffness,
      );
    for (const { edges, area, material } of stiffeners) {
      for (const [first, middle, last] of edges
        .flatMap((edge) => nodes.mesh.edgeSides[edge])
        .map((side) => nodes.ofSide(side))) {
        for (const end of [first, last])
          this.spring(
            end + 1,
            middle + 1,
            ((material.E ?? material.E1 ?? 0) * area) / distance(nodes.positions[end], nodes.positions[middle]),
          );
      }
    }
  }

  private supports(): void {
    const { constraints, values, pins } = this.nodes.constraints();
    const { vector } = constraints.particular(values);
    const dofOf = (dof: number): string => `${(dof >> 1) + 1}, ${(dof & 1) + 1}`;
    let unitNode: number | undefined;
    if (pins)
      this.cards.push(
        comment('Rigid motions are pinned, so displacements may differ from those of Bracket by such a motion.'),
      );
    for (const [slave, masters] of constraints.slaves()) {
      if (slave >= 2 * this.nodes.positions.length) continue;
      const terms = [...masters]
        .filter(([, coefficient]) => Math.abs(coefficient) > NEGLIGIBLE_COEFFICIENT)
        .map(([dof, coefficient]) => `${dofOf(dof)}, ${real(-coefficient)}`);
      if (!terms.length) {
        this.boundary.push(`${dofOf(slave)}, ${(slave & 1) + 1}, ${real(vector[slave])}`);
        continue;
      }
      // An *EQUATION has no constant term, so the constant multiplies a node that is displaced by 1.
      if (vector[slave]) {
        unitNode ??= this.groundNode([0, 0], 1);
        terms.push(`${unitNode}, 1, ${real(-vector[slave])}`);
      }
      this.cards.push('*EQUATION', `${terms.length + 1}`, `${dofOf(slave)}, 1.`, ...terms);
    }
  }

  private probeSets(): void {
    for (const probe of this.setup.problem.probes) {
      if (probe.type !== 'mean' || probe.field.derivative || !probe.target.edges.length) continue;
      const name = `PROBE${this.prints.length / 2 + 1}`;
      const probeNodes = [...this.nodes.lengths(probe.target.edges).keys()];
      this.cards.push(
        comment(`The nodes of probe "${probe.name}"`),
        `*NSET, NSET=${name}`,
        ...probeNodes.map((node) => `${node + 1},`),
      );
      this.prints.push(`*NODE PRINT, NSET=${name}`, 'U');
    }
  }

  private temperatures(): string[] {
    const { nodes } = this;
    const [{ temperatureChanges }] = this.setup.loadings;
    const rises = new Map<number, number>();
    nodes.elements.forEach((elementNodes, element) => {
      for (const node of temperatureChanges.length ? elementNodes : []) {
        const rise = temperatureChanges.reduce(
          (sum, change) => sum + (change.face === nodes.mesh.faces[element] ? change.rise(nodes.positions[node]) : 0),
          0,
        );
        if (
          Math.abs((rises.get(node) ?? rise) - rise) >
          TEMPERATURE_TOLERANCE.relative * Math.abs(rise) + TEMPERATURE_TOLERANCE.absolute
        )
          refuse('a temperature that jumps between regions');
        rises.set(node, rise);
      }
    });
    return [...rises].map(([node, rise]) => `${node + 1}, ${real(rise)}`);
  }

  text(): string {
    const { model } = this.setup.problem;
    this.solids();
    this.springs();
    this.supports();
    this.probeSets();
    const forces = this.nodes
      .forces()
      .flatMap((force, node) =>
        force.flatMap((part, axis) => (part ? [`${node + 1}, ${axis + 1}, ${real(this.thicknessFactor * part)}`] : [])),
      );
    const rises = this.temperatures();
    const ifAny = (head: string, lines: string[]): string[] => (lines.length ? [head, ...lines] : []);
    return [
      comment(`"${model.title ?? 'Untitled'}", written by Bracket. Units: ${UNIT_SYSTEM_LABELS[model.units]}.`),
      this.thicknessFactor < 1
        ? comment(
            `Thicknesses, springs and forces are all multiplied by ${this.thicknessFactor}. Displacements and stresses are unchanged.`,
          )
        : [],
      ['*NODE, NSET=NALL', this.nodeLines, this.cards],
      rises.length ? ['*INITIAL CONDITIONS, TYPE=TEMPERATURE', 'NALL, 0.'] : [],
      ['*STEP', '*STATIC', ifAny('*BOUNDARY', this.boundary), ifAny('*CLOAD', forces), ifAny('*TEMPERATURE', rises)],
      [this.prints, '*NODE FILE', 'U', '*EL FILE', 'S', '*END STEP', ''],
    ]
      .flat(2)
      .join('\n');
  }
}

function refuse(what: string): never {
  throw new InputError(
    `A CalculiX deck cannot hold ${what}; remove that from a copy of the model, and export the copy.`,
  );
}

export function deckOf(setup: PlaneProblem, lastMesh: Mesh): string {
  const { problem } = setup;
  if (setup.boundaryConditions.elasticInterfaces.size) refuse('an elastic interface');
  if (problem.stiffeners.length && setup.loadings[0].temperatureChanges.length) refuse('stiffeners with a temperature');
  let mesh = lastMesh;
  while (mesh.elementCount < MIN_ELEMENTS) mesh = quarter(mesh);
  return new Deck(new QuadraticMesh(mesh, setup), setup).text();
}
