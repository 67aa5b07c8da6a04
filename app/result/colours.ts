import {
  interpolateCividis,
  interpolateInferno,
  interpolateRdBu,
  interpolateTurbo,
  interpolateViridis,
} from 'd3-scale-chromatic';
import type { COLOUR_MAP_NAMES } from '../model/keys';

export type ColourMapName = (typeof COLOUR_MAP_NAMES)[number];

export const COLOUR_MAPS: Record<ColourMapName, { label: string; at: (share: number) => string }> = {
  viridis: { label: 'Viridis', at: interpolateViridis },
  inferno: { label: 'Inferno', at: (share: number) => interpolateInferno(0.08 + 0.9 * share) },
  cividis: { label: 'Cividis', at: interpolateCividis },
  diverging: { label: 'Signed', at: (share: number) => interpolateRdBu(1 - share) },
  turbo: { label: 'Turbo', at: interpolateTurbo },
};

export type Rgb = [number, number, number];

function parse(colour: string): Rgb {
  const parts = colour.startsWith('#')
    ? colour.match(/\w\w/g)?.map((part) => parseInt(part, 16))
    : colour.match(/\d+/g)?.map(Number);
  const [red = 0, green = 0, blue = 0] = parts ?? [];
  return [red, green, blue];
}

/** The colours of `count` equal bands, lowest first. */
export function colourBands(map: ColourMapName, count: number): Rgb[] {
  return Array.from({ length: count }, (_, band) => parse(COLOUR_MAPS[map].at(band / (count - 1))));
}
