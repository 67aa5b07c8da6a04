// All that a problem fixes before there is a mesh, and what drives each of its solutions.
import { InputError } from '../../app/errors';
import type { Distribution } from '../../app/expression/compile';
import { faceAt, facesOf } from '../../app/geometry/part';
import { tangent } from '../../app/geometry/pieces';
import { subtract, type Point } from '../../app/geometry/vector';
import type { Load, Problem, Support } from '../../app/model/problem';
import type { Sources } from '../../app/physics/description';
import type { LoadingParts } from '../bounds/dual-pair';
import { Constraints } from '../linalg/constraints';
import { endsAt, isParallel } from '../mesh/corners';
import { valueOf, type Jets, type Theory } from './theory';

/** A conductance from an edge to its twin, or else to a bath. */
export interface RobinCondition {
  name: string;
  edge: number;
  /** Per length. */
  conductance: number;
  isContact: boolean;
}

/** The ambient temperature of a convection edge. A contact has none. */
export const ambientOf = ({ loads }: Problem, { name, isContact }: RobinCondition): Distribution | undefined =>
  isContact ? undefined : loads.find((load) => load.name === name)?.value[0];

export interface ScalarLoading extends Required<Omit<Sources, 'convection'>> {
  /** By support, where they are not zero. */
  movements: Map<string, { degree: number; jets: Jets }>;
  /** By the name of the link. */
  levels: Map<string, { degree: number; at(at: Point): number }>;
}

export const NO_SCALAR_LOADING: ScalarLoading = {
  areas: [],
  lines: [],
  points: [],
  movements: new Map(),
  levels: new Map(),
};

/** For each face, the multiple of each of the theory's rigid motions about the part's corner. */
export type FreeMotion = number[][];

export interface ScalarProblem {
  problem: Problem;
  theory: Theory;
  /** For each edge and each trace, the support that holds it. */
  holders: (string | undefined)[][];
  /** The points that are held. */
  props: { support: string; vertex: number }[];
  links: RobinCondition[];
  free: FreeMotion[];
  /** One for each scenario. */
  loadings: ScalarLoading[];
  hasSlightKink: boolean;
}

/** `factorOf` says how much of each load and each support's value acts. */
export function scalarLoadingOf(problem: Problem, factorOf: (entry: Load | Support) => number): ScalarLoading {
  const loading: ScalarLoading = { areas: [], lines: [], points: [], movements: new Map(), levels: new Map() };
  const isZero = ({ degree, at }: Load['value'][number]): boolean => degree === 0 && at(0, 0) === 0;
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
      loading.levels.set(load.name, { degree: load.value[0].degree, at: (at) => factor * load.value[0].at(...at) });
  }
  for (const support of problem.supports) {
    const [value] = [...support.restraints.values()];
    const factor = factorOf(support);
    if (factor && value !== 'tied' && !isZero(value))
      loading.movements.set(support.name, { degree: value.degree, jets: (at) => [factor * value.at(...at)] });
  }
  return loading;
}

/** Its sources alone, and the rest of it alone; either is absent if there is none. */
export function partsOf({ areas, lines, points, movements, levels }: ScalarLoading): LoadingParts<ScalarLoading> {
  return {
    forces: areas.length + lines.length + points.length ? { ...NO_SCALAR_LOADING, areas, lines, points } : undefined,
    imposed: movements.size + levels.size ? { ...NO_SCALAR_LOADING, movements, levels } : undefined,
  };
}

/** The lowest degree that carries each datum exactly, for a theory whose areas and lines lag its degree by so much. */
export function degreesNeeded(
  { areas, lines, movements, levels }: ScalarLoading,
  areaLag: number,
  lineLag: (trace: number) => number,
): { subject: string; degree: number }[] {
  return [
    ...areas.map(({ name, degree }) => ({ subject: `load "${name}"`, degree: degree + areaLag })),
    ...lines.map(({ name, degree, trace }) => ({ subject: `load "${name}"`, degree: degree + lineLag(trace) })),
    ...[...levels].map(([name, { degree }]) => ({ subject: `load "${name}"`, degree })),
    ...[...movements].map(([name, { degree }]) => ({ subject: `support "${name}"`, degree: degree - 1 })),
  ];
}

function holdersOf({ part, supports }: Problem, { traces }: Theory): ScalarProblem['holders'] {
  const holders = part.edges.map(() => traces.map((): string | undefined => undefined));
  for (const { name, target, restraints } of supports) {
    for (const edge of target.edges) {
      traces.forEach(({ key }, trace) => {
        const other = holders[edge][trace];
        if (!restraints.has(key)) return;
        holders[edge][trace] = name;
        if (other === undefined) return;
        const message = `Supports "${other}" and "${name}" both hold curve "${part.edges[edge].name}"; keep one of them there.`;
        throw new InputError(message, { path: ['supports', name], at: part.edges[edge].curve.at(0.5) });
      });
    }
  }
  return holders;
}

