import { expect, test } from 'vitest';
import { builtinMesher } from '../../../solver/mesh/builtin';
import { firstMesh, generateMesh } from '../../../solver/mesh/generate';
import { gmshMesher } from '../../../solver/mesh/gmsh';
import { programRunner } from '../../../solver/mesh/gmsh-runners';
import { example, problemOf, rectangle, STATIC_EXAMPLES } from '../../support/models';
import { range, seeded } from '../../support/random';
import { optionalTools } from '../../support/tools';

const program = (await optionalTools()).gmsh.found;
const gmsh = program && gmshMesher(programRunner(program));

function panel(holes) {
  const curves = Object.fromEntries(holes.map(([center, radius], i) => [`h${i}`, { type: 'circle', center, radius }]));
  return rectangle([0, 0, 200, 150], {
    curves,
    regions: { body: { holes: Object.keys(curves).map((name) => [name]) } },
  });
}

const eightHoles = (radius) => panel([70, 130].flatMap((x) => [15, 55, 95, 135].map((y) => [[x, y], radius])));

function scatteredHoles(seed) {
  const random = seeded(seed);
  const centre = (cell) => [25 + 50 * (cell % 4) + random(-15, 15), 25 + 50 * (cell >> 2) + random(-15, 15)];
  return panel(range(12).map((cell) => [centre(cell), 10 ** random(-1, 0.8)]));
}

function expectAlike(first, second) {
  const counts = [first.elementCount, second.elementCount];
  expect(Math.max(...counts)).toBeLessThanOrEqual(1.5 * Math.min(...counts));
}

test
  .skipIf(!gmsh)
  .for([
    ['eight holes of Ø3', eightHoles(1.5)],
    ['eight holes of Ø0.2', eightHoles(0.1)],
    ...range(3).map((seed) => [`scattered holes ${seed}`, scatteredHoles(seed)]),
  ])('Gmsh keeps small elements near small features: %s', async ([, model]) => {
  const { part, sizes } = problemOf(model);
  expectAlike(await generateMesh(part, sizes, gmsh), await generateMesh(part, sizes, builtinMesher));
});

test.skipIf(!gmsh).for(STATIC_EXAMPLES)('the first mesh of %s is about as lean with either mesher', async (file) => {
  const meshBy = async (mesher) =>
    (await firstMesh(problemOf(example(file.replace('.bracket', ''), { mesh: { mesher } })), async () => gmsh)).mesh;
  expectAlike(await meshBy('gmsh'), await meshBy('builtin'));
});

test('a lavish mesh gives way to the built-in one, with a note if the model asks for Gmsh', async () => {
  const lavish = async () => ({
    name: 'gmsh',
    fill: (task) => builtinMesher.fill({ ...task, sizes: { ...task.sizes, faces: [0.02] } }),
  });
  const meshBy = (mesher) => firstMesh(problemOf(rectangle([0, 0, 1, 1], { mesh: { mesher } })), lavish);
  expect(await meshBy('auto')).toMatchObject({ mesher: 'builtin', warnings: [] });
  expect(await meshBy('gmsh')).toMatchObject({ mesher: 'builtin', warnings: [{ code: 'mesher-fallback' }] });
});
