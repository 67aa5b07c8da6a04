// The fields of both models for one drive.
import type { Resultant } from '../../app/result/summary';
import { both, type Both } from '../fem/both';
import type { AreaRule } from '../fem/quadrature';
import { TriangleField, type Components, type FieldSet } from '../fem/triangle-field';
import { inner } from '../linalg/dense';
import { times } from '../linalg/small';
import { mappingsOf } from '../mesh/element-mapping';
import type { MeshLocation } from '../mesh/locate';
import { memoised, type Mesh } from '../mesh/mesh';
import type { SideSample } from '../mesh/side';
import { gathered, type LinkedSide, type ScalarDiscretisation } from './model';
import { familiesOf } from './models';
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
export interface Readable {
  main: Polynomials;
  /** What the equilibrium model's own main field adds, as far as it has one. */
  correction: Polynomials;
  results: Both<Polynomials>;
}

export const MAIN: Row[] = [[[0, VALUE, 1]]];

const denoised = (sum: number, magnitude: number): number => (Math.abs(sum) > 1e-10 * magnitude ? sum : 0);

const rigidValuesOf = memoised((model: ScalarDiscretisation) =>
  model.setup.theory.rigid.map((jets) => model.rigidValues(() => jets)),
);

/** The solution of one model. `model` is 0 for the equilibrium model, and 1 for the displacement model. */
class ScalarField extends TriangleField {
  constructor(
    private readonly pair: ScalarPair,
    private readonly model: number,
  ) {
    super(pair.mesh, pair.setup.problem.physics.componentCount);
  }

  sample(location: MeshLocation, out: Float64Array, wanted: Components): void {
    const { pair, model } = this;
    // The main field of the displacement model is the first component. It is read very often when it is a load.
    if (model && wanted === 'primary') {
      out[0] = pair.mainAt(location);
      return;
    }
    const { main, correction, results } = pair.readable(location.element);
    const { write } = pair.setup.theory.laws[this.mesh.faces[location.element]];
    let level = 0;
    if (wanted !== 'derived') level = main.valuesAt(location)[0] + (model ? 0 : correction.valuesAt(location)[0]);
    write(level, results[model].valuesAt(location), 0, out, 0);
  }

  sampleAll(element: number, rule: AreaRule, wanted: Components): Float64Array {
    const { pair, model, componentCount } = this;
    const { main, correction, results } = pair.readable(element);
    const { write } = pair.setup.theory.laws[this.mesh.faces[element]];
    const levels = wanted === 'derived' ? undefined : main.valuesOn(rule);
    const corrections = levels && !model ? correction.valuesOn(rule) : undefined;
    const values = results[model].valuesOn(rule);
    const out = new Float64Array(componentCount * rule.count);
    for (let point = 0; point < rule.count; point++) {
      const level = (levels?.[point] ?? 0) + (corrections?.[point] ?? 0);
      write(level, values, point * results[model].fields, out, point * componentCount);
    }
    return out;
  }
}

export class ScalarPair implements FieldSet {
  readonly mesh: Mesh;
  readonly setup: ScalarProblem;
  readonly fields: Both<TriangleField>;
  private readonly locals: Local[] = [];
  private readonly readables: Readable[] = [];

  constructor(
    readonly models: Both<ScalarDiscretisation>,
    readonly values: Both<Float64Array>,
    readonly loading: ScalarLoading,
  ) {
    this.mesh = models[0].mesh;
    this.setup = models[0].setup;
    this.fields = [new ScalarField(this, 0), new ScalarField(this, 1)];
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

  readable(index: number): Readable {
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
    const left = model.residual(forces, this.values[0]);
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
