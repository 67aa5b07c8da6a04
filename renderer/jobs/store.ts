import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { analysisOf, analysisOfSummary } from '../../app/analyses';
import { toFailure, type Failure } from '../../app/errors';
import { suits } from '../../app/export/request';
import type { Point } from '../../app/geometry/vector';
import { scenarioKey } from '../../app/model/scenarios';
import type { Problem, Result } from '../../app/problem/problem';
import type { Model } from '../../app/problem/schema';
import { withoutPresentation } from '../../app/problem/structure';
import { writeModel } from '../../app/problem/write';
import type { JobAnswer, JobKind, JobRequest, Outcome, Progress } from '../../app/protocol/solver';
import type { Cut } from '../../app/result/display';
import { withProgress, type Recording } from '../../app/result/recording';
import { useRejected } from '../entries/rejected';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import { host } from '../host/connection';
import { useUi } from '../ui/store';

export interface SolveRecord {
  problem: Problem;
  /** The part of the model that decides the results, as text. It tells whether the results are out of date. */
  text: string;
  /** It is absent while a stepped analysis runs, and after that analysis was cancelled. */
  result?: Result;
}

/** The values of `choice` that stand for a bound of the envelope, and their signs. */
const ENVELOPES = new Map([
  ['highest', 1],
  ['lowest', -1],
]);

/** The model is checked this long after the last edit, so that a quick series of edits starts only one check. */
const CHECK_DELAY_MS = 350;
/**
 * The old results stay visible for this long after a solve starts, so that a quick solve does not make them flicker.
 */
const SLOW_SOLVE_MS = 700;