function linksOf(problem: Problem): RobinCondition[] {
  const { loads, interfaces, sections, part } = problem;
  const convection = loads.flatMap((load) =>
    (load.kind.sources?.(load, problem).convection ?? []).map((each) => ({
      ...each,
      name: load.name,
      isContact: false,
    })),
  );
  const contacts = interfaces.flatMap((joint) =>
    joint.type === 'contact'
      ? joint.edges.map((edge) => {
          const touching = Math.min(
            ...facesOf((part.whole ?? part).edges[edge]).map((face) => sections[face].thickness),
          );
          return { name: joint.name, edge, conductance: touching / joint.resistance, isContact: true };
        })
      : [],
  );
  return [...convection, ...contacts];
}

/** Motions are taken about a corner of the part, and their slopes scaled by its size, so that all are alike in size. */
export function jetsOfMotion(
  { problem: { part }, theory }: Pick<ScalarProblem, 'problem' | 'theory'>,
  amounts: readonly number[],
): Jets {
  return (at) =>
    theory.rigid
      .map((jets, mode) =>
        jets(subtract(at, [part.box[0], part.box[1]])).map((value) => (amounts[mode] * value) / (mode ? part.size : 1)),
      )
      .reduce((sum, jets) => sum.map((value, i) => value + jets[i]));
}

function freeMotions(setup: Pick<ScalarProblem, 'problem' | 'theory' | 'holders' | 'props' | 'links'>): FreeMotion[] {
  const { problem, theory, holders, props, links } = setup;
  const { part } = problem;
  const modes = theory.rigid.length;
  const constraints = new Constraints(modes * part.faces.length);
  const units = theory.rigid.map((_, mode) =>
    jetsOfMotion(
      setup,
      theory.rigid.map((__, i) => Number(i === mode)),
    ),
  );
  const hold = (face: number, row: Theory['load'], at: Point, dependence?: number): unknown =>
    constraints.add(
      units.map((jets, mode) => [modes * face + mode, valueOf(row, jets(at))]),
      undefined,
      dependence,
    );
  for (const [first, second] of (part.whole ?? part).edges.map(facesOf))
    for (let mode = 0; second !== undefined && mode < modes; mode++)
      constraints.add([
        [modes * first + mode, 1],
        [modes * second + mode, -1],
      ]);
  part.edges.forEach((edge, index) => {
    const isBathed = links.some((link) => link.edge === index && !link.isContact);
    theory.traces.forEach((trace, i) => {
      for (const t of holders[index][i] !== undefined || (isBathed && !i) ? [0, 0.4, 0.7, 1] : [])
        hold(facesOf(edge)[0], trace.of(tangent(edge.curve, t)), edge.curve.at(t), 1e-7);
    });
  });
  for (const { vertex } of props) hold(faceAt(part, vertex), theory.nodal[0], part.vertices[vertex].at, 1e-7);
  return Array.from({ length: constraints.dofCount }, (_, dof) => dof)
    .filter((dof) => constraints.isFree(dof))
    .map((dof) => {
      const motion = new Float64Array(constraints.dofCount).fill(1, dof, dof + 1);
      constraints.complete(motion);
      return part.faces.map((_, face) => [...motion.subarray(modes * face, modes * (face + 1))]);
    });
}

/** Whether supports that hold a direction meet at a kink so slight that it is taken for none. */
function hasSlightKink({ part }: Problem, holders: ScalarProblem['holders']): boolean {
  const held = new Set(
    holders.flatMap((own, edge) =>
      own.length > 1 && own.some(Boolean) ? [part.edges[edge].from, part.edges[edge].to] : [],
    ),
  );
  return [...held].some((vertex) => {
    const directions = endsAt(part, vertex).flatMap(({ edge, along }) =>
      holders[edge].some(Boolean) ? [along, [along[1], -along[0]] as const] : [],
    );
    return directions.some((a) => directions.some((b) => isParallel(a, b) && !isParallel(a, b, 1e-10)));
  });
}

export const scenarioLoadings = (problem: Problem): ScalarLoading[] =>
  problem.scenarios.map(({ factors }) => scalarLoadingOf(problem, (entry) => factors.get(entry.case) ?? 0));

export function scalarProblem(problem: Problem, theory: Theory): ScalarProblem {
  const props = problem.supports.flatMap(({ name, target }) =>
    target.vertices.map((vertex) => ({ support: name, vertex })),
  );
  const held = { problem, theory, holders: holdersOf(problem, theory), props, links: linksOf(problem) };
  return {
    ...held,
    free: freeMotions(held),
    loadings: scenarioLoadings(problem),
    hasSlightKink: hasSlightKink(problem, held.holders),
  };
}
