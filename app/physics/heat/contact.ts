// A joint with a thermal contact resistance.
import * as z from 'zod';
import { joinRemarks } from '../../format';
import { namesSchema, valueSchema } from '../../model/keys';
import type { InterfaceKind } from '../../model/physics-module';
import type { BaseInterface } from '../../model/resolved';

export const contactSchema = z.strictObject({ type: z.literal('contact'), on: namesSchema, resistance: valueSchema });

export const thermalContact: InterfaceKind<
  z.output<typeof contactSchema>,
  BaseInterface & { type: 'contact'; resistance: number }
> = {
  label: 'Contact',
  help: 'The temperature jumps across it by its resistance times the heat flux.',
  symbol: 'zigzag',
  isSlit: true,
  measures: { resistance: 'resistance' },
  create: (on) => ({ type: 'contact', on, resistance: 0 }),
  describe: ({ resistance }, print) => joinRemarks(print('resistance', resistance, 'resistance')),
  resolve: (values, name, edges, { type, resistance }) => ({
    name,
    edges,
    type,
    resistance: values.positive(resistance, 'resistance', ['interfaces', name, 'resistance']),
  }),
};