/** The jobs that the solver process does for the window, and their answers. */
export const useSolver = defineStore('solver', () => {
  const doc = useDocument();
  const ui = useUi();
  const rejected = useRejected();
  const progress = shallowRef<Progress>();
  const solved = shallowRef<SolveRecord>();
  const recording = shallowRef<Recording>();
  const cut = shallowRef<Cut & { from: Point; to: Point }>();
  /** The failure of the last solve and the answer of the last check. Both are cleared when the model changes. */
  const failure = shallowRef<Failure>();
  const check = shallowRef<JobAnswer<'check'>>();
  /** Whether the running solve has taken so long that its progress replaces the old results. */
  const isSlow = ref(false);
  const solveId = ref(0);
  /**
   * The record of the running solve, unless it is part of a sweep. A stepped analysis is shown from its first step on.
   */
  let running: SolveRecord | undefined;
  /** The cut line for which the solver has not answered yet. */
  let pendingCut: { from: Point; to: Point; done: Promise<void> } | undefined;
  let lastId = 0;
  let checkTimer: number | undefined;

  /**
   * The scenario that is shown, or a key of `ENVELOPES`. A scenario is identified by its kind and name, so that the
   * choice is still valid after a new solve.
   */
  const choice = ref('');
  const scenarioIndex = computed(() =>
    Math.max(0, solved.value?.problem.scenarios.findIndex((scenario) => scenarioKey(scenario) === choice.value) ?? 0),
  );
  /** The description of the analysis whose results are shown. */
  const analysis = computed(() => analysisOf(solved.value?.problem.analysis ?? doc.model.analysis));
  const summary = computed(() => solved.value?.result?.summary);
  const modeCount = computed(() => (summary.value && analysis.value.modeCount?.(summary.value)) ?? 0);
  const wantedMode = ref(0);
  const modeIndex = computed(() => Math.min(wantedMode.value, Math.max(0, modeCount.value - 1)));
  function showMode(index: number): void {
    wantedMode.value = index;
    ui.mode = 'results';
  }
  const envelopeSign = computed(() =>
    summary.value && analysis.value.hasEnvelope?.(summary.value) ? ENVELOPES.get(choice.value) : undefined,
  );
  /** The answers for the scenario that is shown. Undefined unless the analysis solves each scenario separately. */
  const scenarioRows = computed(() => {
    if (!solved.value || !summary.value) return undefined;
    const { model, scenarios } = solved.value.problem;
    return analysis.value.scenarioRows?.(model, summary.value, scenarios[scenarioIndex.value]);
  });
  /** Whether a cut may be requested. The solver computes cuts only for some analyses and physics. */
  const canCut = computed(() => solved.value?.result !== undefined && suits('cuts.csv', solved.value.problem.model));

  const isSolving = computed(() => progress.value !== undefined);
  const modelText = computed(() => writeModel(withoutPresentation(doc.model)));
  const isStale = computed(() => solved.value !== undefined && solved.value.text !== modelText.value);

  function run<Kind extends JobKind>(id: number, request: JobRequest<Kind> & { kind: Kind }): Promise<Outcome<Kind>> {
    return host.runJob<Kind>(id, request).catch((error: unknown) => ({ status: 'failed', failure: toFailure(error) }));
  }

  host.on('progress', ({ id, progress: next }) => {
    if (id !== solveId.value || !progress.value) return;
    progress.value = next;
    if (!next.stepping || !running) return;
    const isFirst = solved.value !== running;
    recording.value = withProgress(isFirst ? undefined : recording.value, next.stepping);
    if (isFirst) {
      solved.value = running;
      ui.mode = 'results';
      ui.tab = 'history';
      useSelection().set([]);
    }
  });

  function storeResult(record: SolveRecord, result: Result): void {
    const course = analysisOfSummary(result.summary).stepping?.pathOf(result.summary);
    recording.value = recording.value && course && { ...recording.value, course };
    solved.value = { ...record, result };
  }

  /**
   * Runs a solve whose progress the window shows, and which the user can cancel. Fields for display are computed only
   * if `record` is given.
   */
  async function runSolve(model: Model, record?: SolveRecord): Promise<Outcome<'solve'>> {
    running = record;
    const id = ++lastId;
    solveId.value = id;
    progress.value = { stage: 'meshing', elements: 0, passes: [] };
    isSlow.value = false;
    const timer = setTimeout(() => (isSlow.value = true), SLOW_SOLVE_MS);
    const outcome = await run(id, { kind: 'solve', model, display: record !== undefined });
    clearTimeout(timer);
    if (id !== solveId.value) return { status: 'cancelled' };
    // The result is stored together with the end of the progress, so that no watcher sees the one without the other.
    progress.value = undefined;
    if (record && record === running && outcome.status === 'done') storeResult(record, outcome.answer);
    return outcome;
  }

  /** Solves the open model. Returns false if the model has errors or the solve failed. */
  async function solve(): Promise<boolean> {
    const { model, generation, inspection } = doc;
    if (rejected.all.length || inspection.errors.length || !inspection.problem) return false;
    failure.value = undefined;
    const outcome = await runSolve(model, { problem: inspection.problem, text: modelText.value });
    if (generation !== doc.generation) return true;
    if (outcome.status === 'failed') {
      if (model === doc.model) failure.value = outcome.failure;
      else ui.tell(outcome.failure.message, true);
    }
    return outcome.status !== 'failed';
  }

  async function cancel(): Promise<void> {
    if (isSolving.value) await host.cancelJob('solve');
  }

  const runCut = ({ model }: Problem, scenario: number, from: Point, to: Point): Promise<Outcome<'cut'>> =>
    run(++lastId, { kind: 'cut', model, scenario, from, to });

  /** Asks for the stresses along a line. The answer is dropped if another cut has been asked for in the meantime. */
  function cutAlong(from: Point, to: Point): void {
    if (!solved.value || !canCut.value || isSolving.value) return;
    const done = runCut(solved.value.problem, scenarioIndex.value, from, to).then((outcome) => {
      if (pendingCut?.done !== done) return;
      pendingCut = undefined;
      if (outcome.status === 'failed') ui.tell(outcome.failure.message, true);
      if (outcome.status === 'done') cut.value = { ...outcome.answer, from, to };
    });
    pendingCut = { from, to, done };
  }

  /** Waits until the solver has answered for the cut line. */
  async function waitForCut(): Promise<void> {
    while (pendingCut) await pendingCut.done;
  }

  // The cut line is evaluated again for each new result and for each scenario that the user chooses.
  watch([solved, choice], () => {
    const previous = pendingCut ?? cut.value;
    pendingCut = undefined;
    cut.value = undefined;
    if (previous && !envelopeSign.value) cutAlong(previous.from, previous.to);
  });

  /** Asks the solver whether the part is sufficiently supported and, in the mesh view, for the first mesh. */
  async function runCheck(model: Model): Promise<void> {
    const outcome = await run(++lastId, { kind: 'check', model, preview: ui.mode === 'mesh' });
    if (model !== doc.committed || outcome.status === 'cancelled') return;
    check.value = outcome.status === 'done' ? outcome.answer : { warnings: [], failure: outcome.failure };
  }

  watch([() => doc.committed, () => ui.mode === 'mesh'], ([model, wantsMesh], [before]) => {
    if (model !== before) {
      check.value = undefined;
      failure.value = undefined;
    } else if (!wantsMesh || check.value?.preview) return;
    clearTimeout(checkTimer);
    if (!doc.inspection.errors.length)
      checkTimer = window.setTimeout(() => runCheck(model), wantsMesh ? 0 : CHECK_DELAY_MS);
  });

  watch(
    () => doc.generation,
    () => {
      void ui.attempt(cancel);
      solved.value = undefined;
      recording.value = undefined;
      cut.value = undefined;
      pendingCut = undefined;
      running = undefined;
      ui.mode = 'model';
      ui.tab = 'results';
      wantedMode.value = 0;
    },
    { flush: 'sync' },
  );

  return {
    progress,
    solved,
    recording,
    cut,
    failure,
    check,
    choice,
    scenarioIndex,
    envelopeSign,
    analysis,
    summary,
    scenarioRows,
    canCut,
    modeCount,
    modeIndex,
    showMode,
    isSolving,
    isSlow,
    isStale,
    runSolve,
    solve,
    cancel,
    runCut,
    cutAlong,
    waitForCut,
  };
});
