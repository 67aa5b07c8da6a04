import { InputError } from '../../../app/errors';
import { embedsCracks } from '../../../app/model/interfaces';
import type { TransientAnalysis } from '../../../app/model/problem';
import type { Warning } from '../../../app/result/summary';
import type { Instant, TimeStepper, TransientFormulation } from '../../contracts/transient';
import type { FieldSet } from '../../fem/triangle-field';
import { largestMagnitude } from '../../linalg/dense';
import type { Mesh } from '../../mesh/mesh';
import { checkFracture, meshForCracks } from './cohesive/preparation';
import { crackingStepper } from './cohesive/time-stepper';
import { CornerConditions } from './displacement/corner-conditions';
import { impactForce } from './dynamics/impact';
import { Schedule } from './dynamics/schedule';
import { elasticStepper } from './dynamics/time-stepper';
import type { EquilibriumField } from './equilibrium/fields';
import { supportMotion } from './pair/adjoint';
import { MeshLoading } from './problem/mesh-loading';
import { pointSupportError } from './problem/rigid';
import type { PlaneProblem } from './problem/setup';
import { singularities } from './problem/singularities';
import { ignoredSettings } from './problem/warnings';

export type PlaneFields = FieldSet & EquilibriumField;

/** A point support that moves by this share of the largest movement would have carried force. */
const IDLE = 0.02;

function checkPosed(setup: PlaneProblem, analysis: TransientAnalysis, schedule: Schedule, mesh: Mesh): Warning[] {
  const { programme } = schedule;
  const { problem, boundaryConditions, rigid } = setup;
  const cracks = embedsCracks(problem.model);
  if (!programme.count)
    throw new InputError('Nothing sets the part in motion; add a load or a support movement.', { path: ['loads'] });
  for (const factors of cracks ? [] : programme.units) {
    const conflict = CornerConditions.conflict(mesh, boundaryConditions, programme.loadingAt(factors));
    if (conflict) throw conflict;
  }
  if (analysis.isPreloaded)
    rigid.checkBalance(new MeshLoading(mesh, setup, programme.loadingAt(schedule.initial.factors)));
  const message = 'In a transient, cracks run along the sides of the mesh, so their paths are only as good as it is.';
  return [
    ...schedule.warnings(mesh),
    ...ignoredSettings(setup),
    ...(cracks ? checkFracture(setup) : []),
    ...(problem.sections.some(({ cohesion }) => cohesion) ? [{ code: 'cracks-follow-mesh', message }] : []),
  ];
}

/** Adds what heat stores to the energies, and watches that bare point supports stay idle. */
function watched(
  stepper: TimeStepper<PlaneFields>,
  { problem, boundaryConditions: { unloadedPoints: idle }, loadings }: PlaneProblem,
): TimeStepper {
  let movement = 0;
  let misfits = idle.map(() => 0);
  function completed(instant: Instant<PlaneFields>): Instant {
    const {
      fields,
      energies: [own, ...others],
    } = instant;
    // Heat stores energy even where nothing moves, and does as much work.
    const heat = loadings[0].heatings.length ? fields.storedEnergy() - own.stored : 0;
    return {
      ...instant,
      energies: [{ ...own, work: own.work + heat, stored: own.stored + heat }, ...others],
      inspect() {
        movement = Math.max(movement, fields.largestDisplacement);
        misfits = idle.map((point, i) => Math.max(misfits[i], Math.abs(fields.misfit(point))));
      },
    };
  }
  return {
    ...stepper,
    start: () => completed(stepper.start()),
    advance(time) {
      const next = stepper.advance(time);
      return next && completed(next);
    },
    review() {
      const strained = idle.find((_, i) => misfits[i] > IDLE * movement);
      if (strained) throw pointSupportError(problem.part, strained.support, strained.vertex);
    },
  };
}

export function planeEvolution(setup: PlaneProblem, analysis: TransientAnalysis): TransientFormulation {
  const schedule = new Schedule(setup, analysis);
  return {
    degree: setup.degree,
    sizes: schedule.sizes,
    check: (mesh) => checkPosed(setup, analysis, schedule, mesh),
    briefPeak(mesh, probe) {
      if (probe.type !== 'reaction') return 0;
      const virtual = supportMotion(setup, probe);
      return largestMagnitude(schedule.impacts.map((velocities) => impactForce(mesh, setup, velocities, virtual)));
    },
    singularities: (mesh) => singularities(mesh, setup),
    stepperOn: (mesh) =>
      watched(
        embedsCracks(setup.problem.model)
          ? crackingStepper(meshForCracks(mesh, setup), setup, analysis, schedule)
          : elasticStepper(mesh, setup, analysis, schedule),
        setup,
      ),
  };
}
