// Where the labels of a picture go.
import type { Point } from '../geometry/vector';
import type { Glyph } from './pen';
import type { View } from './view';

export interface Marker {
  at: Point;
  text: string;
}

/** A marker in the coordinates of the picture. The text lies on the side that `away` points to. */
export interface Label extends Marker {
  away: Point;
}

/** Places the labels of the symbols. Labels that would cover each other are stacked. */
export function placeGlyphLabels(glyphs: readonly Glyph[]): Map<Glyph, Omit<Label, 'text'>> {
  const placed = new Map<Glyph, Omit<Label, 'text'>>();
  for (const glyph of glyphs) {
    if (!glyph.label) continue;
    let { at } = glyph.label;
    const covers = (other: { at: Point }): boolean =>
      Math.abs(other.at[0] - at[0]) < 70 && Math.abs(other.at[1] - at[1]) < 15;
    while ([...placed.values()].some(covers)) at = [at[0], at[1] + (glyph.label.away[1] < -0.5 ? -16 : 16)];
    placed.set(glyph, { ...glyph.label, at });
  }
  return placed;
}

/** The box of a label whose text is this wide. */
export function labelBox(
  view: View,
  { at: [x, y], away: [dx, dy] }: Label,
  textWidth: number,
): Record<'x' | 'y' | 'width' | 'height', number> {
  const width = textWidth + 12;
  const height = 20;
  const reach = Math.max(Math.abs(dx), Math.abs(dy)) || 1;
  const left = x + (dx / reach) * (width / 2 + 6) - width / 2;
  const top = y + (dy / reach) * (height / 2 + 6) - height / 2;
  const isInView = x > 0 && x < view.width && y > 0 && y < view.height;
  return { x: isInView ? Math.max(2, Math.min(left, view.width - width - 2)) : left, y: top, width, height };
}
