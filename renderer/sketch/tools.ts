import { Circle, Copy, FlipHorizontal2, MousePointer2, Move, RectangleHorizontal, Ruler, Scissors } from '@lucide/vue';
import type { Component } from 'vue';
import * as icons from './icons';
import { markAsCrack } from '../../app/edit/interfaces';
import { InputError } from '../../app/errors';
import type { Value } from '../../app/expression/values';
import { cross, distance, subtract, TURN, unit } from '../../app/geometry/vector';
import type { Position } from '../../app/model/base-model';
import { chamfer, fillet } from '../../app/sketch/corners';
import {
  drawArc,
  drawCircle,
  drawEllipse,
  drawLine,
  drawRectangle,
  drawSlot,
  drawSpline,
} from '../../app/sketch/shapes';
import type { Sheet } from '../../app/sketch/sheet';
import { splitNear } from '../../app/sketch/split';
import { copyCurves, moveItems, reflection, rotation, translation } from '../../app/sketch/transform';
import type { FieldKey, Typed } from './entry';

/** What the user has given a tool. */
export interface Input {
  /** The positions that were clicked or typed, in the order in which they were given. */
  places: Position[];
  typed: Typed;
  curves: string[];
  points: string[];
  /** The corner or the curve under the cursor. */
  picked: string;
}

export interface Step {
  prompt: string;
  fields: FieldKey[];
}

export interface Tool {
  label: string;
  icon: Component;
  shortcut?: string;
  /** The last step repeats if `repeats` is set. A `chain` draws at each step, and a `path` only when it ends. */
  steps: Step[];
  repeats?: 'chain' | 'path';
  picks?: 'points' | 'curves';
  needsSelection?: boolean;
  /** Fields that keep their value from one use to the next. */
  settings?: FieldKey[];
  apply?(sheet: Sheet, input: Input): void;
}

const positionStep = (prompt: string): Step => ({ prompt, fields: ['x', 'y'] });
/** A step whose point can be typed as a length and an angle from the previous point, or as x and y. */
const polarStep = (prompt: string): Step => ({ prompt, fields: ['length', 'angle', 'x', 'y'] });
const offsetStep = (prompt: string): Step => ({ prompt, fields: ['dx', 'dy'] });
/** The largest count that a pattern may have. */
const MAX_PATTERN_COUNT = 200;

function required(value: Value | undefined, noun: string): Value {
  if (value === undefined) throw new InputError(`Type the ${noun} first.`);
  return value;
}

/** The numbers of the copies in a pattern: 1 to count − 1, because the count includes the original. */
function copyNumbers({ typed }: Input, sheet: Sheet): number[] {
  const count = sheet.length(required(typed.count, 'count'));
  if (!Number.isInteger(count) || count < 2 || count > MAX_PATTERN_COUNT)
    throw new InputError(`The count must be a whole number from 2 to ${MAX_PATTERN_COUNT}.`);
  return Array.from({ length: count - 1 }, (_, i) => i + 1);
}

