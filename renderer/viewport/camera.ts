import { defineStore } from 'pinia';
import { computed, shallowRef, watch } from 'vue';
import type { Ground } from '../../app/drawing/orbit';
import { fitView, toScreen, toWorld, visibleBox, type View } from '../../app/drawing/view';
import { boxOfCurves } from '../../app/geometry/network';
import { add, boxDiagonal, boxOf, clamp, cornersOf, subtract, type Box, type Point } from '../../app/geometry/vector';
import { roundStep } from '../../app/format';
import { systemUnitSize, MEASURES } from '../../app/units';
import { useDocument } from '../document/store';
import { useUi } from '../ui/store';

/** Room for the tools on the left, the hint below, and the legend on the right. */
const MARGINS: Box = [130, 78, 130, 62];
const FINEST_GRID_PIXELS = 9;

export const useCamera = defineStore('camera', () => {
  const doc = useDocument();
  const ui = useUi();
  const view = shallowRef<View>({ centre: [0, 0], scale: 1, width: 800, height: 500 });
  /** What else is on show, such as a displaced shape. */
  const extent = shallowRef<Box>();
  /** How a result that is seen from aside lays the plane into the view. */
  const ground = shallowRef<Ground>();
  const atRest = computed((): View =>
    ui.mode === 'results' && ground.value ? { ...view.value, ground: ground.value } : view.value,
  );
  /** The place under the pointer. */
  const pointer = shallowRef<Point>();
  /** Until the user moves the view, it follows the size of the window. */
  let isFitted = true;

  const gridStep = computed(() => roundStep(FINEST_GRID_PIXELS / view.value.scale));

  function contentBox(): Box {
    if (atRest.value.ground && extent.value) return extent.value;
    const drawn = doc.curves.size ? cornersOf(boxOfCurves(doc.curves.values())) : [];
    const box = boxOf([
      ...drawn,
      ...doc.points.values(),
      ...(extent.value && ui.mode === 'results' ? cornersOf(extent.value) : []),
    ]);
    if (boxDiagonal(box) > 0 && box[0] <= box[2]) return box;
    const decimetre =
      doc.model.units === 'none' ? 100 : 0.1 / systemUnitSize(doc.model.units, MEASURES.length.dimension);
    return [0, 0, 2 * decimetre, 1.3 * decimetre];
  }

  function fit(): void {
    view.value = fitView(contentBox(), view.value.width, view.value.height, MARGINS);
    isFitted = true;
  }

  function resize(width: number, height: number): void {
    if (!width || !height) return;
    view.value = { ...view.value, width, height };
    if (isFitted) fit();
  }

  function pan(dx: number, dy: number): void {
    const { centre, scale } = view.value;
    view.value = { ...view.value, centre: [centre[0] - dx / scale, centre[1] + dy / scale] };
    isFitted = false;
  }

  /** The point under `pivot` stays where it is. */
  function zoom(factor: number, pivot: Point = [view.value.width / 2, view.value.height / 2]): void {
    const whole = view.value.width / boxDiagonal(contentBox());
    const zoomed = { ...view.value, scale: clamp(view.value.scale * factor, 1e-5 * whole, 1e7 * whole) };
    view.value = {
      ...zoomed,
      centre: add(zoomed.centre, subtract(toWorld(view.value, pivot), toWorld(zoomed, pivot))),
    };
    isFitted = false;
  }

  const isVisible = (point: Point, margin: number): boolean => {
    const [x, y] = toScreen(view.value, point);
    return x > margin && x < view.value.width - margin && y > margin && y < view.value.height - margin;
  };

  function bringIntoView(point: Point): void {
    if (isVisible(point, 40)) return;
    view.value = { ...view.value, centre: point };
    isFitted = false;
  }

  /** Typed dimensions can make a shape that is off the screen, or a speck on it. */
  function fitIfLost(): void {
    const box = contentBox();
    if (
      !isVisible([box[0], box[1]], 10) ||
      !isVisible([box[2], box[3]], 10) ||
      boxDiagonal(box) * view.value.scale < 60
    )
      fit();
  }

  function fitIfUntouched(): void {
    if (isFitted) fit();
  }

  /** What is in sight, if the user has chosen that. */
  const chosenBox = (): Box | undefined => (isFitted ? undefined : visibleBox(view.value));

  function show(box: Box): void {
    view.value = fitView(box, view.value.width, view.value.height, [0, 0, 0, 0]);
    isFitted = false;
  }

  watch(() => Boolean(atRest.value.ground), fit, { flush: 'post' });
  watch(() => [doc.generation, doc.committed.units].join(), fit);

  return {
    view,
    extent,
    ground,
    atRest,
    pointer,
    gridStep,
    fit,
    fitIfLost,
    fitIfUntouched,
    resize,
    pan,
    zoom,
    bringIntoView,
    chosenBox,
    show,
  };
});
