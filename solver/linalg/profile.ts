export type Phase = 'analysis' | 'assembly' | 'factorisation' | 'substitution';

/** Milliseconds spent in each phase since the process began, for the benchmarks. */
export const spent: Record<Phase, number> = { analysis: 0, assembly: 0, factorisation: 0, substitution: 0 };

export function timed<T>(phase: Phase, work: () => T): T {
  const start = performance.now();
  try {
    return work();
  } finally {
    spent[phase] += performance.now() - start;
  }
}
