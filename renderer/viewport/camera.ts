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

/** The margins around a fitted part, in pixels. They leave room for the tools, the hint and the legend. */
const MARGINS: Box = [130, 78, 130, 62];
/** The lines of the grid are at least this far apart on the screen. */
const FINEST_GRID_PIXELS = 9;
/** The limits of zooming, relative to the scale at which the drawing is as wide as the view. */
const MIN_ZOOM = 1e-5;
const MAX_ZOOM = 1e7;
/** `bringIntoView` centres the view on a point unless the point is at least this far inside the border. */
const REVEAL_MARGIN_PIXELS = 40;
/**
 * After the user types a dimension, the view is fitted again if the drawing is within REFIT_MARGIN_PIXELS of the
 * border, or if its diagonal is shorter than REFIT_SIZE_PIXELS.
 */
const REFIT_MARGIN_PIXELS = 10;
const REFIT_SIZE_PIXELS = 60;

export const useCamera = defineStore('camera', () => {
  const doc = useDocument();
  const ui = useUi();
  const view = shallowRef<View>({ centre: [0, 0], scale: 1, width: 800, height: 500 });
  /** The bounding box of the result that is shown, whose displaced shape may reach beyond the part. */
  const extent = shallowRef<Box>();
  /** The projection of the model's plane onto the screen, for a result that is shown in 3D. */
  const ground = shallowRef<Ground>();
  /** The view in which the undeformed part is drawn. */
  const atRest = computed((): View =>
    ui.mode === 'results' && ground.value ? { ...view.value, ground: ground.value } : view.value,
  );
  /** The place under the pointer. */
  const pointer = shallowRef<Point>();
  /** Whether the user has left the view as it was fitted. It is then fitted again when the window is resized. */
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
    const fullWidthScale = view.value.width / boxDiagonal(contentBox());
    const zoomed = {
      ...view.value,
      scale: clamp(view.value.scale * factor, MIN_ZOOM * fullWidthScale, MAX_ZOOM * fullWidthScale),
    };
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
    if (isVisible(point, REVEAL_MARGIN_PIXELS)) return;
    view.value = { ...view.value, centre: point };
    isFitted = false;
  }

  /** Fits the view if the drawing is partly outside it or very small, which typed dimensions can cause. */
  function fitIfPoorlyVisible(): void {
    const box = contentBox();
    if (
      !isVisible([box[0], box[1]], REFIT_MARGIN_PIXELS) ||
      !isVisible([box[2], box[3]], REFIT_MARGIN_PIXELS) ||
      boxDiagonal(box) * view.value.scale < REFIT_SIZE_PIXELS
    )
      fit();
  }

  function fitIfUntouched(): void {
    if (isFitted) fit();
  }

  /** The visible part of the plane. It is undefined unless the user has moved or zoomed the view. */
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
    fitIfPoorlyVisible,
    fitIfUntouched,
    resize,
    pan,
    zoom,
    bringIntoView,
    chosenBox,
    show,
  };
});
