import { shallowRef, type Ref } from 'vue';
import type { Glyph } from '../../app/drawing/pen';
import { toWorld } from '../../app/drawing/view';
import type { Collection } from '../../app/edit/names';
import { InputError } from '../../app/errors';
import { tidy } from '../../app/expression/text';
import { boxOf, subtract, type Box, type Point } from '../../app/geometry/vector';
import { endsOf } from '../../app/model/drawing';
import { sketch, type Item } from '../../app/sketch';
import { Sheet } from '../../app/sketch/sheet';
import { Snapper } from '../../app/sketch/snap';
import { moveItems, translation } from '../../app/sketch/transform';
import { COLLECTION_OF, kindsFor, toggleTarget } from './actions';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import { useUi } from '../ui/store';
import { SNAP_PIXELS, useTool } from '../sketch/store';
import { useCamera } from '../viewport/camera';
import type { Drag, PointerHandler } from '../viewport/gestures';
import { pick, pickInBox } from '../viewport/picking';

/** Handles the pointer over the model. It draws with the active tool, or else it selects and drags. */
export function useModelPointer(glyphs: Ref<Glyph[]>): PointerHandler & { box: Ref<Box | undefined> } {
  const doc = useDocument();
  const selection = useSelection();
  const tool = useTool();
  const camera = useCamera();
  const ui = useUi();
  const box = shallowRef<Box>();

  function pickable(): Collection[] | undefined {
    if (tool.step) return tool.tool.picks ? [tool.tool.picks] : [];
    return selection.isPicking && selection.single
      ? kindsFor(selection.single).map((kind) => COLLECTION_OF[kind])
      : undefined;
  }

  function hover(screen: Point | undefined, event?: PointerEvent): void {
    selection.hovered = screen && pick(screen, glyphs.value, pickable());
    if (screen && tool.step) tool.moveCursor(toWorld(camera.view, screen), event?.altKey ?? false);
    if (screen && tool.step && tool.cursor) camera.pointer = tool.cursor.at;
  }

  function click(screen: Point, event: PointerEvent): void {
    hover(screen, event);
    const { hovered, single } = selection;
    if (tool.step) {
      tool.advance();
    } else if (selection.isPicking && single) {
      if (hovered) toggleTarget(single, hovered.name);
    } else if (event.shiftKey || event.ctrlKey || event.metaKey || tool.awaitsSelection) {
      if (hovered) selection.toggle(hovered);
    } else {
      selection.set(hovered ? [hovered] : []);
    }
    hover(screen, event);
  }

  function boxDrag(start: Point, extendsSelection: boolean): Drag {
    return {
      move: (screen) => (box.value = boxOf([start, screen])),
      end(screen) {
        const found = screen
          ? pickInBox(boxOf([start, screen]), screen[0] < start[0]).filter(
              (item) => !extendsSelection || !selection.has(item),
            )
          : undefined;
        if (found) selection.set([...(extendsSelection ? selection.items : []), ...found]);
        box.value = undefined;
      },
    };
  }

  /**
   * Moves the selection. A dragged point, or the centre of a dragged circle, snaps to its target. Other curves move by
   * whole steps of the grid.
   */
  function moveDrag(start: Point, grabbed: Item): Drag {
    if (!selection.has(grabbed)) selection.set([grabbed]);
    const curves = selection.namesIn('curves').filter((name) => doc.curves.has(name));
    const points = selection.namesIn('points');
    const entry = grabbed.collection === 'curves' ? doc.model.curves[grabbed.name] : undefined;
    const centre = entry?.type === 'circle' ? doc.sheet.at(entry.center) : undefined;
    const handle = entry ? centre : doc.points.get(grabbed.name);
    const snapper = new Snapper(
      new Sheet(doc.committed),
      new Set([...curves, ...points, ...curves.flatMap((name) => endsOf(doc.model.curves[name]))]),
    );
    const grabOffset = subtract(toWorld(camera.view, start), handle ?? toWorld(camera.view, start));
    let change: ((sheet: Sheet) => void) | undefined;
    return {
      move(screen, { altKey }) {
        const at = toWorld(camera.view, screen);
        const grid = tool.snaps && !altKey ? camera.gridStep : undefined;
        const [dx, dy] = subtract(at, toWorld(camera.view, start)).map((part) =>
          tidy(grid ? Math.round(part / grid) * grid : part),
        );
        const target =
          handle &&
          snapper.snap(entry ? subtract(at, grabOffset) : at, { reach: SNAP_PIXELS / camera.view.scale, grid }).at;
        const motion = handle && target ? translation([...handle], [...target]) : translation([0, 0], [dx, dy]);
        change = (sheet) => moveItems(sheet, curves, points, motion);
        camera.pointer = target ?? at;
        try {
          doc.preview((model) => change?.(new Sheet(model)));
        } catch (error) {
          // A move that is not possible is not previewed. The reason is shown when the drag ends.
          if (!(error instanceof InputError)) throw error;
        }
      },
      end(screen) {
        doc.draft = undefined;
        const final = change;
        if (screen && final) void ui.attempt(() => doc.edit('Move', (model) => sketch(model, final)));
      },
    };
  }

  function drag(start: Point, event: PointerEvent): Drag | undefined {
    if (selection.isPicking) return undefined;
    if (tool.step) {
      // With a drawing tool, a drag has the same effect as a click at its start and a click at its end.
      click(start, event);
      return { move: hover, end: (screen) => screen && tool.places.length > 0 && click(screen, event) };
    }
    const grabbed = tool.awaitsSelection || event.shiftKey ? undefined : pick(start, [], ['points', 'curves']);
    return grabbed ? moveDrag(start, grabbed) : boxDrag(start, event.shiftKey || tool.awaitsSelection);
  }

  return { hover, click, drag, box };
}
