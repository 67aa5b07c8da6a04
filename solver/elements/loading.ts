// The loads and the prescribed values for one solution of a scalar problem.
import type { Distribution } from '../../app/expression/compile';
import { variationOf, type Variation } from '../../app/expression/variation';
import type { Point } from '../../app/geometry/vector';
import type { Sources } from '../../app/model/load-description';
import type { Load, Support } from '../../app/model/resolved';
import { isOnPiece, type Site, type SupportPiece } from '../../app/model/support-pieces';
import type { Problem } from '../../app/problem/problem';
import type { LoadingParts } from '../bounds/dual-pair';
import type { AnalyticField } from '../fem/differential-operator';

/** The values that a support prescribes. */
export interface PrescribedField extends Variation {
  field: AnalyticField;
  /** If this is given, only this piece of the support has the values, and the rest of it prescribes zero. */
  piece?: SupportPiece;
}

/** The ambient temperature of a convection load. With a `piece`, it is zero on the rest of the load. */
interface Ambient extends Variation {
  at(at: Point): number;
  piece?: SupportPiece;
}

export interface ScalarLoading extends Required<Omit<Sources, 'convection'>> {
  /** The values of the Dirichlet conditions, by the name of the support. A support that is absent prescribes zero. */
  prescribed: Map<string, PrescribedField>;
  /** The ambient temperatures of the Robin conditions, by the name of the convection load. An absent one is zero. */
  ambients: Map<string, Ambient>;
}

/** What a support prescribes at one of its sites. Returns undefined if that is zero. */
export function prescribedOn({ prescribed }: ScalarLoading, support: string, site: Site): PrescribedField | undefined {
  const values = prescribed.get(support);
  return isOnPiece(values?.piece, site) ? values : undefined;
}

/** The ambient temperature of a convection load on one of its edges. Returns undefined if that is zero. */
export function ambientOn({ ambients }: ScalarLoading, robin: { name: string; edge: number }): Ambient | undefined {
  const ambient = ambients.get(robin.name);
  return isOnPiece(ambient?.piece, robin) ? ambient : undefined;
}

const emptyLoading = (): ScalarLoading => ({
  areas: [],
  lines: [],
  points: [],
  prescribed: new Map(),
  ambients: new Map(),
});

export const NO_SCALAR_LOADING = emptyLoading();

const isZero = ({ degree, at }: Distribution): boolean => degree === 0 && at(0, 0) === 0;

/** `factorOf` gives the load factor of each load, and of the value that each support prescribes. */
export function scalarLoadingOf(problem: Problem, factorOf: (entry: Load | Support) => number): ScalarLoading {
  const loading = emptyLoading();
  for (const load of problem.loads) {
    const factor = factorOf(load);
    if (!factor || load.value.every(isZero)) continue;
    const { areas = [], lines = [], points = [], convection } = load.kind.sources?.(load, problem) ?? {};
    const scaled = <T extends { density(at: Point): number }>(source: T): T => ({
      ...source,
      density: (at: Point) => factor * source.density(at),
    });
    loading.areas.push(...areas.map(scaled));
    loading.lines.push(...lines.map(scaled));
    loading.points.push(...points.map((point) => ({ ...point, amount: factor * point.amount })));
    if (convection)
      loading.ambients.set(load.name, { ...variationOf(load.value[0]), at: (at) => factor * load.value[0].at(...at) });
  }
  for (const support of problem.supports) {
    const [value] = [...support.restraints.values()];
    const factor = factorOf(support);
    if (factor && value !== 'tied' && !isZero(value))
      loading.prescribed.set(support.name, { ...variationOf(value), field: (at) => [factor * value.at(...at)] });
  }
  return loading;
}

export const scenarioLoadings = (problem: Problem): ScalarLoading[] =>
  problem.scenarios.map(({ factors }) => scalarLoadingOf(problem, (entry) => factors.get(entry.case) ?? 0));

/**
 * Splits a loading in two. `forces` holds the applied loads, and `imposed` holds the prescribed values and the ambient
 * temperatures.
 */
export function partsOf({ areas, lines, points, prescribed, ambients }: ScalarLoading): LoadingParts<ScalarLoading> {
  return {
    forces: areas.length + lines.length + points.length ? { ...NO_SCALAR_LOADING, areas, lines, points } : undefined,
    imposed: prescribed.size + ambients.size ? { ...NO_SCALAR_LOADING, prescribed, ambients } : undefined,
  };
}
