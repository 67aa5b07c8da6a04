// Plates with D = 1 and conductors with k = 1, and exact solutions for them made by choosing a polynomial.
import { byX, byY, integral, randomPolynomial, scaled, sum, textOf, times } from './manufactured';
import { merged, polygon, rectangle } from './models';
import { randomPolygon, range } from './random';

/** The thickness h sets the ratio of bending stiffness to shear stiffness: D / S = h² / 3.5. */
export const plateOf = (physics = 'plate-thin', thickness = 1) => ({
  physics,
  materials: { m: { E: 10.92 / thickness ** 3, nu: 0.3, density: 1 / thickness } },
  regions: { body: { thickness } },
});

export const CONDUCTOR = { physics: 'heat', materials: { m: { conductivity: 1 } } };
export const PRESSED = { loads: { q: { type: 'pressure', on: ['body'], value: 1 } } };
export const all = (...changes) => changes.reduce(merged);
export const held = (types) => ({
  supports: Object.fromEntries(Object.entries(types).map(([type, on]) => [type, { on, type }])),
});
export const pointProbes = (places) => ({
  probes: Object.fromEntries(
    Object.entries(places).map(([name, [field, x, y]]) => [name, { type: 'point', field, at: [x, y] }]),
  ),
});
export const toTolerance = (tolerance) => ({ analysis: { type: 'static', tolerance } });

export const squarePlate = (...changes) => rectangle([0, 0, 1, 1], all(plateOf(), ...changes));

/** A disc of radius 1, whose edge is named "rim". */
export const disc = (...changes) => ({
  ...all(polygon([[0, 0]]), ...changes, { regions: { body: { outline: ['rim'] } } }),
  points: {},
  curves: { rim: { type: 'circle', center: [0, 0], radius: 1 } },
});

const laplacian = (p) => sum(byX(byX(p)), byY(byY(p)));

/**
 * A clamped triangle under q = ∇⁴f. The solution is β = ∇f and w = f − (D / S) ∇²f. Let b be the product of the linear
 * functions that vanish on the three edges. The boundary conditions hold with f = b² for a thin plate, and with f = b³
 * for a thick one.
 */
function clampedTriangle(physics, random) {
  const corners = range(3).map((i) => [Math.cos, Math.sin].map((of) => of(2.1 * i) + random(-0.3, 0.3)));
  const bubble = corners
    .map(([x0, y0], i) => {
      const [x1, y1] = corners[(i + 1) % 3];
      return [
        [x0 * y1 - x1 * y0, 0, 0],
        [y0 - y1, 1, 0],
        [x1 - x0, 0, 1],
      ];
    })
    .reduce(times);
  const isThick = physics === 'plate-thick';
  const thickness = 10 ** random(-2, -0.3);
  const f = [bubble, bubble, ...(isThick ? [bubble] : [])].reduce(times);
  const q = laplacian(laplacian(f));
  const w = sum(f, scaled(laplacian(f), isThick ? -(thickness ** 2) / 3.5 : 0));
  const changes = all(plateOf(physics, thickness), held({ clamped: ['e0', 'e1', 'e2'] }), PRESSED);
  return {
    corners,
    model: polygon(corners, merged(changes, { loads: { q: { value: textOf(q) } } })),
    energy: integral(times(q, w), corners) / 2,
    main: w,
  };
}

/** An orthotropic polygon with a prescribed temperature on every third edge and a prescribed flux on the others. */
function heatedPolygon(random, degree) {
  const corners = randomPolygon(random);
  const T = randomPolynomial(random, degree);
  const k1 = 10 ** random(-2, 2);
  const k2 = 1;
  const thickness = random(0.1, 10);
  const qx = scaled(byX(T), k1);
  const qy = scaled(byY(T), k2);
  const loads = { source: { type: 'source', on: ['body'], value: textOf(scaled(sum(byX(qx), byY(qy)), -1)) } };
  const supports = {};
  corners.forEach(([x0, y0], i) => {
    const [x1, y1] = corners[(i + 1) % corners.length];
    const flux = scaled(sum(scaled(qx, y1 - y0), scaled(qy, x0 - x1)), 1 / Math.hypot(x1 - x0, y1 - y0));
    if (i % 3) loads[`e${i}`] = { type: 'flux', on: [`e${i}`], value: textOf(flux) };
    else supports[`e${i}`] = { on: [`e${i}`], temperature: textOf(T) };
  });
  const changes = { materials: { m: { conductivity: k1, conductivity2: k2 } }, regions: { body: { thickness } } };
  return {
    corners,
    model: polygon(corners, all(CONDUCTOR, changes, { loads, supports })),
    energy: (thickness / 2) * integral(sum(times(qx, byX(T)), times(qy, byY(T))), corners),
    main: T,
  };
}

/** `degree` is the polynomial degree of the temperature. Plates ignore it. */
export const manufacturedFor = (physics, random, degree) =>
  physics === 'heat' ? heatedPolygon(random, degree) : clampedTriangle(physics, random);
