import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { analysisOf, analysisOfSummary } from '../../app/analyses';
import { toFailure, type Failure } from '../../app/errors';
import { suits } from '../../app/export/request';
import type { Point } from '../../app/geometry/vector';
import { scenarioKey } from '../../app/model/scenarios';
import type { Problem, Result } from '../../app/problem/problem';
import type { Model } from '../../app/problem/schema';
import { posed } from '../../app/problem/structure';
import { writeModel } from '../../app/problem/write';
import type { JobAnswer, JobKind, JobRequest, Outcome, Progress } from '../../app/protocol/solver';
import type { Cut } from '../../app/result/display';
import { extended, type Recording } from '../../app/result/recording';
import { useRejected } from '../entries/rejected';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import { host } from '../host/connection';
import { useUi } from '../ui/store';

export interface SolveRecord {
  problem: Problem;
  text: string;
  /** Absent while a stepped analysis runs, and if it was cancelled. */
  result?: Result;
}

const ENVELOPES = new Map([
  ['highest', 1],
  ['lowest', -1],
]);

const CHECK_DELAY_MS = 350;
const SLOW_MS = 700;

/** The jobs that the solver process does for the window, and their answers. */
export const useSolver = defineStore('solver', () => {
  const doc = useDocument();
  const ui = useUi();
  const rejected = useRejected();
  const progress = shallowRef<Progress>();
  const solved = shallowRef<SolveRecord>();
  const recording = shallowRef<Recording>();
  const cut = shallowRef<Cut & { from: Point; to: Point }>();
  /** Both are forgotten as soon as the model changes. */
  const failure = shallowRef<Failure>();
  const check = shallowRef<JobAnswer<'check'>>();
  /** A solve that takes a while shows its progress in place of the old results. */
  const isSlow = ref(false);
  const solveId = ref(0);
  /** What is being solved for display. A stepped analysis is shown as soon as it has a step. */
  let watched: SolveRecord | undefined;
  let lastId = 0;
  let checkTimer: number | undefined;

  /** The scenario on show, by kind and name so that the choice outlasts a new solve; or a bound of the envelope. */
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
  /** The answers for the scenario on show. Undefined unless the analysis solves each scenario separately. */
  const scenarioRows = computed(() => {
    if (!solved.value || !summary.value) return undefined;
    const { model, scenarios } = solved.value.problem;
    return analysis.value.scenarioRows?.(model, summary.value, scenarios[scenarioIndex.value]);
  });
  const canCut = computed(() => solved.value?.result !== undefined && suits('cuts.csv', solved.value.problem.model));

  const isSolving = computed(() => progress.value !== undefined);
  const posedText = computed(() => writeModel(posed(doc.model)));
  const isStale = computed(() => solved.value !== undefined && solved.value.text !== posedText.value);

  function run<Kind extends JobKind>(id: number, request: JobRequest<Kind> & { kind: Kind }): Promise<Outcome<Kind>> {
    return host.runJob<Kind>(id, request).catch((error: unknown) => ({ status: 'failed', failure: toFailure(error) }));
  }

  host.on('progress', ({ id, progress: next }) => {
    if (id !== solveId.value || !progress.value) return;
    progress.value = next;
    if (!next.stepping || !watched) return;
    const isFirst = solved.value !== watched;
    recording.value = extended(isFirst ? undefined : recording.value, next.stepping);
    if (isFirst) {
      solved.value = watched;
      ui.mode = 'results';
      ui.tab = 'history';
    }
    if (isFirst) useSelection().set([]);
  });

  /** A solve whose progress the window shows, and which Cancel ends. */
  async function runSolve(model: Model, shown?: SolveRecord): Promise<Outcome<'solve'>> {
    watched = shown;
    const id = (solveId.value = ++lastId);
    progress.value = { stage: 'meshing', elements: 0, passes: [] };
    isSlow.value = false;
    const timer = setTimeout(() => (isSlow.value = true), SLOW_MS);
    const outcome = await run(id, { kind: 'solve', model, display: shown !== undefined });
    clearTimeout(timer);
    if (id !== solveId.value) return { status: 'cancelled' };
    progress.value = undefined;
    return outcome;
  }

  /** False if the model is not ready. */
  async function solve(): Promise<boolean> {
    const { model, generation, inspection } = doc;
    if (rejected.all.length || inspection.errors.length || !inspection.problem) return false;
    failure.value = undefined;
    const asked = { problem: inspection.problem, text: posedText.value };
    const outcome = await runSolve(model, asked);
    if (generation !== doc.generation) return true;
    if (outcome.status === 'failed') {
      if (model === doc.model) failure.value = outcome.failure;
      else ui.tell(outcome.failure.message, true);
    }
    if (outcome.status !== 'done') return outcome.status === 'cancelled';
    const { summary: found } = outcome.answer;
    const course = analysisOfSummary(found).stepping?.pathOf(found);
    recording.value = recording.value && course && { ...recording.value, course };
    solved.value = { ...asked, result: outcome.answer };
    return true;
  }

  async function cancel(): Promise<void> {
    if (isSolving.value) await host.cancelJob('solve');
  }

  const runCut = ({ model }: Problem, scenario: number, from: Point, to: Point): Promise<Outcome<'cut'>> =>
    run(++lastId, { kind: 'cut', model, scenario, from, to });

  async function cutAlong(from: Point, to: Point): Promise<void> {
    const asked = solved.value;
    if (!asked || !canCut.value || isSolving.value) return;
    const outcome = await runCut(asked.problem, scenarioIndex.value, from, to);
    if (outcome.status === 'failed') ui.tell(outcome.failure.message, true);
    if (outcome.status === 'done' && solved.value === asked) cut.value = { ...outcome.answer, from, to };
  }

  watch([solved, choice], () => {
    const previous = cut.value;
    cut.value = undefined;
    if (previous && !envelopeSign.value) void cutAlong(previous.from, previous.to);
  });

  /** Only the solver can tell whether the part is held, or what its mesh is like. */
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
      watched = undefined;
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
  };
});
