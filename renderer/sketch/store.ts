import { defineStore } from 'pinia';
import { computed, reactive, ref, shallowRef, watch } from 'vue';
import { InputError } from '../../app/errors';
import { roundStep } from '../../app/format';
import type { Curve } from '../../app/geometry/curve';
import { nearestOnCurve } from '../../app/geometry/pieces';
import { distance, type Point } from '../../app/geometry/vector';
import type { Position } from '../../app/model/base-model';
import { sketch } from '../../app/sketch';
import { Sheet } from '../../app/sketch/sheet';
import { Snapper, type Snap } from '../../app/sketch/snap';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';
import { useUi } from '../ui/store';
import { useCamera } from '../viewport/camera';
import { placeFrom, readFields, type FieldKey, type Texts } from './entry';
import { TOOLS, type Input, type Tool, type ToolName } from './tools';

/** The cursor snaps to points and curves within this distance. */
export const SNAP_PIXELS = 9;
/** The proposed size of a fillet or a chamfer is (size of the part) / PART_TO_CORNER_SIZE_RATIO, rounded up. */
const PART_TO_CORNER_SIZE_RATIO = 40;
/**
 * A curve counts as changed if it has moved at one of these parameters: its two ends, and an interior point that is not
 * the midpoint.
 */
const COMPARED_PARAMETERS = [0, 0.37, 1];

