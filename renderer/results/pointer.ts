import { defineStore } from 'pinia';
import { ref, shallowRef, watch } from 'vue';
import { dragged } from '../../app/drawing/orbit';
import { toWorld } from '../../app/drawing/view';
import { addProbe } from '../../app/edit/attach';
import { tidy } from '../../app/expression/text';
import { faceContains } from '../../app/geometry/part';
import { nearestOnCurve } from '../../app/geometry/pieces';
import { distance, subtract, type Point } from '../../app/geometry/vector';
import type { Hit } from '../../app/result/locator';
import { roundStep } from '../../app/format';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import { solveNow } from '../solving/solve-now';
import { useUi } from '../ui/store';
import { useSolver } from '../jobs/store';
import { useCamera } from '../viewport/camera';
import type { Drag } from '../viewport/gestures';
import { useResults } from './store';

const EDGE_PIXELS = 4;

/** What the pointer does over a result: it reads values, keeps them as probes, draws cuts and orbits. */
export const useResultPointer = defineStore('result-pointer', () => {
  const doc = useDocument();
  const results = useResults();
  const solver = useSolver();
  const ui = useUi();
  const camera = useCamera();
  const selection = useSelection();
  const under = shallowRef<{ hit: Hit; screen: Point }>();
  const isCutting = ref(false);
  const cutLine = shallowRef<[Point, Point]>();

  const rounded = (at: Point): [number, number] => {
    const step = roundStep(0.5 / camera.view.scale);
    return [tidy(Math.round(at[0] / step) * step), tidy(Math.round(at[1] / step) * step)];
  };

  /** A cut that is nearly level or upright is made so. */
  function cutEnd(from: Point, screen: Point): Point {
    const [x, y] = rounded(toWorld(camera.view, screen));
    const isNear = (a: number, b: number): boolean => Math.abs(a - b) * camera.view.scale < 8;
    return isNear(x, from[0]) ? [from[0], y] : isNear(y, from[1]) ? [x, from[1]] : [x, y];
  }

  function hover(screen: Point | undefined): void {
    if (screen && cutLine.value) cutLine.value = [cutLine.value[0], cutEnd(cutLine.value[0], screen)];
    const hit = screen && !isCutting.value ? results.locator?.find(toWorld(camera.view, screen)) : undefined;
    under.value = hit && screen && { hit, screen };
  }

  /** Peaks lie on edges, so a click close to one means the edge. */
  function probePlace(hit: Hit): [number, number] {
    const at = results.placeOf(hit, false);
    const { part } = results.shown?.problem ?? {};
    const isClose = (other: Point): boolean => distance(other, at) * camera.view.scale < EDGE_PIXELS;
    const inside = rounded(at);
    const onEdge =
      part?.vertices.map((vertex) => vertex.at).find(isClose) ??
      part?.edges.map(({ curve }) => nearestOnCurve(curve, inside).at).find(isClose);
    const [x, y] = onEdge ?? (part?.faces.some((face) => faceContains(part.edges, face, inside)) ? inside : at);
    return [tidy(x), tidy(y)];
  }

  function clickCut(screen: Point): void {
    hover(screen);
    const [from, to] = cutLine.value ?? [];
    if (!from || !to)
      return void (cutLine.value = [rounded(toWorld(camera.view, screen)), rounded(toWorld(camera.view, screen))]);
    if (distance(from, to) === 0) return;
    isCutting.value = false;
    ui.tab = 'cut';
    void solver.cutAlong(from, to);
  }

  function click(screen: Point): void {
    if (isCutting.value) return clickCut(screen);
    hover(screen);
    if (!under.value || selection.items.length || selection.page) return selection.set([]);
    if (solver.analysis.hasArbitraryScale) return;
    if (solver.isStale) return ui.tell('Solve again before adding a probe here.');
    const at = probePlace(under.value.hit);
    const { name, symbol } = results.description;
    doc.edit('Add probe', (model) => addProbe(model, `Probe ${symbol}`, { type: 'point', field: name, at }));
    void ui.attempt(solveNow);
  }

  function drag(start: Point, { shiftKey }: PointerEvent): Drag | undefined {
    under.value = undefined;
    const { orbit } = results.options;
    if (results.canOrbit && !shiftKey)
      return { move: (screen) => (results.options.orbit = dragged(orbit, subtract(screen, start))), end() {} };
    if (!isCutting.value) return undefined;
    clickCut(start);
    return { move: hover, end: (screen) => screen && isCutting.value && clickCut(screen) };
  }

  watch(isCutting, () => (cutLine.value = undefined));
  watch([() => ui.mode, () => results.shown, () => camera.view], () => (under.value = undefined));
  watch(
    () => ui.mode,
    (mode) => (isCutting.value &&= mode === 'results'),
  );

  return { under, isCutting, cutLine, hover, click, drag };
});
