import { defineStore } from 'pinia';
import { computed, ref, shallowRef, watch } from 'vue';
import { toFailure, type Failure } from '../../app/errors';
import type { Point } from '../../app/geometry/vector';
import type { Problem, Scenario } from '../../app/model/problem';
import type { Model } from '../../app/model/schema';
import { writeModel } from '../../app/model/write';
import type { JobAnswer, JobKind, JobRequest, Outcome, Progress } from '../../app/protocol/solver';
import type { Cut, Result } from '../../app/result/display';
import { summaryOf } from '../../app/result/rows';
import { useDocument } from '../document/store';
import { host } from '../host';
import { useShell } from '../shell/store';

export interface Solved {
  problem: Problem;
  text: string;
  result: Result;
}

export const scenarioKey = ({ kind, name }: Scenario): string => (kind === 'all' ? '' : `${kind} ${name}`);
const ENVELOPES = new Map([
  ['highest', 1],
  ['lowest', -1],
]);

const CHECK_DELAY_MS = 350;
const SLOW_MS = 700;

/** The jobs that the solver process does for the window, and their answers. */
export const useSolver = defineStore('solver', () => {
  const [doc, shell] = [useDocument(), useShell()];
  const progress = shallowRef<Progress>();
  const solved = shallowRef<Solved>();
  const cut = shallowRef<Cut & { from: Point; to: Point }>();
  /** Both are forgotten as soon as the model changes. */
  const failure = shallowRef<Failure>();
  const check = shallowRef<JobAnswer<'check'>>();
  /** A solve that takes a while shows its progress in place of the old results. */
  const isSlow = ref(false);
  const solveId = ref(0);
  let lastId = 0;
  let checkTimer: number | undefined;

  /** The scenario on show, by kind and name so that the choice outlasts a new solve; or a bound of the envelope. */
  const choice = ref('');
  const scenarioIndex = computed(() =>
    Math.max(0, solved.value?.problem.scenarios.findIndex((scenario) => scenarioKey(scenario) === choice.value) ?? 0),
  );
  const envelopeSign = computed(() =>
    solved.value?.result.summary.envelope ? ENVELOPES.get(choice.value) : undefined,
  );
  const summary = computed(
    () => solved.value && summaryOf(solved.value.result.summary, solved.value.problem.scenarios[scenarioIndex.value]),
  );

  const isSolving = computed(() => progress.value !== undefined);
  const isStale = computed(
    () => solved.value !== undefined && solved.value.text !== (doc.draft ? writeModel(doc.draft) : doc.text),
  );

  function run<Kind extends JobKind>(id: number, request: JobRequest<Kind> & { kind: Kind }): Promise<Outcome<Kind>> {
    return host.runJob<Kind>(id, request).catch((error: unknown) => ({ status: 'failed', failure: toFailure(error) }));
  }

  host.on('progress', ({ id, progress: next }) => {
    if (id === solveId.value && progress.value) progress.value = next;
  });

  /** A solve whose progress the window shows, and which Cancel ends. */
  async function runSolve(model: Model, display: boolean): Promise<Outcome<'solve'>> {
    const id = (solveId.value = ++lastId);
    [progress.value, isSlow.value] = [{ stage: 'meshing', elements: 0, passes: [] }, false];
    const timer = setTimeout(() => (isSlow.value = true), SLOW_MS);
    const outcome = await run(id, { kind: 'solve', model, display });
    clearTimeout(timer);
    if (id !== solveId.value) return { status: 'cancelled' };
    progress.value = undefined;
    return outcome;
  }

  /** False if the model is not ready. */
  async function solve(): Promise<boolean> {
    const { model, generation, inspection } = doc;
    if (inspection.errors.length || !inspection.problem) return false;
    failure.value = undefined;
    const outcome = await runSolve(model, true);
    if (generation !== doc.generation) return true;
    if (outcome.status === 'failed') {
      if (model === doc.model) failure.value = outcome.failure;
      else shell.tell(outcome.failure.message, true);
    }
    if (outcome.status !== 'done') return outcome.status === 'cancelled';
    solved.value = { problem: inspection.problem, text: writeModel(model), result: outcome.answer };
    return true;
  }

  async function cancel(): Promise<void> {
    if (isSolving.value) await host.cancelJob('solve');
  }

  async function cutAlong(from: Point, to: Point): Promise<void> {
    const asked = solved.value;
    if (!asked || isSolving.value) return;
    const outcome = await run(++lastId, {
      kind: 'cut',
      model: asked.problem.model,
      scenario: scenarioIndex.value,
      from,
      to,
    });
    if (outcome.status === 'failed') shell.tell(outcome.failure.message, true);
    if (outcome.status === 'done' && solved.value === asked) cut.value = { ...outcome.answer, from, to };
  }

  watch([solved, choice], () => {
    const previous = cut.value;
    cut.value = undefined;
    if (previous && !envelopeSign.value) void cutAlong(previous.from, previous.to);
  });

  /** Only the solver can tell whether the part is held, or what its mesh is like. */
  async function runCheck(model: Model): Promise<void> {
    const outcome = await run(++lastId, { kind: 'check', model, preview: shell.mode === 'mesh' });
    if (model !== doc.committed || outcome.status === 'cancelled') return;
    check.value = outcome.status === 'done' ? outcome.answer : { warnings: [], failure: outcome.failure };
  }

  watch([() => doc.committed, () => shell.mode === 'mesh'], ([model, wantsMesh], [before]) => {
    if (model !== before) [check.value, failure.value] = [undefined, undefined];
    else if (!wantsMesh || check.value?.preview) return;
    clearTimeout(checkTimer);
    if (!doc.inspection.errors.length)
      checkTimer = window.setTimeout(() => runCheck(model), wantsMesh ? 0 : CHECK_DELAY_MS);
  });

  watch(
    () => doc.generation,
    () => {
      void shell.attempt(cancel);
      [solved.value, cut.value, shell.mode, shell.tab] = [undefined, undefined, 'model', 'results'];
    },
    { flush: 'sync' },
  );

  return {
    ...{ progress, solved, cut, failure, check, choice, scenarioIndex, envelopeSign, summary },
    ...{ isSolving, isSlow, isStale, runSolve, solve, cancel, cutAlong },
  };
});
