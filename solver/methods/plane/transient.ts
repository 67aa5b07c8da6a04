// Transient dynamics in plane stress and plane strain. A linear part is solved by both models, and a part with cracks
// by the equilibrium model alone.
import type { TransientAnalysis } from '../../../app/analyses/transient/input';
import { InputError } from '../../../app/errors';
import { embedsCracks } from '../../../app/problem/interfaces';
import type { Warning } from '../../../app/result/summary';
import { triangleMeshing } from '../../adaptivity/triangle-meshing';
import type { TimeStepper, TransientFormulation, TransientState } from '../../contracts/transient';
import { largestMagnitude } from '../../linalg/vectors';
import type { Mesh } from '../../mesh/mesh';
import { checkCracks } from './cohesive/checks';
import { meshForCracks } from './cohesive/initial-mesh';
import { cohesiveTimeStepper } from './cohesive/time-stepper';
import { CornerConditions } from './displacement/corner-conditions';
import { impactForce } from './dynamics/impact';
import { LoadHistory } from './dynamics/load-history';
import { meshSizesFor, resolutionWarnings } from './dynamics/resolution';
import { elasticTimeStepper, type PlaneTimeStepper, type PlaneTransientState } from './dynamics/time-stepper';
import { supportMotion } from './pair/adjoint';
import { MeshLoading } from './problem/mesh-loading';
import { pointSupportError } from './problem/rigid-motions';
import type { PlaneProblem } from './problem/setup';
import { singularities } from './problem/singularities';
import { ignoredSettings } from './problem/warnings';

/**
 * If the displacement at a point support differs from its prescribed value by more than this fraction of the largest
 * displacement, the support would have to carry a force.
 */
const MAX_POINT_MISFIT = 0.02;

function checkWellPosed(setup: PlaneProblem, analysis: TransientAnalysis, history: LoadHistory, mesh: Mesh): Warning[] {
  const { loadSets } = history;
  const { problem, boundaryConditions, rigid } = setup;
  const hasCracks = embedsCracks(problem.model);
  if (!loadSets.count)
    throw new InputError('Nothing sets the part in motion; add a load or a support movement.', { path: ['loads'] });
  // Conflicts at corners concern only the displacement model, which a part with cracks does not use.
  for (const factors of hasCracks ? [] : loadSets.units) {
    const conflict = CornerConditions.conflict(mesh, boundaryConditions, loadSets.loadingAt(factors));
    if (conflict) throw conflict;
  }
  if (analysis.isPreloaded)
    rigid.checkBalance(new MeshLoading(mesh, setup, loadSets.loadingAt(history.initial.factors)));
  const message = 'In a transient, cracks run along the sides of the mesh, so their paths are only as good as it is.';
  return [
    ...resolutionWarnings(mesh, setup, history),
    ...ignoredSettings(setup),
    ...(hasCracks ? checkCracks(setup) : []),
    ...(problem.sections.some(({ cohesion }) => cohesion) ? [{ code: 'cracks-follow-mesh', message }] : []),
  ];
}

/**
 * Adds two things that both time steppers need: the energy of the thermal strains, and a check that no point support
 * would have had to carry a force.
 */
function withThermalEnergyAndSupportCheck(
  stepper: PlaneTimeStepper,
  { problem, boundaryConditions, loadings }: PlaneProblem,
): TimeStepper<Mesh> {
  const pointSupports = boundaryConditions.unloadedPoints;
  let largestDisplacement = 0;
  let misfits = pointSupports.map(() => 0);

  function extendedState(state: PlaneTransientState): TransientState {
    const { equilibriumField: field } = state;
    const [equilibriumEnergies, ...others] = state.energies;
    // A restrained thermal strain stores energy even where nothing moves. That energy also counts as work.
    const thermal = loadings[0].temperatureChanges.length ? field.storedEnergy() - equilibriumEnergies.stored : 0;
    return {
      ...state,
      energies: [
        {
          ...equilibriumEnergies,
          work: equilibriumEnergies.work + thermal,
          stored: equilibriumEnergies.stored + thermal,
        },
        ...others,
      ],
      inspect() {
        largestDisplacement = Math.max(largestDisplacement, field.largestDisplacement);
        misfits = pointSupports.map((point, i) => Math.max(misfits[i], Math.abs(field.misfit(point))));
      },
    };
  }

  return {
    ...stepper,
    start: () => extendedState(stepper.start()),
    advance(time) {
      const next = stepper.advance(time);
      return next && extendedState(next);
    },
    review() {
      const violated = pointSupports.find((_, i) => misfits[i] > MAX_POINT_MISFIT * largestDisplacement);
      if (violated) throw pointSupportError(problem.part, violated.support, violated.vertex);
    },
  };
}

export function planeTransient(setup: PlaneProblem, analysis: TransientAnalysis): TransientFormulation<Mesh> {
  const history = new LoadHistory(setup, analysis);
  return {
    degree: setup.degree,
    hasInertia: true,
    meshing: triangleMeshing(setup.problem, meshSizesFor(setup, history)),
    check: (mesh) => checkWellPosed(setup, analysis, history, mesh),
    briefPeak(mesh, probe) {
      if (probe.type !== 'reaction') return 0;
      const virtual = supportMotion(setup, probe);
      return largestMagnitude(history.impacts.map((velocities) => impactForce(mesh, setup, velocities, virtual)));
    },
    singularities: (mesh) => singularities(mesh, setup),
    timeStepper(first) {
      const stepper = embedsCracks(setup.problem.model)
        ? cohesiveTimeStepper(meshForCracks(first, setup), setup, analysis, history)
        : elasticTimeStepper(first, setup, analysis, history);
      return withThermalEnergyAndSupportCheck(stepper, setup);
    },
  };
}