/** The active drawing tool, and the input that it has received so far. */
export const useTool = defineStore('tool', () => {
  const doc = useDocument();
  const selection = useSelection();
  const ui = useUi();
  const camera = useCamera();
  const name = ref<ToolName>('select');
  const places = shallowRef<Position[]>([]);
  const cursor = shallowRef<Snap>();
  const texts = reactive<Texts>({});
  const settings = reactive<Texts>({ count: '4' });
  const complaint = ref<string>();
  const snaps = ref(true);
  const measured = shallowRef<[Point, Point]>();
  /** Whether the tool works on a selection, and is still waiting for the user to make one. */
  const awaitsSelection = ref(false);

  const tool = computed((): Tool => TOOLS[name.value]);
  const step = computed(() =>
    awaitsSelection.value ? undefined : tool.value.steps.at(Math.min(places.value.length, tool.value.steps.length - 1)),
  );
  const fields = computed((): FieldKey[] => (step.value ? [...(tool.value.settings ?? []), ...step.value.fields] : []));
  const isSetting = (key: FieldKey): boolean => tool.value.settings?.includes(key) ?? false;
  const snapper = computed(() => new Snapper(new Sheet(doc.committed)));

  function restart(): void {
    places.value = [];
    complaint.value = undefined;
    clearTexts();
  }

  function clearTexts(): void {
    for (const key of Object.keys(texts) as FieldKey[]) texts[key] = '';
  }

  function choose(next: ToolName): void {
    name.value = next;
    measured.value = undefined;
    selection.isPicking = false;
    restart();
    awaitsSelection.value = Boolean(tool.value.needsSelection) && !hasGeometrySelected();
    if (next !== 'select') ui.mode = 'model';
    if (next !== 'select' && !tool.value.needsSelection) selection.set([]);
    const partSize = doc.inspection.problem?.part.size ?? PART_TO_CORNER_SIZE_RATIO * camera.gridStep;
    const defaultSize = String(roundStep(partSize / PART_TO_CORNER_SIZE_RATIO));
    for (const key of tool.value.settings ?? []) settings[key] ||= defaultSize;
  }

  const hasGeometrySelected = (): boolean =>
    (['curves', 'points', 'regions'] as const).some((collection) => selection.namesIn(collection).length);

  function moveCursor(at: Point, ignoresGrid: boolean): void {
    const grid = snaps.value && !ignoresGrid ? camera.gridStep : undefined;
    cursor.value = snapper.value.snap(at, {
      reach: SNAP_PIXELS / camera.view.scale,
      grid,
      anchor: places.value.at(-1),
    });
  }

  /** What the tool would get if the user clicked now. */
  function input(sheet: Sheet): Input {
    const typed = readFields(
      sheet.model,
      fields.value,
      Object.fromEntries(fields.value.map((key) => [key, (isSetting(key) ? settings : texts)[key]])),
    );
    const place = placeFrom(sheet, typed, cursor.value?.position ?? [0, 0], places.value.at(-1));
    const boundaryCurves = selection
      .namesIn('regions')
      .map((region) => sheet.model.regions[region])
      .flatMap(({ outline, holes = [] }) => [outline, ...holes].flat());
    const curves = [...new Set([...selection.namesIn('curves'), ...boundaryCurves])].filter((curve) =>
      doc.curves.has(curve),
    );
    const hovered = selection.hovered?.collection === tool.value.picks ? selection.hovered?.name : undefined;
    const [curveAtTypedPoint] =
      [...doc.curves].find(
        ([, curve]) =>
          typed.x !== undefined && nearestOnCurve(curve, sheet.at(place)).distance < SNAP_PIXELS / camera.view.scale,
      ) ?? [];
    return {
      places: [...places.value, place],
      typed,
      curves,
      points: selection.namesIn('points'),
      picked: curveAtTypedPoint ?? hovered ?? '',
    };
  }

  /** Where the next point would go, and the curves that the tool would then make or change. */
  const preview = computed((): { at?: Point; curves: Curve[] } => {
    if (!step.value || !cursor.value) return { curves: [] };
    let at: Point | undefined;
    try {
      const sheet = new Sheet(structuredClone(doc.committed));
      const toolInput = input(sheet);
      at = sheet.at(toolInput.places[toolInput.places.length - 1]);
      if (
        toolInput.places.length < tool.value.steps.length ||
        (tool.value.picks && (!toolInput.picked || tool.value.picks === 'curves'))
      )
        return { at, curves: [] };
      tool.value.apply?.(sheet, toolInput);
      const isNew = ([each, curve]: [string, Curve]): boolean =>
        COMPARED_PARAMETERS.some((t) => distance(curve.at(t), doc.curves.get(each)?.at(t) ?? [Infinity, 0]) > 0);
      return { at, curves: [...sheet.curves()].filter(isNew).map(([, curve]) => curve) };
    } catch (error) {
      if (error instanceof InputError) return { at, curves: [] };
      throw error;
    }
  });

  function showingErrors(work: () => void): void {
    try {
      complaint.value = undefined;
      work();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      complaint.value = error.message;
    }
  }

  function apply(toolInput: Input): void {
    const { label, apply: work } = tool.value;
    if (work) doc.edit(label, (model) => sketch(model, (sheet) => work(sheet, toolInput)));
    else measured.value = [doc.sheet.at(toolInput.places[0]), doc.sheet.at(toolInput.places[1])];
    if (work && Object.keys(toolInput.typed).some((key) => !isSetting(key as FieldKey))) camera.fitIfPoorlyVisible();
  }

  /** Takes the next point, from a click or from Enter. */
  const advance = (): void =>
    showingErrors(() => {
      const { steps, repeats, picks, needsSelection } = tool.value;
      const toolInput = input(doc.sheet);
      if (picks && !toolInput.picked) return;
      const placeAt = (index: number): Point | undefined => {
        const position = toolInput.places.at(index);
        return position === undefined ? undefined : doc.sheet.at(position);
      };
      const same = (a?: Point, b?: Point): boolean =>
        a !== undefined && b !== undefined && distance(a, b) <= doc.sheet.tolerance();
      if (repeats && same(placeAt(-2), placeAt(-1))) return finish();
      const closes = toolInput.places.length > 2 && same(placeAt(0), placeAt(-1));
      const isReady = repeats === 'path' ? closes : toolInput.places.length >= steps.length;
      if (isReady) apply(toolInput);
      clearTexts();
      // The points are stored as coordinates, which stay valid even if the edit has renamed or removed a point.
      places.value =
        isReady && (repeats !== 'chain' || closes)
          ? []
          : toolInput.places.map((position) => doc.sheet.coordinates(position));
      if (isReady && needsSelection) choose('select');
    });

  /** Ends a polyline or a spline, or confirms the selection that the tool was waiting for. */
  const finish = (): void =>
    showingErrors(() => {
      if (awaitsSelection.value) {
        awaitsSelection.value = !hasGeometrySelected();
        return;
      }
      if (tool.value.repeats === 'path' && places.value.length > 1)
        apply({ places: places.value, typed: {}, curves: [], points: [], picked: '' });
      if (tool.value.repeats) restart();
    });

  /** Abandons the current shape or, if there is none, the tool. Returns false if there was nothing to abandon. */
  function escape(): boolean {
    if (places.value.length) restart();
    else if (name.value !== 'select') choose('select');
    else return false;
    return true;
  }

  watch(
    () => doc.generation,
    () => {
      choose('select');
      settings.radius = '';
      settings.size = '';
    },
  );
  watch(
    () => doc.future.length,
    (now, before) => now > before && restart(),
  );
  watch(
    () => ui.mode,
    (mode) => mode !== 'model' && choose('select'),
  );
  // An edit may remove the point that the cursor has snapped to, so the cursor keeps only its coordinates.
  watch(
    () => doc.committed,
    () => (cursor.value &&= { ...cursor.value, position: [...cursor.value.at] }),
    { flush: 'sync' },
  );

  return {
    name,
    tool,
    step,
    fields,
    places,
    cursor,
    texts,
    settings,
    complaint,
    snaps,
    measured,
    awaitsSelection,
    preview,
    isSetting,
    choose,
    moveCursor,
    advance,
    finish,
    escape,
  };
});
