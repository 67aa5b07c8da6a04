import { createLucideIcon } from '@lucide/vue';
import type { Component } from 'vue';

/** Makes an icon for a tool that the icon set lacks, from a path and dots on the set's grid of 24 units. */
function icon(name: string, d: string, ...dots: [number, number][]): Component {
  const marks = dots.map(([cx, cy]): ['circle', Record<string, string>] => [
    'circle',
    { cx: `${cx}`, cy: `${cy}`, r: '1.4', fill: 'currentColor', key: `${cx} ${cy}` },
  ]);
  return createLucideIcon(name, [['path', { d, key: name }], ...marks]);
}

export const Polyline = icon('polyline', 'M3 19 9 6l6 10 6-11', [3, 19], [9, 6], [15, 16], [21, 5]);
export const Arc = icon('arc', 'M3 17a9 9 0 0 1 18 0', [3, 17], [21, 17]);
export const Slot = icon('slot', 'M7.5 7h9a5 5 0 0 1 0 10h-9a5 5 0 0 1 0-10z');
export const Ellipse = icon('ellipse', 'M2 12a10 6.5 0 0 0 20 0 10 6.5 0 0 0-20 0z');
export const Spline = icon('spline', 'M3 18C7-4 16 28 21 6', [3, 18], [21, 6]);
export const Point = icon('point', 'M12 4v3m0 10v3M4 12h3m10 0h3', [12, 12]);
export const Fillet = icon('fillet', 'M4 21v-7A10 10 0 0 1 14 4h7', [4, 14], [14, 4]);
export const Chamfer = icon('chamfer', 'M4 21v-8l9-9h8', [4, 13], [13, 4]);
export const Split = icon('split', 'M3 21l6.5-6.5m5-5L21 3', [9.5, 14.5], [14.5, 9.5]);
export const Row = icon('row', 'M2 9h5v6H2zm7.5 0h5v6h-5zM17 9h5v6h-5z');
export const Ring = icon(
  'ring',
  'M12 10.5v3M10.5 12h3',
  [12, 3.5],
  [19.4, 7.8],
  [19.4, 16.2],
  [12, 20.5],
  [4.6, 16.2],
  [4.6, 7.8],
);
export const Crack = icon('crack', 'M3 21h6l2-6-2-3 3.5-8-.5 7 2.5 3.5L14 21h7');
