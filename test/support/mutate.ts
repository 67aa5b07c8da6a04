// Damages valid files at random, from a seed, in the ways that typing mistakes, other programs and faulty disks do.
import { readdirSync, readFileSync } from 'node:fs';
import { arc, block, box, circle, dxfText, ellipse, insert, lightPolyline, spline, UNTIDY } from './dxf';
import { STRIP_INP, STRIP_MSH } from './mesh-files';
import { range, seeded } from './random';

const pick = (random, list) => list[Math.floor(random(0, list.length))];

const NUMBERS = [0, -1, 1, 0.5, 2, 7, 360, 1e-7, -1e-12, 1e-200, 1e6, -1e12, 1e30, 1e200, 1.7e308, 2 ** 31];
const NAMES = ['__proto__', 'constructor', 'toString', '', '<script>', 'default', 'x', 't', '\u0000', 'Ω 1'];
const EXPRESSIONS = ['1/0', '0/0', 'sqrt(-1)', '1/x', 'x^40', 'exp(x*y)', 'ln(y)', 'tan(1e6*x)', '3 kg', 'tied', '1/t'];
const SHAPES = [null, true, [], {}, [[]], [0], [0, 0], [1, 2, 3], ['left', 'left']];
const WORDS = 'plane-strain plate-thin plate-thick heat static modal crack symmetry min mean bearing mises w T'.split(
  ' ',
);

const FOLDER = 'test/compatibility/version-1';
const MODELS = readdirSync(FOLDER)
  .filter((name) => name.endsWith('.bracket'))
  .sort()
  .map((name) => readFileSync(`${FOLDER}/${name}`, 'utf8'));

/** Every [owner, key] within a value. */
const slotsOf = (owner) =>
  typeof owner === 'object' && owner ? Object.keys(owner).flatMap((key) => [[owner, key], ...slotsOf(owner[key])]) : [];

const put = (owner, key, value) =>
  Object.defineProperty(owner, key, {
    value: structuredClone(value),
    enumerable: true,
    writable: true,
    configurable: true,
  });

/** Most changes keep the model valid for the schema, so that they reach the geometry and the solver. */
export function mutatedModel(seed) {
  const random = seeded(seed);
  const model = JSON.parse(MODELS[seed % MODELS.length]);
  for (let count = pick(random, [1, 1, 2, 3]); count--;) {
    const slots = slotsOf(model);
    const [owner, key] = pick(random, slots);
    const [numbers, number] = pick(random, slots.filter(([each, own]) => typeof each[own] === 'number').slice(1));
    const sameTypeValues = slots.map(([each, own]) => each[own]).filter((value) => typeof value === typeof owner[key]);
    pick(random, [
      () => (numbers[number] = pick(random, NUMBERS)),
      () => (numbers[number] = pick(random, NUMBERS)),
      () => (numbers[number] *= pick(random, [-1, 0.01, 0.5, 1 + 1e-7, 1.001, 3, 1000])),
      () => (numbers[number] = pick(random, EXPRESSIONS)),
      () => (Array.isArray(owner) ? owner.splice(Number(key), 1) : Reflect.deleteProperty(owner, key)),
      () => (Array.isArray(owner) ? owner.push(owner[key]) : put(owner, pick(random, NAMES), owner[key])),
      () => put(owner, key, pick(random, sameTypeValues)),
      () => put(owner, key, pick(random, [...NAMES, ...SHAPES, ...WORDS])),
    ])();
  }
  const text = JSON.stringify(model, null, 1);
  return seed % 10 === 9 ? mutatedText(text, random) : Buffer.from(text);
}

function mutatedText(text, random) {
  const lines = text.split('\n');
  const anyLine = () => Math.floor(random(0, lines.length));
  const renumber = () => {
    // The lines of a DXF file alternate between group codes and values. A damaged code is rejected early, so a value is
    // chosen.
    const at = anyLine() | 1;
    const places = [...(lines[at] ?? '').matchAll(/-?\d[\d.e-]*/g)];
    const { index, 0: old } = pick(random, places) ?? { index: 0, 0: '' };
    const value = pick(random, [...NUMBERS, Number(old) + 1, -old, old * 1.0001, 'nan', 'inf']);
    if (old) lines[at] = lines[at].slice(0, index) + value + lines[at].slice(index + old.length);
  };
  for (let count = pick(random, [1, 2, 4]); count--;)
    pick(random, [
      ...range(6).map(() => renumber),
      () => lines.splice(anyLine(), pick(random, [1, 2, 2, 8])),
      () => lines.splice(anyLine() & ~1, 0, ...lines.slice(anyLine() & ~1).slice(0, pick(random, [1, 2, 12]))),
      () => (lines[anyLine()] = pick(random, NAMES)),
    ])();
  const bytes = Buffer.from(lines.join('\n'));
  if (random() < 0.05) bytes[Math.floor(random(0, bytes.length))] = random(0, 256);
  return random() < 0.05 ? bytes.subarray(0, random(0, bytes.length)) : bytes;
}

const CURVED = dxfText(
  [
    box([0, 0, 100, 60]),
    ellipse([20, 20], [8, 3], 0.5, 0, 2 * Math.PI),
    arc([20, 45], 5, 0, 360),
    lightPolyline([
      [40, 10, 0.4],
      [55, 10, -0.2],
      [50, 25],
    ]),
    spline({
      degree: 2,
      controls: [
        [70, 10],
        [90, 10],
        [90, 30],
        [70, 10],
      ],
      knots: [0, 0, 0, 1, 2, 2, 2],
      weights: [1, 2, 1, 1],
    }),
    spline({
      fit: [
        [70, 40],
        [80, 36],
        [90, 44],
        [78, 52],
      ],
      flags: 9,
    }),
    insert('bolt', [40, 40], 41, 2, 42, 1, 50, 15, 70, 2, 44, 12),
  ],
  { blocks: [block('bolt', [0, 0], circle([0, 0], 2))] },
);
const FILES = [
  ['a.dxf', dxfText(UNTIDY)],
  ['a.dxf', CURVED],
  ['a.msh', STRIP_MSH],
  ['a.inp', STRIP_INP],
];

/** `more` lists further files to damage, each as [name, text]. */
export function mutatedFile(seed, more = []) {
  const [name, text] = [...FILES, ...more][seed % (FILES.length + more.length)];
  return [name, mutatedText(text, seeded(seed))];
}

const TOKENS = [
  ...NUMBERS,
  ...NAMES,
  ...'+ - * / ^ ( ) ) , . e pi a y sin( sqrt( max( atan2( step( mm GPa ° deg ² K'.split(' '),
];

export function mutatedExpression(seed) {
  const random = seeded(seed);
  const tokens = pick(random, [
    '2 * a + 5',
    '( 1 / 2 in ) * x ^ 2',
    'max( a , 3 mm ) / sqrt( 2 )',
    '7850 kg / m ^ 3',
  ]).split(' ');
  for (let count = pick(random, [1, 2, 4]); count--;)
    tokens.splice(random(0, tokens.length), pick(random, [0, 1, 1]), pick(random, TOKENS));
  return tokens.join(pick(random, ['', ' ']));
}