export const TOOLS = {
  select: { label: 'Select', icon: MousePointer2, shortcut: 'V', steps: [] },
  polyline: {
    label: 'Polyline',
    icon: icons.Polyline,
    shortcut: 'L',
    repeats: 'chain',
    steps: [positionStep('First point'), polarStep('Next point; Esc ends')],
    apply: (sheet, { places }) => drawLine(sheet, places[places.length - 2], places[places.length - 1]),
  },
  crack: {
    label: 'Crack',
    icon: icons.Crack,
    shortcut: 'Shift+L',
    repeats: 'chain',
    steps: [positionStep('Where the crack starts'), polarStep('Next point of the crack; Esc ends')],
    apply(sheet, { places }) {
      const [from, to] = places.slice(-2);
      const line = drawLine(sheet, from, to);
      markAsCrack(sheet.model, line, sheet.curvesAt(sheet.pointAt(from)));
    },
  },
  rectangle: {
    label: 'Rectangle',
    icon: RectangleHorizontal,
    shortcut: 'R',
    steps: [positionStep('First corner'), { prompt: 'Opposite corner', fields: ['width', 'height'] }],
    apply: (sheet, { places }) => drawRectangle(sheet, places[0], places[1]),
  },
  circle: {
    label: 'Circle',
    icon: Circle,
    shortcut: 'C',
    steps: [positionStep('Centre'), { prompt: 'Point on the circle', fields: ['radius', 'diameter'] }],
    apply(sheet, { places: [centre, rim], typed: { radius, diameter } }) {
      drawCircle(
        sheet,
        centre,
        radius ?? (diameter === undefined ? distance(sheet.at(centre), sheet.at(rim)) : sheet.sum([0.5, diameter])),
      );
    },
  },
  ellipse: {
    label: 'Ellipse',
    icon: icons.Ellipse,
    shortcut: 'E',
    steps: [positionStep('Centre'), { prompt: 'Corner of its box', fields: ['rx', 'ry'] }],
    apply(sheet, { places: [centre, corner], typed }) {
      const [x, y] = subtract(sheet.at(corner), sheet.at(centre)).map(Math.abs);
      drawEllipse(sheet, centre, [typed.rx ?? x, typed.ry ?? y]);
    },
  },
  arc: {
    label: 'Arc',
    icon: icons.Arc,
    shortcut: 'A',
    steps: [positionStep('One end'), polarStep('Other end'), { prompt: 'Point on the arc', fields: ['radius'] }],
    apply: (sheet, { places, typed }) => drawArc(sheet, places[0], places[1], sheet.at(places[2]), typed.radius),
  },
  slot: {
    label: 'Slot',
    icon: icons.Slot,
    shortcut: 'O',
    steps: [
      positionStep('First centre'),
      polarStep('Second centre'),
      { prompt: 'Point on its side', fields: ['across'] },
    ],
    apply(sheet, { places, typed }) {
      const [start, end, side] = places.map((position) => sheet.at(position));
      drawSlot(
        sheet,
        places[0],
        places[1],
        typed.across ?? 2 * Math.abs(cross(unit(subtract(end, start)), subtract(side, start))),
      );
    },
  },
  spline: {
    label: 'Spline',
    icon: icons.Spline,
    shortcut: 'B',
    repeats: 'path',
    steps: [positionStep('First point'), positionStep('Next point; Enter ends')],
    apply: (sheet, { places }) => drawSpline(sheet, places),
  },
  point: {
    label: 'Point',
    icon: icons.Point,
    shortcut: 'N',
    steps: [positionStep('Place')],
    apply: (sheet, { places }) => sheet.pointAt(places[0]),
  },
  fillet: {
    label: 'Fillet',
    icon: icons.Fillet,
    shortcut: 'F',
    picks: 'points',
    settings: ['radius'],
    steps: [{ prompt: 'Click a corner', fields: [] }],
    apply: (sheet, { picked, typed }) => fillet(sheet, picked, required(typed.radius, 'radius')),
  },
  chamfer: {
    label: 'Chamfer',
    icon: icons.Chamfer,
    shortcut: 'H',
    picks: 'points',
    settings: ['size'],
    steps: [{ prompt: 'Click a corner', fields: [] }],
    apply: (sheet, { picked, typed }) => chamfer(sheet, picked, required(typed.size, 'size')),
  },
  split: {
    label: 'Split',
    icon: icons.Split,
    shortcut: 'X',
    picks: 'curves',
    steps: [positionStep('Click a curve where it should part')],
    apply: (sheet, { picked, places }) => splitNear(sheet, picked, sheet.at(places[0])),
  },
  trim: {
    label: 'Trim',
    icon: Scissors,
    shortcut: 'T',
    picks: 'curves',
    steps: [{ prompt: 'Click the piece to remove', fields: [] }],
    apply: (sheet, { picked }) => sheet.removeCurve(picked),
  },
  move: {
    label: 'Move',
    icon: Move,
    shortcut: 'M',
    needsSelection: true,
    steps: [positionStep('Move from'), offsetStep('Move to')],
    apply: (sheet, { places, curves, points }) => moveItems(sheet, curves, points, translation(places[0], places[1])),
  },
  copy: {
    label: 'Copy',
    icon: Copy,
    shortcut: 'K',
    needsSelection: true,
    steps: [positionStep('Copy from'), offsetStep('Copy to')],
    apply: (sheet, { places, curves }) => copyCurves(sheet, curves, translation(places[0], places[1])),
  },
  mirror: {
    label: 'Mirror',
    icon: FlipHorizontal2,
    shortcut: 'I',
    needsSelection: true,
    steps: [positionStep('One point of the mirror line'), polarStep('Another point of it')],
    apply: (sheet, { places, curves }) => copyCurves(sheet, curves, reflection(sheet, places[0], places[1])),
  },
  row: {
    label: 'Linear pattern',
    icon: icons.Row,
    shortcut: 'P',
    needsSelection: true,
    settings: ['count'],
    steps: [positionStep('Pattern from'), offsetStep('To the next copy')],
    apply(sheet, input) {
      const [from, to] = input.places;
      for (const n of copyNumbers(input, sheet))
        copyCurves(sheet, input.curves, translation(from, sheet.blend([1 - n, from], [n, to])));
    },
  },
  ring: {
    label: 'Circular pattern',
    icon: icons.Ring,
    shortcut: 'Shift+P',
    needsSelection: true,
    settings: ['count'],
    steps: [positionStep('Centre of the pattern')],
    apply(sheet, input) {
      const numbers = copyNumbers(input, sheet);
      for (const n of numbers)
        copyCurves(sheet, input.curves, rotation(input.places[0], (TURN * n) / (numbers.length + 1)));
    },
  },
  measure: {
    label: 'Measure',
    icon: Ruler,
    shortcut: 'D',
    steps: [positionStep('Measure from'), positionStep('Measure to')],
  },
} satisfies Record<string, Tool>;

export type ToolName = keyof typeof TOOLS;

export const TOOL_GROUPS: ToolName[][] = [
  ['select', 'measure'],
  ['polyline', 'rectangle', 'circle', 'arc', 'slot', 'ellipse', 'spline', 'point', 'crack'],
  ['fillet', 'chamfer', 'split', 'trim'],
  ['move', 'copy', 'mirror', 'row', 'ring'],
];
