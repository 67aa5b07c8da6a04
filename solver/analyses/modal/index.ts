// Natural frequencies by both models. The mesh is refined until the stresses of each mode of the displacement model are
// within the tolerance of the equilibrium stresses that balance its inertia forces.
import type { ModalAnalysis } from '../../../app/analyses/modal/input';
import type { ModalSummary } from '../../../app/analyses/modal/summary';
import { InputError } from '../../../app/errors';
import { counted, formatPercent } from '../../../app/format';
import type { Problem } from '../../../app/problem/problem';
import type { Assessment } from '../../adaptivity/adaptation';
import type { AnyMesh, Refinement } from '../../adaptivity/meshing';
import type { ModalFormulation } from '../../contracts/modal';
import type { Singularity } from '../../singularities/singularity';
import { probedSingularWarnings } from '../../singularities/warnings';
import { runAdaptively } from '../common/adaptive-run';
import { EigenvalueCount } from '../common/eigenvalue-count';
import type { Driver, KeptStates } from '../common/driver';
import { withSharperLowerBounds } from './coarse-mesh';
import { frequenciesOf, passOf } from './frequencies';
import { boundSpectrum, type SpectrumBounds } from './frequency-bounds';
import { modeShapes } from './mode-shapes';
import { modeValues } from './mode-values';
import { frequencyResponse } from './response';
import { Spectrum } from './spectrum';

/**
 * The maximum numbers of triangles to draw, for all modes together and for any one mode. More would slow the window
 * down.
 */
const TRIANGLES_FOR_ALL_MODES = 400_000;
const TRIANGLES_PER_MODE = 60_000;
/** The first mesh needs this many unknowns with mass for each mode, since its highest modes are never accurate. */
const MASS_UNKNOWNS_PER_MODE = 4;
/** The eigensolver also finds the rigid motions, and a few modes beyond the last one that is wanted. */
const EXTRA_MODES = 6;

/**
 * The error of a frequency is about half the square of its mode's error. A bracket that is proved is wider than that,
 * most of all for the last modes, and this factor seldom asks for another pass.
 */
const WIDTH_FACTOR = 1.5;
/** A mode widens the brackets of the eigenvalues down to about this share of its own. */
const NEIGHBOURING_SHARE = 0.9;
/** No refinement makes the bracket of an eigenvalue narrower than about this many times its rounding error. */
const ROUNDING_FLOOR = 100;

