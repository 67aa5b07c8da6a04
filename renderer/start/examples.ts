import { readModel } from '../../app/problem/read';

const TEXTS = import.meta.glob<string>('../../examples/*.bracket', { query: '?raw', import: 'default', eager: true });

/** The caption of each example, in the order of the gallery. */
const CAPTIONS: Record<string, string> = {
  'plate-with-hole': 'A stress concentration, by parameters',
  'wall-bracket': 'Bolt holes, a fillet and a tip load',
  'lifting-lug': 'A pin bearing, with load cases',
  'stiffened-panel': 'Bars along the edges take point loads',
  'bimetal-strip': 'Two metals that bend when heated',
  'thick-cylinder': 'Symmetry, and an answer known exactly',
  'gravity-dam': 'Two materials under water and weight',
  'cooks-membrane': 'The classic test, with a guaranteed bound',
  'cracked-plate': 'Stress intensity at a slanted crack',
  'double-cantilever': 'A glued joint that peels apart',
  'end-notched-flexure': 'Sliding delamination, with contact',
  'three-point-bending': 'A crack grows from a notch in concrete',
  'off-centre-notch': 'A curved crack, beside measured loads',
  'crack-from-hole': 'Cracks start by themselves',
  'stress-wave': 'A pulse scatters at a hole',
  'tuning-fork': 'Modes, and a frequency response',
  spalling: 'A reflected pulse breaks a bar',
  'floor-slab': 'A plate on columns, with an opening',
  'circular-cover': 'A thick plate under pressure',
  'cooling-fin': 'Heat from a chip, into the air',
  'thermal-bridge': 'A balcony through an insulated wall',
};

export const EXAMPLES = Object.entries(CAPTIONS).map(([name, caption]) => {
  const text = TEXTS[`../../examples/${name}.bracket`];
  return { name, caption, text, model: readModel(text) };
});
