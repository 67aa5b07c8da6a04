// The fields of both models for one drive.
import type { Point } from '../../app/geometry/vector';
import type { Resultant } from '../../app/result/summary';
import type { Fields, StiffenerBar, Sample } from '../contracts/static';
import type { AreaRule } from '../fem/quadrature';
import { inner } from '../linalg/dense';
import { times } from '../linalg/small';
import { mappingsOf } from '../mesh/element-mapping';
import { locationOnSide, type MeshLocation } from '../mesh/locate';
import { memoised, type Mesh } from '../mesh/mesh';
import type { SideSample } from '../mesh/side';
import { gathered, type DiscreteModel, type LinkedSide } from './model';
import { both, familiesOf, type Both } from './models';
import { combinedRows, VALUE, type Polynomials, type Row } from './polynomials';
import type { ScalarLoading, ScalarProblem } from './setup';
import { supportMovements } from './support-movements';

/** Both solutions on one element. */
interface Local {
  /** In the equilibrium model's space. */
  balanced: Polynomials;
  displacements: Polynomials;
  stresses: Both<Polynomials>;
}

/** What is read at a point: the main field, and the stresses with their extras. */
interface Readable {
  main: Polynomials;
  /** What the equilibrium model's own main field adds, as far as it has one. */
  correction: Polynomials;
  results: Both<Polynomials>;
}

export const MAIN: Row[] = [[[0, VALUE, 1]]];

const denoised = (sum: number, magnitude: number): number => (Math.abs(sum) > 1e-10 * magnitude ? sum : 0);

const rigidValuesOf = memoised((model: DiscreteModel) =>
  model.setup.theory.rigid.map((jets) => model.rigidValues(() => jets)),
);

export class Pair implements Fields {
  readonly mesh: Mesh;
  readonly setup: ScalarProblem;
  readonly bars: StiffenerBar[] = [];
  private readonly locals: Local[] = [];
  private readonly readables: Readable[] = [];

  constructor(
    readonly models: Both<DiscreteModel>,
    readonly values: Both<Float64Array>,
    readonly loading: ScalarLoading,
  ) {
    this.mesh = models[0].mesh;
    this.setup = models[0].setup;
  }

  on(index: number): Local {
    if (this.locals[index]) return this.locals[index];
    const { stress, strain, laws } = this.setup.theory;
    const mapping = mappingsOf(this.mesh)[index];
    const { stiffness } = laws[this.mesh.faces[index]];
    const functionOf = (model: number, isWhole: boolean): Polynomials => {
      const { space, toSpace } = this.models[model].elements[index];
      const own = this.models[model][isWhole ? 'local' : 'deformation'](index, this.values[model]);
      return space.combined(times(toSpace, own, own.length));
    };
    const lawful = strain.map((_, i) => combinedRows(strain, stiffness.subarray(i * strain.length)));
    const balanced = functionOf(0, false);
    const stresses = [balanced.apply(mapping, stress), functionOf(1, false).apply(mapping, lawful)] as const;
    return (this.locals[index] = { balanced, displacements: functionOf(1, true), stresses });
  }

  private readable(index: number): Readable {
    if (this.readables[index]) return this.readables[index];
    const { theory } = this.setup;
    const [family] = familiesOf(theory);
    const mapping = mappingsOf(this.mesh)[index];
    const { displacements, stresses } = this.on(index);
    const main = displacements.apply(mapping, MAIN);
    const own = this.models[0].local(index, this.values[0]).subarray(-family.main.size);
    const correction = family.main.combined(
      family.projected(mapping, main.valuesOn(family.ruleOn(mapping))).map((weight, i) => own[i] - weight),
    );
    const rows = [...theory.stress.map((_, field): Row => [[field, VALUE, 1]]), ...theory.extras];
    return (this.readables[index] = { main, correction, results: both(stresses, (each) => each.apply(mapping, rows)) });
  }

  /** By the displacement model. */
  mainAt(location: MeshLocation): number {
    return this.on(location.element).displacements.valuesAt(location)[0];
  }

  sample(location: MeshLocation, out: Sample): void {
    const { main, correction, results } = this.readable(location.element);
    const { write } = this.setup.theory.laws[this.mesh.faces[location.element]];
    const [level] = main.valuesAt(location);
    write(level + correction.valuesAt(location)[0], results[0].valuesAt(location), 0, out.equilibrium, 0);
    write(level, results[1].valuesAt(location), 0, out.displacement, 0);
  }

  sampleAll(element: number, rule: AreaRule): Sample {
    const { main, correction, results } = this.readable(element);
    const { write } = this.setup.theory.laws[this.mesh.faces[element]];
    const { componentCount } = this.setup.problem.physics;
    const levels = main.valuesOn(rule);
    const corrections = correction.valuesOn(rule);
    const [equilibrium, displacement] = both(results, (own, model) => {
      const values = own.valuesOn(rule);
      const out = new Float64Array(componentCount * rule.count);
      levels.forEach((level, point) =>
        write(level + (model ? 0 : corrections[point]), values, point * own.fields, out, point * componentCount),
      );
      return out;
    });
    return { equilibrium, displacement };
  }

  sampleSide(element: number, side: number, s: number, out: Sample): void {
    this.sample(locationOnSide(this.mesh, element, side, s), out);
  }

  opening(): Point {
    return [0, 0];
  }

  /** What a link takes from its side, per length, by one model. */
  outflow(model: number, link: LinkedSide, sample: SideSample): number {
    const level = link.isContact ? 0 : (this.loading.levels.get(link.name)?.at(sample.at) ?? 0);
    return link.conductance * (gathered(this.models[model].stretchAt(link, sample), this.values[model]) - level);
  }

  /** The works of forces on the equilibrium model in each rigid motion. */
  worksOf(forces: Float64Array): number[] {
    return rigidValuesOf(this.models[0]).map((motion) =>
      denoised(inner(motion, forces), inner(motion.map(Math.abs), forces.map(Math.abs))),
    );
  }

  /** What each support and each bath gives the part, by the equilibrium model. `forces` are its excitation's. */
  reactionsUnder(forces: Float64Array): Map<string, Resultant> {
    const [model] = this.models;
    const { theory, problem } = this.setup;
    const left = model.unbalanced(forces, this.values[0]);
    const motions = rigidValuesOf(model);
    const works = new Map(problem.supports.map(({ name }) => [name, motions.map(() => 0)]));
    const sizes = motions.map((motion) => inner(motion.map(Math.abs), left.map(Math.abs)));
    motions.forEach((motion, i) => {
      for (const { support, dof, amount } of supportMovements(model, theory.rigid[i], motion))
        (works.get(support) ?? [])[i] -= left[dof] * amount;
    });
    for (const link of model.linked.filter(({ isContact }) => !isContact)) {
      const taken = link.samples.reduce(
        (sum, sample) => sum + sample.weight * sample.speed * this.outflow(0, link, sample),
        0,
      );
      works.set(link.name, [(works.get(link.name)?.[0] ?? 0) - taken]);
    }
    return new Map(
      [...works].map(([name, own]) => [name, theory.resultant(own.map((work, i) => denoised(work, sizes[i])))]),
    );
  }
}
