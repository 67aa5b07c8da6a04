// Natural frequencies by both models. The mesh is refined until the stresses of each mode of the displacement model are
// within the tolerance of those that balance its inertia.
import { InputError } from '../../../app/errors';
import type { ModalAnalysis, Problem } from '../../../app/model/problem';
import type { PhysicsDescription } from '../../../app/physics/description';
import type { DisplayFields } from '../../../app/result/display';
import { formatPercent } from '../../../app/result/format';
import type { Frequency, ModalSummary } from '../../../app/result/modal';
import type { Pass, Warning } from '../../../app/result/summary';
import { frequencyResponse } from './response';
import { Spectrum } from './spectrum';
import type { ModalFormulation } from '../../contracts/modal';
import { largestMagnitude } from '../../linalg/dense';
import type { Mesh } from '../../mesh/mesh';
import { quarter } from '../../mesh/refine';
import { displayFields, displayMesh } from '../../fem/display';
import type { Driver } from '../common/driver';
import { adapt, planTowards, type Assessment } from '../../adaptivity/adaptation';
import { probedSingularWarnings } from '../../singularities/singular-points';

/** For all modes together. */
const TRIANGLES_SHOWN = 400_000;

const hertz = (eigenvalue: number): number => Math.sqrt(eigenvalue) / (2 * Math.PI);

/** A mesh that has several unknowns with mass for each mode. */
function roomFor(modes: number, first: Mesh, problem: Problem, massesPerElement: number): Mesh {
  let mesh = first;
  while (massesPerElement * mesh.elementCount < 4 * (modes + 6)) {
    if (problem.model.mesh.adapt === false)
      throw new InputError(`The mesh is too coarse to have ${modes} modes; lower its size, or let it adapt.`, {
        path: ['mesh'],
      });
    mesh = quarter(mesh);
  }
  return mesh;
}

function frequencyOf(
  doubt: string | undefined,
  { value, rounding, error }: Spectrum['modes'][number],
  balanced: number,
): Frequency {
  const upper = hertz(value + rounding);
  const equilibrium = hertz(balanced);
  // To first order the displacement model is out by no more than the squared distance between the stresses.
  const low = Math.min(equilibrium, hertz(Math.max(0, value * (1 - error ** 2) - rounding)));
  return {
    value: (upper + low) / 2,
    uncertainty: (upper - low) / 2,
    guaranteed: false,
    upper,
    isUpperGuaranteed: !doubt,
    equilibrium,
    ...(doubt && { reason: doubt }),
  };
}

function passOf({ body: { mesh }, modes, unknowns }: Spectrum): Pass {
  const upper = hertz(modes[0].value);
  return {
    elements: mesh.elementCount,
    unknowns,
    error: largestMagnitude(modes.map(({ error }) => error)),
    lower: upper * Math.sqrt(Math.max(0, 1 - modes[0].error ** 2)),
    upper,
  };
}

function assessModes({ modes }: Spectrum, tolerance: number): Assessment {
  const worst = modes.reduce((a, b) => (b.error > a.error ? b : a));
  return {
    miss: worst.error > tolerance ? worst.error / tolerance : 0,
    errors: new Map(modes.flatMap(({ error }, index) => (error > tolerance ? [[`${index}`, error]] : []))),
    shares: worst.shares,
  };
}

export function modalDriver(problem: Problem, analysis: ModalAnalysis, vibration: ModalFormulation): Driver {
  const { degree } = vibration;
  const { tolerance, physics } = problem;
  return {
    sizes: problem.sizes,
    check: (first) => [...first.warnings, ...vibration.check()],
    async solve(first, report, draws) {
      const warnings: Warning[] = [...first.warnings, ...vibration.check()];
      const singular = vibration.singularities(first.mesh);
      warnings.push(...probedSingularWarnings(problem, singular));
      const solved: Pass[] = [];
      const { result, stopped } = await adapt(
        roomFor(analysis.modes, first.mesh, problem, vibration.massesPerElement),
        {
          problem,
          degree,
          singular,
          async solve(mesh, plan) {
            await report({ stage: 'solving', elements: mesh.elementCount, passes: solved });
            const spectrum = new Spectrum(vibration.on(mesh), analysis.modes);
            solved.push(passOf(spectrum));
            for (const mode of spectrum.modes.filter(({ error }) => error > tolerance))
              planTowards(plan, mesh, mode.shares, mode.error, tolerance, degree, singular);
            return { result: { spectrum, passes: [...solved] }, ...assessModes(spectrum, tolerance) };
          },
          release: ({ spectrum }: { spectrum: Spectrum; passes: Pass[] }) => spectrum.release(),
        },
      );
      const { spectrum, passes } = result;
      try {
        const {
          body: { mesh },
          modes,
          unknowns,
        } = spectrum;
        await report({ stage: 'reading', elements: mesh.elementCount, passes });
        const { error } = passes[passes.length - 1];
        if (error > tolerance)
          warnings.unshift({
            code: 'not-converged',
            message: `The error is ${formatPercent(error)}, above the tolerance of ${formatPercent(tolerance)}, because ${stopped}.`,
          });
        const balanced = spectrum.equilibriumValues();
        const summary: ModalSummary = {
          analysis: 'modal',
          converged: error <= tolerance,
          error,
          tolerance,
          elements: mesh.elementCount,
          unknowns,
          degree,
          mesher: first.mesher,
          frequencies: modes.map((mode, index) => frequencyOf(vibration.doubt, mode, balanced[index])),
          rigidModes: spectrum.rigid.length,
          ...spectrum.masses(),
          response: frequencyResponse(spectrum, problem, degree, analysis.dampingRatio),
          passes,
          warnings,
        };
        if (!draws) return { summary };
        const budget = Math.min(TRIANGLES_SHOWN / modes.length, 60_000);
        const fields = modes.map((mode) =>
          withUnitMovement(displayFields(spectrum.body.fieldsOf(mode), physics, budget, mode.shares), physics),
        );
        return { summary, display: { mesh: displayMesh(mesh, singular, budget), fields } };
      } finally {
        spectrum.release();
      }
    },
  };
}

/** A mode has no size of its own, so it is shown with a largest movement of 1. */
function withUnitMovement(fields: DisplayFields, physics: PhysicsDescription): DisplayFields {
  const field = physics.fields.find(({ name }) => name === physics.usualFields.modal) ?? physics.fields[0];
  let largest = 0;
  for (let at = 0; at < fields.equilibrium.length; at += physics.componentCount) {
    const value = field.of(fields.equilibrium, at);
    if (Math.abs(value) > Math.abs(largest)) largest = value;
  }
  const scaled = (values: Float32Array): Float32Array => values.map((value) => value / largest);
  return {
    ...fields,
    equilibrium: scaled(fields.equilibrium),
    displacement: fields.displacement && scaled(fields.displacement),
  };
}
