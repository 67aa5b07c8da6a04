import { fromFailure } from '../../app/errors';
import { packed } from '../../app/export/request';
import { validateModel } from '../../app/problem/read';
import { withProgress } from '../../app/result/recording';
import { runJob } from '../../solver/jobs';

async function answerOf(request, report = () => {}) {
  const outcome = await runJob(request, report);
  if (outcome.status !== 'done') throw fromFailure(outcome.failure);
  return outcome.answer;
}

/** Solves a model, and returns its summary and functions that export the result. */
export async function exporter(data) {
  const model = validateModel(data);
  let recording;
  const result = await answerOf(
    { kind: 'solve', model, display: true },
    ({ stepping }) => void (recording = stepping ? withProgress(recording, stepping) : recording),
  );
  const files = (format, more = {}) =>
    answerOf({
      kind: 'export',
      folder: 'grids',
      format,
      model,
      result,
      recording: recording && packed(recording),
      ...more,
    });
  const bytes = async (format, more = {}) => Buffer.from((await files(format, more)).content);
  return {
    model,
    summary: result.summary,
    files,
    bytes,
    text: async (format, more = {}) => String(await bytes(format, more)),
  };
}
