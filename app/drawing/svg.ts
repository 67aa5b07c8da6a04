// The few SVG elements that every picture is made of. Pictures are meant for printing, so they always have a light
// theme.
import type { Point } from '../geometry/vector';
import { labelBox, type Label } from './labels';
import { element, escaped, type Attributes } from './markup';
import type { View } from './view';

export const INKS = {
  text: '#1a2230',
  muted: '#5d6879',
  rule: '#c3cad4',
  grid: '#e6eaf0',
  material: '#d7e0ec',
  accent: '#2563eb',
  supports: '#0b8577',
  loads: '#d9480f',
  stiffeners: '#7c3aed',
  interfaces: '#c2185b',
};

export const FONT = 'DejaVu Sans Condensed';
const FONT_SIZE = 12;

export interface Picture {
  width: number;
  height: number;
  body: string;
}

/** Estimates the width of a text in pixels. The estimate is a little more than the font needs. */
export const textWidth = (words: string): number => 6.3 * words.length;

export const text = ([x, y]: Point, words: string, attributes: Attributes = {}): string =>
  element('text', { x, y, fill: INKS.text, ...attributes }, escaped(words));

export const stroked = (d: string, stroke: string, width = 1, attributes: Attributes = {}): string =>
  d && element('path', { d, fill: 'none', stroke, 'stroke-width': width, ...attributes });

export const filled = (d: string, fill: string, attributes: Attributes = {}): string =>
  d && element('path', { d, fill, ...attributes });

export const box = (x: number, y: number, width: number, height: number, attributes: Attributes): string =>
  element('rect', { x, y, width, height, ...attributes });

/** A white box behind a text, so that the text can be read over a drawing. */
export const textBackground = (x: number, y: number, width: number, height: number): string =>
  box(x, y, width, height, { fill: '#fff', 'fill-opacity': 0.85 });

export function label(view: View, placed: Label, ink?: string): string {
  const words = placed.text.length > 60 ? `${placed.text.slice(0, 59)}…` : placed.text;
  const { x, y, width, height } = labelBox(view, placed, textWidth(words));
  const background = ink
    ? ''
    : box(x, y, width, height, { rx: 4, fill: '#fff', 'fill-opacity': 0.94, stroke: INKS.rule });
  return background + text([x + width / 2, y + 14], words, { 'text-anchor': 'middle', fill: ink ?? INKS.text });
}

/** `size` is the size of the file in pixels, if it differs from the size that the picture was laid out for. */
export function svgOf({ width, height, body }: Picture, size: Point = [width, height]): string {
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width: size[0],
    height: size[1],
    viewBox: `0 0 ${width} ${height}`,
    preserveAspectRatio: 'none',
    'font-family': `${FONT}, Arial, sans-serif`,
    'font-size': FONT_SIZE,
    'stroke-linejoin': 'round',
    'stroke-linecap': 'round',
  };
  return element('svg', attributes, box(0, 0, width, height, { fill: '#fff' }), body);
}
