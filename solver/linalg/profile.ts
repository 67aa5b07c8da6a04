export type Phase = 'analysis' | 'assembly' | 'factorisation' | 'substitution';

/**
 * The milliseconds spent in each phase since the process began, for the benchmarks. `analysis` is the symbolic phase.
 */
export const phaseTimes: Record<Phase, number> = { analysis: 0, assembly: 0, factorisation: 0, substitution: 0 };

export function timed<T>(phase: Phase, work: () => T): T {
  const start = performance.now();
  try {
    return work();
  } finally {
    phaseTimes[phase] += performance.now() - start;
  }
}
