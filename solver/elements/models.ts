import { InputError } from '../../app/errors';
import { listNames } from '../../app/names';
import { formatPoint } from '../../app/result/format';
import { both, type Both } from '../fem/both';
import { requireRoom } from '../linalg/memory';
import { memoised, type Mesh } from '../mesh/mesh';
import { DirichletConstraints } from './boundary-conditions';
import { DisplacementFamily } from './displacement-element';
import { levelOf, type Family } from './element';
import { EquilibriumFamily } from './equilibrium-element';
import { ScalarDiscretisation } from './model';
import { Numbering } from './numbering';
import type { ScalarLoading, ScalarProblem } from './setup';
import type { Theory } from './theory';

export const familiesOf = memoised(
  (theory: Theory) => [new EquilibriumFamily(theory), new DisplacementFamily(theory)] as const,
);

export function modelsOn(mesh: Mesh, setup: ScalarProblem): Both<ScalarDiscretisation> {
  const families = familiesOf(setup.theory);
  // Each element keeps about three matrices, and the factors take as much again.
  requireRoom(
    48 *
      mesh.elementCount *
      families.reduce((sum, { layout }) => sum + (levelOf(layout).length + layout.interior) ** 2, 0),
  );
  return both<Family, ScalarDiscretisation>(families, (family) => new ScalarDiscretisation(mesh, setup, family));
}

/** Refuses supports whose values disagree where they meet, since the flow between them would be infinite. */
export function checkAgreement(mesh: Mesh, setup: ScalarProblem, loadings: readonly ScalarLoading[]): void {
  const [, { layout }] = familiesOf(setup.theory);
  const holds = new DirichletConstraints(mesh, setup, layout, new Numbering(mesh, layout, setup.theory));
  for (const loading of loadings) {
    const { conflict } = holds.prescribed(loading);
    if (!conflict) continue;
    const names = listNames(new Set(holds.all.filter(({ dof }) => dof === conflict.dof).map(({ support }) => support)));
    throw new InputError(
      `Supports ${names} give different values at ${formatPoint(conflict.at)}, which would take an infinite flow; make them agree there, leave a gap between them, or use convection for one.`,
      { path: ['supports', conflict.support], at: conflict.at },
    );
  }
}
