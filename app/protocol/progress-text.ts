import { counted, formatPercent } from '../format';
import type { Progress } from './solver';

export function describeProgress({ stage, elements, passes, stepping }: Progress): string {
  if (stepping)
    return `Step ${Math.min(stepping.done + 1, stepping.steps)} of ${stepping.steps}: ${counted(elements, 'element')}…`;
  if (stage === 'meshing') return 'Meshing…';
  if (stage === 'reading') return 'Reading the results…';
  const last = passes.at(-1);
  return `Pass ${passes.length + 1}: ${counted(elements, 'element')}${last ? `, error so far ${formatPercent(last.error)}` : ''}…`;
}
