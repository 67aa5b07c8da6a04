// Probes of the resultants on a cut, the opening of a crack, and the stress intensity at a crack tip.
import * as z from 'zod';
import { errorAt } from '../../errors';
import { formatPoint } from '../../format';
import type { Part } from '../../geometry/part';
import { distance, type Point } from '../../geometry/vector';
import { positionSchema } from '../../model/keys';
import type { ProbeKind } from '../../model/physics-module';
import { nearestOn, PROBE_TOLERANCE } from '../../model/positions';
import type { BaseInterface } from '../../model/resolved';
import { crackTips } from './cracks';

export const INTENSITY_SYMBOLS = { 1: 'KI', 2: 'KII' } as const;

export const PLANE_PROBE_SCHEMAS = {
  cut: z.strictObject({
    type: z.literal('cut'),
    from: positionSchema,
    to: positionSchema,
    component: z.enum(['N', 'V', 'M']),
  }),
  opening: z.strictObject({ type: z.literal('opening'), at: positionSchema }),
  intensity: z.strictObject({
    type: z.literal('intensity'),
    at: positionSchema,
    mode: z.literal([1, 2], 'give 1 for opening or 2 for sliding'),
  }),
};

type Schemas = typeof PLANE_PROBE_SCHEMAS;
type KindOf<Type extends keyof Schemas, Place> = ProbeKind<
  z.output<Schemas[Type]>,
  { name: string; type: Type } & Place
>;

const cut: KindOf<'cut', { from: Point; to: Point; component: 'N' | 'V' | 'M' }> = {
  isLinear: true,
  describe: ({ component }) => ({ meaning: `${component} on a cut`, measure: component === 'M' ? 'moment' : 'force' }),
  automaticName: ({ component }) => `Cut ${component}`,
  positions: ({ from, to }) => [from, to],
  resolve({ drawing, layout }, _interfaces, name, entry) {
    const path = ['probes', name];
    const from = drawing.position(entry.from, [...path, 'from']);
    const to = drawing.position(entry.to, [...path, 'to']);
    if (distance(from, to) <= layout.part.tolerance)
      throw errorAt(path, 'the cut has no length; move one of its ends.', from);
    return { name, ...entry, from, to };
  },
};

const opening: KindOf<'opening', { at: Point }> = {
  isLinear: true,
  describe: () => ({ meaning: 'crack opening', measure: 'length' }),
  automaticName: () => 'Opening',
  positions: ({ at }) => [at],
  resolve({ drawing, layout }, interfaces, name, entry) {
    const path = ['probes', name, 'at'];
    return { name, ...entry, at: pointOnCrack(layout.part, interfaces, drawing.position(entry.at, path), path) };
  },
};

const intensity: KindOf<'intensity', { vertex: number; mode: 1 | 2 }> = {
  isLinear: false,
  describe: ({ mode }) => ({ meaning: INTENSITY_SYMBOLS[mode], measure: 'intensity' }),
  automaticName: ({ mode }) => `Stress intensity ${INTENSITY_SYMBOLS[mode]}`,
  positions: ({ at }) => [at],
  resolve({ drawing, layout, hasStressIntensity }, interfaces, name, { type, at, mode }) {
    if (!hasStressIntensity)
      throw errorAt(
        ['probes', name],
        'stress intensity belongs to a static analysis; remove the probe, or change the analysis.',
      );
    const path = ['probes', name, 'at'];
    return { name, type, mode, vertex: tipAt(layout.part, interfaces, drawing.position(at, path), path) };
  },
};

export const PLANE_PROBES = { cut, opening, intensity };

function pointOnCrack(part: Part, interfaces: BaseInterface[], at: Point, path: string[]): Point {
  const edges = interfaces.flatMap((each) => each.edges.map((edge) => part.edges[edge]));
  if (!edges.length) throw errorAt(path, 'there is no crack or other interface to open; mark a curve as one.', at);
  const nearest = nearestOn(edges, at);
  if (nearest.distance <= PROBE_TOLERANCE * part.size) return nearest.at;
  throw errorAt(
    path,
    `${formatPoint(at)} is on no interface; the nearest point on one is ${formatPoint(nearest.at)}.`,
    at,
  );
}

function tipAt(part: Part, interfaces: BaseInterface[], at: Point, path: string[]): number {
  const distanceTo = (vertex: number): number => distance(part.vertices[vertex].at, at);
  const nearest = crackTips({ part, interfaces })
    .map(({ vertex }) => vertex)
    .sort((a, b) => distanceTo(a) - distanceTo(b))
    .at(0);
  if (nearest !== undefined && distanceTo(nearest) <= PROBE_TOLERANCE * part.size) return nearest;
  const advice =
    nearest === undefined
      ? 'mark a curve that ends inside the part as a crack'
      : `the nearest is at ${formatPoint(part.vertices[nearest].at)}`;
  throw errorAt(path, `${formatPoint(at)} is not the tip of a crack; ${advice}.`, at);
}
