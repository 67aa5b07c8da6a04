// Cracks, cohesive joints and elastic joints.
import * as z from 'zod';
import { errorAt } from '../../errors';
import { namesSchema } from '../../model/keys';
import type { InterfaceKind } from '../../model/physics-module';
import type { BaseInterface, Cohesion } from '../../model/resolved';
import { COHESION_MEASURES, cohesionSchema, describeCohesion, resolveCohesion } from './cohesion';
import { describeSprings, stiffnessesSchema } from './supports';

export const PLANE_INTERFACE_SCHEMAS = {
  crack: z.strictObject({ type: z.literal('crack'), on: namesSchema }),
  cohesive: z.strictObject({ type: z.literal('cohesive'), on: namesSchema, ...cohesionSchema.shape }),
  elastic: z.strictObject({ type: z.literal('elastic'), on: namesSchema, stiffness: stiffnessesSchema }),
};

type Schemas = typeof PLANE_INTERFACE_SCHEMAS;
type KindOf<Type extends keyof Schemas, Law = unknown> = InterfaceKind<
  z.output<Schemas[Type]>,
  BaseInterface & { type: Type } & Law
>;

const crack: KindOf<'crack'> = {
  label: 'Crack',
  help: 'A static analysis gives the stress intensity at its tips. In a fracture analysis its faces bear on each other, and it grows if the material can crack.',
  symbol: 'double-line',
  isSlit: true,
  measures: {},
  create: (on) => ({ type: 'crack', on }),
  describe: () => '',
  resolve: (_values, name, edges, { type }) => ({ name, edges, type }),
};

const cohesive: KindOf<'cohesive', { cohesion: Cohesion }> = {
  label: 'Cohesive',
  help: 'Rigid until its traction reaches the strength; a fracture analysis then lets it soften and part.',
  symbol: 'stitches',
  isSlit: false,
  measures: COHESION_MEASURES,
  create: (on) => ({ type: 'cohesive', on, strength: 0, energy: 0 }),
  describe: describeCohesion,
  resolve: (values, name, edges, entry) => ({
    name,
    edges,
    type: entry.type,
    cohesion: resolveCohesion(values, entry, ['interfaces', name]),
  }),
};

const elastic: KindOf<'elastic', { stiffness: readonly [number, number] }> = {
  label: 'Elastic',
  help: 'Springs between the two faces, as stiffnesses per area: a thin layer of adhesive.',
  symbol: 'zigzag',
  isSlit: true,
  measures: { stiffness: 'foundation' },
  create: (on) => ({ type: 'elastic', on, stiffness: [0, 0] }),
  describe: ({ stiffness }, print) => describeSprings(stiffness, print),
  resolve(values, name, edges, entry) {
    const path = ['interfaces', name, 'stiffness'];
    const stiffness = values.pair(entry.stiffness, 'foundation', path);
    if (Math.min(...stiffness) < 0 || !Math.max(...stiffness))
      throw errorAt(path, 'a stiffness is negative or both are zero; correct them, or use a crack.');
    return { name, edges, type: entry.type, stiffness };
  },
};

export const PLANE_INTERFACES = { crack, cohesive, elastic };
