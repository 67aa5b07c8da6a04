// The table of reactions, which also checks equilibrium.
import { formatNumber, formatOnScale, withUnit } from '../../format';
import type { BaseModel } from '../../model/base-model';
import { physicsOf } from '../../physics';
import { componentsOfResultant } from '../../result/summary';
import type { Summary } from './summary';

export const resultantHeadings = (model: BaseModel): string[] =>
  physicsOf(model).resultants.map(({ heading, measure }) => withUnit(model, heading, measure));

/** The reaction of each support, the sum of the reactions, and the sum of the loads. The two sums should cancel. */
export function resultantRows(
  model: BaseModel,
  { reactions, applied }: Summary,
  withSum = false,
): { name: string; values: string[]; isTotal: boolean }[] {
  const { resultants } = physicsOf(model);
  const supportRows = Object.entries(reactions).map(([name, resultant]) => ({
    name,
    values: componentsOfResultant(resultant),
    isTotal: false,
  }));
  const total = resultants.map((_, i) => supportRows.reduce((sum, { values }) => sum + values[i], 0));
  const loads = componentsOfResultant(applied);
  const rows = [
    ...supportRows,
    { name: 'All reactions', values: total, isTotal: true },
    { name: 'All loads', values: loads, isTotal: true },
  ];
  if (withSum) rows.push({ name: 'Out of balance', values: loads.map((value, i) => value + total[i]), isTotal: true });
  const largest = (columns: number[]): number =>
    Math.max(...rows.flatMap(({ values }) => columns.map((i) => Math.abs(values[i]))));
  const scales = resultants.map(({ measure }) =>
    largest([...resultants.keys()].filter((i) => resultants[i].measure === measure)),
  );
  // If the largest number of a column needs an exponent, all its numbers get one, so that they are easy to compare.
  const formatCell = (value: number, scale: number): string => {
    const text = formatOnScale(value, scale, 5);
    return text !== '0' && formatNumber(scale, 5).includes('e')
      ? Number(text).toExponential().replace('e+', 'e')
      : text;
  };
  return rows.map((row) => ({ ...row, values: row.values.map((value, i) => formatCell(value, scales[i])) }));
}
