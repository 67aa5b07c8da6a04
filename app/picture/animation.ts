import { analysisOf } from '../analyses';
import type { Picture } from '../drawing/svg';
import { TURN, type Point } from '../geometry/vector';
import type { ViewEntry } from '../model/base-model';
import type { SolvedProblem } from '../problem/problem';
import { extentOf, scenePicture } from './pictures';
import { sceneOf } from './scene';

/**
 * The approximate maximum number of pictures. Steps of a longer recording are skipped, which limits the size of the
 * file and the time to make it.
 */
const MAX_PICTURES = 60;
const FRAMES_PER_CYCLE = 20;
/** The playing time of a recording. Each picture is shown for min(PLAYING_MS / count, LONGEST_SNAPSHOT_MS). */
const PLAYING_MS = 6000;
const LONGEST_SNAPSHOT_MS = 160;
const PAUSE_MS = 1200;
const CYCLE_MS = 1400;

/** The pictures of an animation: the steps of a stepped analysis, or else one cycle of a mode or of the loads. */
export function* animationOf(
  solved: SolvedProblem,
  requestedView: ViewEntry,
  size: Point,
): Generator<{ picture: Picture; milliseconds: number }> {
  const view = {
    ...requestedView,
    show: (requestedView.show ?? ['undeformed', 'symbols']).filter((layer) => layer !== 'markers'),
  };
  const steps = solved.recording?.snapshots
    .map(({ step }) => step)
    .filter((_, i, all) => i % Math.ceil(all.length / MAX_PICTURES) === 0 || i === all.length - 1);
  const amplitudeAt = (frame: number): number => {
    const wave = Math.cos((TURN * frame) / FRAMES_PER_CYCLE);
    return analysisOf(solved.problem.analysis).hasArbitraryScale ? wave : (1 + wave) / 2;
  };
  const scenes =
    steps?.map((step) => sceneOf(solved, { ...view, step })) ??
    Array.from({ length: FRAMES_PER_CYCLE }, (_, frame) => sceneOf(solved, view, amplitudeAt(frame)));
  const extent = extentOf(scenes);
  const pictureMs = steps ? Math.min(LONGEST_SNAPSHOT_MS, PLAYING_MS / scenes.length) : CYCLE_MS / FRAMES_PER_CYCLE;
  for (const scene of scenes)
    yield {
      picture: scenePicture(scene, size, extent),
      milliseconds: steps && scene === scenes.at(-1) ? PAUSE_MS : pictureMs,
    };
}
