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

/** A click within this distance of an edge or a vertex puts the probe on it. */
const EDGE_PIXELS = 4;
/** A cut whose ends differ by less than this along x or y is made vertical or horizontal. */
const ALIGN_PIXELS = 8;

/** Handles the pointer over a result. It reads values, keeps them as probes, draws cuts and orbits the view. */
export const useResultPointer = defineStore('result-pointer', () => {
  const doc = useDocument();
  const results = useResults();
  const solver = useSolver();
  const ui = useUi();
  const camera = useCamera();
  const selection = useSelection();
  const hovered = shallowRef<{ hit: Hit; screen: Point }>();
  const isCutting = ref(false);
  const cutLine = shallowRef<[Point, Point]>();

  /** Rounds a position to about half a pixel, so that its coordinates have no meaningless digits. */
  const rounded = (at: Point): [number, number] => {
    const step = roundStep(0.5 / camera.view.scale);
    return [tidy(Math.round(at[0] / step) * step), tidy(Math.round(at[1] / step) * step)];
  };

  /** The end of a cut. A cut that is nearly horizontal or vertical is made exactly so. */
  function cutEnd(from: Point, screen: Point): Point {
    const [x, y] = rounded(toWorld(camera.view, screen));
    const isNear = (a: number, b: number): boolean => Math.abs(a - b) * camera.view.scale < ALIGN_PIXELS;
    if (isNear(x, from[0])) return [from[0], y];
    return isNear(y, from[1]) ? [x, from[1]] : [x, y];
  }

  function hover(screen: Point | undefined): void {
    if (screen && cutLine.value) cutLine.value = [cutLine.value[0], cutEnd(cutLine.value[0], screen)];
    const hit = screen && !isCutting.value ? results.locator?.find(toWorld(camera.view, screen)) : undefined;
    hovered.value = hit && screen && { hit, screen };
  }

  /** The place for a new probe. Peak values usually lie on edges, so a click near an edge is moved onto it. */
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
    if (!from || !to) {
      const start = rounded(toWorld(camera.view, screen));
      cutLine.value = [start, start];
      return;
    }
    if (distance(from, to) === 0) return;
    isCutting.value = false;
    ui.tab = 'cut';
    solver.cutAlong(from, to);
  }

  function click(screen: Point): void {
    if (isCutting.value) return clickCut(screen);
    hover(screen);
    if (!hovered.value || selection.items.length || selection.page) return selection.set([]);
    if (solver.analysis.hasArbitraryScale) return;
    if (solver.isStale) return ui.tell('Solve again before adding a probe here.');
    const at = probePlace(hovered.value.hit);
    const { name, symbol } = results.description;
    doc.edit('Add probe', (model) => addProbe(model, `Probe ${symbol}`, { type: 'point', field: name, at }));
    void ui.attempt(solveNow);
  }

  function drag(start: Point, { shiftKey }: PointerEvent): Drag | undefined {
    hovered.value = undefined;
    const { orbit } = results.options;
    if (results.canOrbit && !shiftKey)
      return { move: (screen) => (results.options.orbit = dragged(orbit, subtract(screen, start))), end() {} };
    if (!isCutting.value) return undefined;
    clickCut(start);
    return { move: hover, end: (screen) => screen && isCutting.value && clickCut(screen) };
  }

  watch(isCutting, () => (cutLine.value = undefined));
  watch([() => ui.mode, () => results.shown, () => camera.view], () => (hovered.value = undefined));
  watch(
    () => ui.mode,
    (mode) => (isCutting.value &&= mode === 'results'),
  );

  return { hovered, isCutting, cutLine, hover, click, drag };
});
