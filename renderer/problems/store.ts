import { defineStore } from 'pinia';
import { computed } from 'vue';
import { analysisOf } from '../../app/analyses';
import type { Collection } from '../../app/edit/names';
import type { Place } from '../../app/errors';
import { isCoupled } from '../../app/physics/coupling';
import { isMoved } from '../../app/problem/load-cases';
import { isOversight, oversightsOf } from '../../app/problem/oversights';
import { reactingNames } from '../../app/problem/probes';
import { useSolver } from '../jobs/store';
import { useSweep } from '../jobs/sweep';
import { useUi } from '../ui/store';
import { useCamera } from '../viewport/camera';
import { useRejected } from '../entries/rejected';
import { useSelection, type Page } from '../document/selection';
import { useDocument } from '../document/store';
import type { Finding } from './finding';
import { strayHoleFindings } from './stray-holes';

const COLLECTIONS: string[] = [
  'points',
  'curves',
  'regions',
  'materials',
  'interfaces',
  'stiffeners',
  'combinations',
  'supports',
  'loads',
  'probes',
] satisfies Collection[];

/** What is wrong with the model, what it still lacks, and the solver's notes on it. */
export const useProblems = defineStore('problems', () => {
  const doc = useDocument();
  const solver = useSolver();
  const selection = useSelection();
  const ui = useUi();
  const entries = useRejected();
  const sweep = useSweep();

  const rejected = computed(() => entries.all.map((entry): Finding => ({ severity: 'error', ...entry })));

  const missing = computed((): Finding[] => {
    const { regions, materials, supports, loads, analysis } = doc.model;
    const isLoaded =
      !analysisOf(analysis).needsLoad(doc.physics) ||
      isCoupled(doc.model) ||
      Object.values(supports).some(isMoved) ||
      Object.values(loads).some(({ value }) => [value].flat().some((each) => each !== 0));
    // A part without supports can be solved if its loads are in equilibrium, which the solver's check tests.
    const isBalanced = isLoaded && solver.check !== undefined && !solver.check.failure;
    const requirements: [boolean, string, string][] = [
      [!Object.keys(regions).length, 'regions', 'Draw a closed outline'],
      [
        !Object.keys(materials).length || Object.values(regions).some(({ material }) => !material),
        'materials',
        'Choose a material',
      ],
      [!reactingNames(doc.model).length && !isBalanced, 'supports', doc.physics.words.support],
      [!isLoaded, 'loads', Object.keys(loads).length ? 'Give the load a value' : 'Add a load'],
    ];
    return requirements
      .filter(([isLacking]) => isLacking)
      .map(([, section, message]) => ({ severity: 'missing', message, path: [section] }));
  });

  /** Missing supports do not count, because only the solver can tell whether the part needs any. */
  const isIncomplete = computed(() => missing.value.some(({ path }) => path?.[0] !== 'supports'));

  const hasFaultyGeometry = computed(() => !doc.inspection.problem);
  const strayHoles = computed(() => (hasFaultyGeometry.value ? strayHoleFindings() : []));

  const errors = computed((): Finding[] => {
    // These errors are left out, because `missing` already reports them.
    const isMissingInput = ({ path = [] }: Place): boolean =>
      path[0] === 'regions' && (path.length === 1 || (path[2] === 'material' && !doc.model.regions[path[1]].material));
    const failures = [solver.check?.failure, solver.failure].filter((failure) => failure !== undefined);
    const all = [...doc.inspection.errors, ...failures].filter(({ place = {} }) => !isMissingInput(place));
    return [
      ...rejected.value,
      ...strayHoles.value,
      ...new Map(
        all.map(({ message, place }) => [message, { severity: 'error' as const, message, ...place }]),
      ).values(),
    ];
  });

  /**
   * Likely mistakes of the user. The solver reports them too, but the window looks for them itself so that they appear
   * at once, even while the model is incomplete.
   */
  const oversights = computed((): Finding[] => {
    const { problem } = doc.inspection;
    return (problem ? oversightsOf(doc.model, problem) : []).map(({ message, at, collection, names }) => ({
      severity: 'warning',
      message,
      at,
      show: () => selection.set(names.map((name) => ({ collection, name }))),
    }));
  });

  /** The likely mistakes, together with those that occur only at some values of a parameter sweep. */
  const warnings = computed((): Finding[] => {
    const known = new Set(oversights.value.map(({ message }) => message));
    const { parameter, runs = [] } = sweep.isStale ? {} : (sweep.swept ?? {});
    const swept = runs.flatMap(({ value, summary }) =>
      (summary?.warnings ?? [])
        .filter((warning) => isOversight(warning) && !known.has(warning.message))
        .map(({ message }): Finding => ({ severity: 'warning', message: `At ${parameter} = ${value}: ${message}` })),
    );
    return [...oversights.value, ...swept];
  });

  const notes = computed((): Finding[] => {
    const found =
      solver.solved?.result && !solver.isStale
        ? solver.solved.result.summary.warnings
        : (solver.check?.warnings ?? []).filter(() => !missing.value.length);
    return found.filter((note) => !isOversight(note)).map(({ message, at }) => ({ severity: 'note', message, at }));
  });

  const all = computed(() => [...errors.value, ...missing.value, ...warnings.value, ...notes.value]);

  /** The errors whose path starts with the given keys. */
  const about = (...path: string[]): Finding[] =>
    errors.value.filter((error) => path.every((key, i) => error.path?.[i] === key));

  /** Shows the user the entry, the page or the place that a finding is about. */
  function reveal({ path = [], at, severity, show }: Finding): void {
    const [section, name] = path;
    if (severity !== 'note') ui.mode = 'model';
    if (show) show();
    else if (section === 'parameters') ui.tab = 'parameters';
    else if (section === 'mesh' || section === 'analysis') selection.set([], section satisfies Page);
    else if (name !== undefined && COLLECTIONS.includes(section))
      selection.set([{ collection: section as Collection, name }]);
    selection.marked = at;
    if (at) useCamera().bringIntoView(at);
  }

  return { rejected, missing, isIncomplete, errors, warnings, notes, all, about, reveal };
});
