// Text for the parts that all summaries have, shared by the terminal, the window and the report.
import { counted, formatPercent, formatPoint } from '../format';
import type { AdaptiveSummary, BaseSummary, Warning } from './summary';

export function describeMesh({ elements, degree, unknowns, mesher }: BaseSummary): string {
  return `${counted(elements, 'element')} of degree ${degree}, ${counted(unknowns, 'unknown')}, ${mesher === 'stored' ? 'from the stored mesh' : `meshed by ${mesher}`}`;
}

export function describeError({ error, tolerance, passes }: AdaptiveSummary): string {
  return `error ${formatPercent(error)} against a tolerance of ${formatPercent(tolerance)}, after ${counted(passes.length, 'pass', 'passes')}`;
}

/** The messages of the warnings. Singular points of the same kind are merged into one sentence. */
export function messagesOf(warnings: readonly Warning[]): string[] {
  const places = new Map<string, string[]>();
  for (const { code, message, at } of warnings) {
    const place = code === 'singular-point' && at ? formatPoint(at) : '';
    const pattern = place ? message.replace(place, '\0') : message;
    places.set(pattern, [...(places.get(pattern) ?? []), place]);
  }
  return [...places].map(([pattern, all]) =>
    pattern.replace('\0', all.length > 1 ? `each of ${all.join(', ')}` : all[0]),
  );
}