export function modalDriver(problem: Problem, analysis: ModalAnalysis, formulation: ModalFormulation): Driver {
  const check: Driver['check'] = (first) => [...first.warnings, ...formulation.check()];
  return {
    meshing: formulation.meshing,
    check,
    async solve(first, { onProgress }) {
      const { tolerance } = problem;
      const { degree, meshing } = formulation;
      const warnings = check(first);
      const singular = formulation.singularities?.(first.mesh) ?? new Map<number, Singularity>();
      warnings.push(...probedSingularWarnings(problem, singular));
      const refinement = meshing.refinement(degree, singular);
      const start = refinedForModes(first.mesh, problem, analysis.modes, formulation.massesPerElement, refinement);
      const boundsOf = (spectrum: Spectrum, mesh: AnyMesh): SpectrumBounds =>
        boundSpectrum(spectrum, new EigenvalueCount(mesh, refinement, (each) => formulation.counterOn(each)));
      function boundsOn(mesh: AnyMesh): SpectrumBounds {
        const spectrum = new Spectrum(formulation.discretise(mesh), analysis.modes);
        try {
          return boundsOf(spectrum, mesh);
        } finally {
          spectrum.release();
        }
      }
      const adapted = await runAdaptively<AnyMesh, unknown, { spectrum: Spectrum; bounds?: SpectrumBounds }>(start, {
        problem,
        refinement,
        onProgress,
        solve(mesh, plan) {
          const spectrum = new Spectrum(formulation.discretise(mesh), analysis.modes);
          const assessment = assessModes(spectrum, tolerance);
          // The bounds cost about half a pass, so they are sought only on a mesh that may be the last.
          const bounds = assessment.errorRatio ? undefined : boundsOf(spectrum, mesh);
          spectrum.modes.forEach((mode, index) => {
            const allowed = bounds ? errorForBracket(spectrum, bounds, index, tolerance) : tolerance;
            if (mode.error > allowed) refinement.mark(plan, mesh, mode, allowed);
          });
          return { result: { spectrum, bounds }, passes: [passOf(spectrum, mesh)], ...assessment };
        },
        release: ({ spectrum }) => spectrum.release(),
      });
      const {
        mesh,
        result: { spectrum, bounds },
      } = adapted;
      try {
        const { modes, unknowns } = spectrum;
        const passes = adapted.passes(0);
        const { error } = passes[passes.length - 1];
        if (error > tolerance) warnings.unshift(adapted.notConverged(`the error is ${formatPercent(error)}`));
        const own = bounds ?? boundsOf(spectrum, mesh);
        const proved = withSharperLowerBounds(own, spectrum, { mesh, refinement, tolerance }, boundsOn);
        const summary: ModalSummary = {
          analysis: 'modal',
          converged: error <= tolerance,
          error,
          tolerance,
          elements: mesh.elementCount,
          unknowns,
          degree,
          mesher: first.mesher,
          frequencies: frequenciesOf(spectrum, proved),
          rigidModes: spectrum.rigid.length,
          ...spectrum.masses(),
          response: frequencyResponse(spectrum, problem, analysis.dampingRatio),
          passes,
          warnings,
        };
        const triangleBudget = Math.min(TRIANGLES_FOR_ALL_MODES / modes.length, TRIANGLES_PER_MODE);
        const states: KeptStates = {
          valuesAt: (mode, field, points) => modeValues({ problem, degree, singular }, spectrum, mode, field, points),
          display: () => ({
            mesh: meshing.display(mesh, singular, triangleBudget),
            fields: modeShapes(spectrum, problem.physics, triangleBudget),
          }),
        };
        return { summary, mesh, states };
      } finally {
        spectrum.release();
      }
    },
  };
}

/** Refines the first mesh until it has enough unknowns for the modes that are wanted. */
function refinedForModes(
  first: AnyMesh,
  { model }: Problem,
  modes: number,
  massesPerElement: number,
  refinement: Refinement<AnyMesh, unknown>,
): AnyMesh {
  let mesh = first;
  while (massesPerElement * mesh.elementCount < MASS_UNKNOWNS_PER_MODE * (modes + EXTRA_MODES)) {
    if (model.mesh.adapt === false)
      throw new InputError(
        `The mesh is too coarse to have ${counted(modes, 'mode')}; lower its size, or let it adapt.`,
        {
          path: ['mesh'],
        },
      );
    mesh = refinement.refineEverywhere(mesh);
  }
  return mesh;
}

/**
 * The error that a mode may have if the relative width of every bracket is to be at most `WIDTH_FACTOR` · tolerance². A
 * bracket depends most on the error of its own mode and of those just above it.
 */
function errorForBracket({ modes }: Spectrum, { bounds }: SpectrumBounds, index: number, tolerance: number): number {
  const { value, error, rounding } = modes[index];
  const excesses = bounds.slice(0, index + 1).map(({ lower, upper }) => {
    if (lower === undefined || upper === undefined || upper < NEIGHBOURING_SHARE * value) return 0;
    return (upper - lower) / (2 * WIDTH_FACTOR * tolerance ** 2 * lower + ROUNDING_FLOOR * rounding);
  });
  const excess = Math.max(...excesses);
  return excess > 1 ? error / Math.sqrt(excess) : tolerance;
}

function assessModes({ modes }: Spectrum, tolerance: number): Assessment {
  const worst = modes.reduce((a, b) => (b.error > a.error ? b : a));
  return {
    errorRatio: worst.error > tolerance ? worst.error / tolerance : 0,
    errors: new Map(modes.flatMap(({ error }, index) => (error > tolerance ? [[`${index}`, error]] : []))),
    shares: worst.shares,
  };
}
