import { describe, expect, test } from 'vitest';
import { nearestOnCurve } from '../../../app/geometry/pieces';
import { sumOf } from '../../../solver/linalg/vectors';
import { areaRule } from '../../../solver/fem/quadrature';
import { builtinMesher } from '../../../solver/mesh/builtin';
import { generateMesh } from '../../../solver/mesh/generate';
import { gmshMesher } from '../../../solver/mesh/gmsh';
import { programRunner } from '../../../solver/mesh/gmsh-runners';
import { bisectElements } from '../../../solver/mesh/refine';
import { mappingsOf } from '../../../solver/mesh/element-mapping';
import { Side } from '../../../solver/mesh/side';
import { checkMesh } from '../../../solver/mesh/validity';
import { expectNear, expectRefusal } from '../../support/expect';
import { merged, polygon, problemOf, quarterRing, rectangle, withHole } from '../../support/models';
import { randomPolygon, range, seeded } from '../../support/random';
import { optionalTools } from '../../support/tools';

const tools = await optionalTools();
const MESHERS = {
  builtin: builtinMesher,
  gmsh: tools.gmsh.found && gmshMesher(programRunner(tools.gmsh.found)),
  'gmsh-wasm': tools['gmsh-wasm'].found && gmshMesher(tools['gmsh-wasm'].found),
};

const areaOf = (mesh) =>
  mappingsOf(mesh).reduce((sum, mapping) => sum + mapping.det * sumOf(areaRule(mapping, 4).weight), 0);
const shoelace = (corners) =>
  corners.reduce(
    (sum, [x, y], i) => sum + (x * corners[(i + 1) % corners.length][1] - y * corners[(i + 1) % corners.length][0]) / 2,
    0,
  );

function smallestAngle(mesh) {
  const angles = mappingsOf(mesh).map(({ det }, element) => {
    const [, b, c] = range(3)
      .map((local) => mesh.chordLength(mesh.elementSides[3 * element + local]))
      .sort((p, q) => p - q);
    return (Math.asin(Math.min(1, det / (b * c))) * 180) / Math.PI;
  });
  return Math.min(...angles);
}

/** Bisects random elements, as adaptivity would, and checks each mesh. */
function stir(start, random, rounds = 5) {
  return range(rounds).reduce((mesh) => {
    const finer = bisectElements(
      mesh,
      range(mesh.elementCount).filter(() => random() < 0.15),
    ).mesh;
    checkMesh(finer);
    return finer;
  }, start);
}

