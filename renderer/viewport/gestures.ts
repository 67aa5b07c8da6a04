import { toWorld } from '../../app/drawing/view';
import { distance, type Point } from '../../app/geometry/vector';
import { useCamera } from './camera';

export interface Drag {
  move(screen: Point, event: PointerEvent): unknown;
  /** `screen` is undefined if the drag was cancelled. */
  end(screen?: Point): unknown;
}

export interface PointerHandler {
  /** `screen` is undefined if the pointer has left the drawing. */
  hover(screen: Point | undefined, event?: PointerEvent): void;
  click(screen: Point, event: PointerEvent): void;
  /** Starts a drag. If this returns undefined, the drag pans the view. */
  drag(start: Point, event: PointerEvent): Drag | undefined;
}

/** A press becomes a drag when the pointer has moved this far. */
const DRAG_PIXELS = 4;
/** Some browsers report the movement of the wheel in lines instead of pixels. */
const PIXELS_PER_LINE = 33;
/** The zoom factor is exp(−rate × pixels), with one rate for the mouse wheel and one for a pinch on a touchpad. */
const WHEEL_ZOOM_RATE = 0.0016;
const PINCH_ZOOM_RATE = 0.01;
/** A pinch on a touchpad arrives as wheel events with Ctrl, whose steps are smaller than this. */
const MAX_PINCH_PIXELS = 40;
/** How far each arrow key pans the view, in pixels. */
const ARROWS: Record<string, Point> = {
  ArrowLeft: [40, 0],
  ArrowRight: [-40, 0],
  ArrowUp: [0, 40],
  ArrowDown: [0, -40],
};

type Listeners = {
  [Name in 'pointerdown' | 'pointermove' | 'pointerup' | 'pointercancel' | 'pointerleave' | 'wheel' | 'keydown']: (
    event: HTMLElementEventMap[Name],
  ) => void;
};

/** Turns the viewport's events into panning, zooming, and the hovers, clicks and drags of a handler. */
export function useGestures(handler: () => PointerHandler): Listeners {
  const camera = useCamera();
  let press: { start: Point; event: PointerEvent; drag?: Drag } | undefined;

  function screenOf({ currentTarget, clientX, clientY }: MouseEvent): Point {
    const { left, top } = (currentTarget as Element).getBoundingClientRect();
    return [clientX - left, clientY - top];
  }

  function pan(from: Point): Drag {
    return {
      move(screen) {
        camera.pan(screen[0] - from[0], screen[1] - from[1]);
        from = screen;
      },
      end() {},
    };
  }

  function cancelDrag(): void {
    press?.drag?.end();
    press = undefined;
  }

  return {
    pointerdown(event) {
      (event.currentTarget as Element).setPointerCapture(event.pointerId);
      press = { start: screenOf(event), event };
    },
    pointermove(event) {
      const screen = screenOf(event);
      camera.pointer = toWorld(camera.atRest, screen);
      if (!press) return handler().hover(screen, event);
      if (!press.drag && distance(screen, press.start) < DRAG_PIXELS) return;
      press.drag ??=
        (press.event.button === 0 ? handler().drag(press.start, press.event) : undefined) ?? pan(press.start);
      press.drag.move(screen, event);
    },
    pointerup(event) {
      if (press?.drag) press.drag.end(screenOf(event));
      else if (press?.event.button === 0) handler().click(press.start, event);
      press = undefined;
    },
    pointercancel: cancelDrag,
    pointerleave() {
      camera.pointer = undefined;
      handler().hover(undefined);
    },
    wheel(event) {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? PIXELS_PER_LINE : 1);
      const isPinch = event.ctrlKey && Math.abs(pixels) < MAX_PINCH_PIXELS;
      camera.zoom(Math.exp(-pixels * (isPinch ? PINCH_ZOOM_RATE : WHEEL_ZOOM_RATE)), screenOf(event));
    },
    keydown(event) {
      if (event.key in ARROWS) camera.pan(...ARROWS[event.key]);
      if (event.key !== 'Escape' || !press) return;
      event.preventDefault();
      cancelDrag();
    },
  };
}
