import type { Curve } from '../geometry/curve';
import { nearlyStraightPieces, pieceBox, subdivide } from '../geometry/pieces';
import { boxCentre, boxOf, cornersOf, type Box, type Point } from '../geometry/vector';
import { ontoGround, ontoPicture, type Ground } from './orbit';

/** The mapping from the plane of the model to a picture whose y runs downwards. */
export interface View {
  centre: Point;
  /** Pixels per unit of length. */
  scale: number;
  width: number;
  height: number;
  /** Present if the plane is seen obliquely. */
  ground?: Ground;
}

export function toScreen({ centre, scale, width, height, ground }: View, at: Point): Point {
  const [x, y] = ground ? ontoPicture(ground, at) : at;
  return [width / 2 + (x - centre[0]) * scale, height / 2 - (y - centre[1]) * scale];
}

export function toWorld({ centre, scale, width, height, ground }: View, [x, y]: Point): Point {
  const at: Point = [centre[0] + (x - width / 2) / scale, centre[1] - (y - height / 2) / scale];
  return ground ? ontoGround(ground, at) : at;
}

export function visibleBox(view: View, margin = 0): Box {
  return boxOf(cornersOf([-margin, -margin, view.width + margin, view.height + margin]).map((at) => toWorld(view, at)));
}

/** A view of the box that leaves these margins: left, bottom, right and top, in pixels. */
export function fitView(box: Box, width: number, height: number, [left, bottom, right, top]: Box): View {
  const room = [Math.max(width - left - right, width / 4), Math.max(height - top - bottom, height / 4)];
  const scale = Math.min(room[0] / (box[2] - box[0]), room[1] / (box[3] - box[1]));
  const [x, y] = boxCentre(box);
  return { centre: [x + (right - left) / (2 * scale), y + (top - bottom) / (2 * scale)], scale, width, height };
}

/** An SVG path through points of the picture. */
export function polyline(points: readonly Point[], closed = false): string {
  return `M${points.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}${closed ? 'Z' : ''}`;
}

/** A piece of a curve is drawn as a straight line if it departs from its chord by less than this many pixels. */
const MAX_CHORD_DEVIATION = 0.15;

/** Points along a curve in the picture. They are close together where the curve is visible, and far apart elsewhere. */
export function curvePoints(view: View, curve: Curve): Point[] {
  const [left, bottom, right, top] = visibleBox(view, 10);
  const pieces = nearlyStraightPieces(curve).flatMap((whole) =>
    subdivide(whole, (part) => {
      const box = pieceBox(part);
      return (
        part.bulge * view.scale < MAX_CHORD_DEVIATION ||
        box[0] > right ||
        box[2] < left ||
        box[1] > top ||
        box[3] < bottom
      );
    }),
  );
  return [pieces[0].from, ...pieces.map(({ to }) => to)].map((point) => toScreen(view, point));
}

export const curvePath = (view: View, curve: Curve): string => polyline(curvePoints(view, curve));