describe.each(Object.keys(MESHERS))('%s', (name) => {
  const it = test.skipIf(!MESHERS[name]);
  const meshed = (data) => {
    const { part, sizes } = problemOf(data);
    return generateMesh(part, sizes, MESHERS[name]);
  };

  it.each([20, 5, 1, 0.2])('meshes a wedge of %d°', async (degrees) => {
    const corners = [
      [0, 0],
      [10, 0],
      [7, 7 * Math.tan((degrees * Math.PI) / 180)],
    ];
    const mesh = await meshed(polygon(corners));
    expectNear(areaOf(mesh), shoelace(corners), 1e-12);
    expect(smallestAngle(mesh)).toBeGreaterThan(Math.min(12, 0.99 * degrees));
  });

  it.each([10, 2])('meshes a crescent with horns of %d°', async (degrees) => {
    const arc = (half) => ({ type: 'arc', from: 'P1', to: 'P0', center: [0, -1 / Math.tan(half)] });
    const segment = (half) => (half - Math.sin(half) * Math.cos(half)) / Math.sin(half) ** 2;
    const outer = 1;
    const inner = 1 - (degrees * Math.PI) / 180;
    const mesh = await meshed(
      polygon(
        [
          [-1, 0],
          [1, 0],
        ],
        { curves: { e0: arc(outer), e1: arc(inner) } },
      ),
    );
    expectNear(areaOf(stir(mesh, seeded(1))), segment(outer) - segment(inner), 1e-10);
  });

  it.each([1e-2, 1e-4, 1e-6])(
    'meshes a hole of radius %d in a unit square, with few and well-shaped elements',
    async (radius) => {
      const mesh = await meshed(rectangle([0, 0, 1, 1], withHole([0.4, 0.55], radius)));
      expect(areaOf(mesh)).toBeCloseTo(1 - Math.PI * radius ** 2, 12);
      expect(mesh.elementCount).toBeLessThan(2500);
      expect(smallestAngle(mesh)).toBeGreaterThan(12);
    },
  );

  it.each([1e-2, 1e-4, 1e-6])('meshes a ligament of %d beside a hole', async (gap) => {
    const mesh = await meshed(rectangle([0, 0, 1, 1], withHole([0.47, 0.3 + gap], 0.3)));
    expect(smallestAngle(mesh)).toBeGreaterThan(8);
    expectNear(areaOf(stir(mesh, seeded(2), 3)), 1 - 0.09 * Math.PI, 1e-11);
  });

  it('meshes a thin ring', async () => {
    expectNear(areaOf(await meshed(quarterRing(499, 500))), (Math.PI / 4) * 999, 1e-10);
  });

  it('spends no elements on a narrow slot', async () => {
    const slotted = [
      [0, 0],
      [1, 0],
      [1, 0.5],
      [0.3, 0.5],
      [0.3, 0.50001],
      [1, 0.50001],
      [1, 1],
      [0, 1],
    ];
    expect((await meshed(polygon(slotted))).elementCount).toBeLessThan(1000);
  });

  it.each(range(20))('meshes and refines random outline %i, with arcs, a hole and any scale', async (seed) => {
    const random = seeded(seed);
    const size = 10 ** random(-6, 6);
    const shift = random(0, 1000);
    const place = ([x, y]) => [size * (x + shift), size * (y - shift)];
    const corners = randomPolygon(random, 14);
    const radii = [random(0.001, 0.08), random(0.01, 0.08)];
    let area = shoelace(corners) - Math.PI * radii[0] * radii[1];
    const curves = {
      hole: {
        type: 'ellipse',
        center: place([0, 0]),
        radii: radii.map((radius) => size * radius),
        angle: random(0, 180),
      },
    };
    corners.forEach(([x0, y0], i) => {
      if (random() < 0.5) return;
      const [x1, y1] = corners[(i + 1) % corners.length];
      const half = random(0.02, 0.2);
      const rise = 0.5 / Math.tan(half);
      curves[`e${i}`] = {
        type: 'arc',
        center: place([(x0 + x1) / 2 - rise * (y1 - y0), (y0 + y1) / 2 + rise * (x1 - x0)]),
      };
      area +=
        (((x1 - x0) ** 2 + (y1 - y0) ** 2) * (half - Math.sin(half) * Math.cos(half))) / (4 * Math.sin(half) ** 2);
    });
    const mesh = await meshed(polygon(corners.map(place), { curves, regions: { body: { holes: [['hole']] } } }));
    expectNear(areaOf(mesh), area * size ** 2, 1e-9);
    expectNear(areaOf(stir(mesh, random, 3)), area * size ** 2, 1e-9);
  });

  it('puts curved sides on the true curve, a rational spline too', async () => {
    const arc = {
      type: 'spline',
      center: undefined,
      degree: 2,
      controls: [
        [2, 0],
        [2, 2],
        [0, 2],
      ],
      knots: [0, 0, 0, 1, 1, 1],
      weights: [1, Math.SQRT1_2, 1],
    };
    const mesh = stir(await meshed(quarterRing(1, 2, { curves: { outer: arc } })), seeded(3));
    for (const [side, { edge, chordOffset }] of mesh.segments) {
      const radius = mesh.part.edges[edge].name === 'outer' ? 2 : 1;
      for (const s of chordOffset ? [-0.7, 0.1, 0.9] : [])
        expect(Math.hypot(...new Side(mesh, side).point(s).at)).toBeCloseTo(radius, 12);
    }
    expectNear(areaOf(mesh), 0.75 * Math.PI, 1e-12);
  });

  it('meshes a closed spline, and one that starts at rest', async () => {
    const closed = {
      type: 'spline',
      degree: 3,
      controls: [
        [0, 0],
        [3, 3],
        [-3, 3],
        [0, 0],
      ],
      knots: [0, 0, 0, 0, 1, 1, 1, 1],
      from: 'P0',
      to: 'P0',
    };
    // x = 9t(1 − t)(1 − 2t), y = 9t(1 − t): the area is 81/30.
    expectNear(areaOf(await meshed(polygon([[0, 0]], { curves: { e0: closed } }))), 2.7, 1e-10);
    const resting = {
      type: 'spline',
      degree: 3,
      controls: [
        [0, 0],
        [0, 0],
        [1 / 3, 0],
        [1, 1],
      ],
      knots: [0, 0, 0, 0, 1, 1, 1, 1],
    };
    // x = t², y = t³.
    expectNear(
      areaOf(
        await meshed(
          polygon(
            [
              [0, 0],
              [1, 1],
              [0, 1],
            ],
            { curves: { e0: resting } },
          ),
        ),
      ),
      0.6,
      1e-9,
    );
  });

  it('follows sizes on a point, a curve and a region, and embedded items', async () => {
    const inclusion = merged(withHole([7, 5], 1.5), {
      points: { spot: [2, 2], A: [2, 5], B: [2, 10] },
      curves: { rib: { type: 'line', from: 'A', to: 'B' } },
      regions: { body: { embedded: ['spot', 'rib'] }, core: { outline: ['hole'], material: 'm' } },
      mesh: { size: 2, sizes: { spot: 0.01, P1: 0.05, left: 0.25, core: 0.3 } },
    });
    const mesh = await meshed(rectangle([0, 0, 10, 10], inclusion));
    const elements = range(mesh.elementCount);
    const largest = (keep) => Math.max(...elements.filter(keep).map((element) => mesh.diameter(element)));
    const touches = (name) => (element) =>
      range(3).some((local) => mesh.part.vertices[mesh.triangles[3 * element + local]]?.name === name);
    expect(largest(() => true)).toBeLessThan(1.5 * 2);
    expect(largest(() => true)).toBeGreaterThan(1);
    expect(largest(touches('spot'))).toBeLessThan(2.5 * 0.01);
    expect(largest(touches('P1'))).toBeLessThan(2.5 * 0.05);
    expect(largest((element) => mesh.faces[element] === 1)).toBeLessThan(1.5 * 0.3);
    const sidesOf = (curve) =>
      mesh.part.edges.flatMap((edge, index) => (edge.name === curve ? mesh.edgeSides[index] : []));
    expect(sidesOf('left')).toHaveLength(40);
    expect(sidesOf('rib').every((side) => mesh.elementsAt(side).length === 2)).toBe(true);
    expect(nearestOnCurve(mesh.part.edges.find((edge) => edge.name === 'top').curve, [2, 10]).distance).toBe(0);
  });

  it('refuses a knife edge and a size that would fill the memory', async () => {
    const cusp = { curves: { e1: { type: 'arc', from: 'P2', to: 'P1', center: [1, 1] } } };
    await expectRefusal(
      () =>
        meshed(
          polygon(
            [
              [0, 0],
              [1, 0],
              [0, 1],
            ],
            cusp,
          ),
        ),
      /knife edge/,
      /"e1"/,
    );
    await expectRefusal(() => meshed(rectangle([0, 0, 1, 1], { mesh: { size: 1e-5 } })), /elements/, /raise/);
  });
});
