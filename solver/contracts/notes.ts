import type { Problem } from '../../app/model/problem';
import { formatPercent } from '../../app/result/format';
import type { Warning } from '../../app/result/summary';

/** The settings that only a static analysis follows. */
export function settingsPassedOver({ model, scenarios, physics }: Problem, degree: number): Warning[] {
  const notes: [boolean, string, string][] = [
    [
      model.mesh.element === 'plain' && physics.isSheet === true,
      'element-changed',
      'Split elements are used, since plain ones could have spurious modes in this analysis.',
    ],
    [
      scenarios.length > 1,
      'cases-merged',
      'This analysis applies all loads together, whatever their cases and combinations.',
    ],
    [
      degree > (model.mesh.degree ?? degree) && physics.isSheet === true,
      'degree-raised',
      `Degree ${degree} is used, since degree 1 cannot balance a force that varies over an element.`,
    ],
  ];
  return notes.filter(([applies]) => applies).map(([, code, message]) => ({ code, message }));
}

export function mismatchNote(energyBalance: number, tolerance: number, mend: string): Warning[] {
  const message = `The work done and the energy that it became differ by ${formatPercent(energyBalance)}; ${mend}.`;
  return energyBalance > tolerance ? [{ code: 'energy-mismatch', message }] : [];
}
