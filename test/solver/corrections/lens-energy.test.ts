import { expect, test } from 'vitest';
import { triangleMeshing } from '../../../solver/adaptivity/triangle-meshing';
import { Lens } from '../../../solver/corrections/lens';
import { energyMatrix, repeatedEnergyMatrix } from '../../../solver/corrections/lens-energy';
import { sampledSide } from '../../../solver/corrections/side-residual';
import { DX, DY } from '../../../solver/fem/differential-operator';
import { largestMagnitude } from '../../../solver/linalg/vectors';
import { AIRY_STRESSES } from '../../../solver/methods/plane/pair/stress-correction';
import { CLAMPED, problemOf, rectangle, withHole } from '../../support/models';
import { all } from '../../support/plates';
import { range, seeded } from '../../support/random';

const METRIC = Float64Array.of(2, -0.5, 0.1, -0.5, 3, 0.2, 0.1, 0.2, 4);
const PROFILES = [
  [1, -1],
  [0, 1, -2, 1],
  [0, 0, 1, -2, 1],
];
const STRAINS = [
  [[0, DX, 1]],
  [[1, DY, 1]],
  [
    [0, DY, 1],
    [1, DX, 1],
  ],
];

// Each term is a field, a profile and an amplitude.
test.each([
  ['one field with second derivatives', AIRY_STRESSES, 3, ['000', '010', '021', '022']],
  ['two fields with first derivatives', STRAINS, 2, ['000', '100', '011', '022', '113', '124']],
])('a lens that is used again gives the same energies for %s', async (_, components, orders, kinds) => {
  const problem = problemOf(rectangle([0, 0, 2, 1], all(CLAMPED, withHole([1, 0.5], 0.3))));
  const { mesh } = await triangleMeshing(problem).generate();
  const [index] = [...mesh.segments].find(([, { chordOffset }]) => chordOffset);
  const side = sampledSide(mesh, index, 3, []);
  const lens = new Lens(mesh, mesh.elementsAt(index)[0], side, 0.5);
  const random = seeded(3);
  for (let use = 0; use < 6; use++) {
    const terms = kinds.map(([field, profile, amplitude]) => ({
      field: Number(field),
      profile: PROFILES[profile],
      amplitude: Number(amplitude),
      along: range(orders).map(() => side.grid.points.map(() => random(-1, 1))),
    }));
    const direct = energyMatrix(lens, terms, components, METRIC);
    const repeated = repeatedEnergyMatrix(lens, terms, components, METRIC);
    expect(repeated).toHaveLength(direct.length);
    expect(largestMagnitude(repeated.map((each, i) => each - direct[i]))).toBeLessThan(
      1e-12 * largestMagnitude(direct),
    );
  }
});
