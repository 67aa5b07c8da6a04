// Exact solutions made by choosing a polynomial displacement. A polynomial is a list of [coefficient, i, j] for xⁱyʲ.
import { range } from './random';

export const scaled = (p, factor) => p.map(([c, i, j]) => [factor * c, i, j]);
export const byX = (p) => p.filter(([, i]) => i).map(([c, i, j]) => [c * i, i - 1, j]);
export const byY = (p) => p.filter(([, , j]) => j).map(([c, i, j]) => [c * j, i, j - 1]);
export const times = (p, q) => sum(p.flatMap(([a, i, j]) => q.map(([b, k, l]) => [a * b, i + k, j + l])));

export function sum(...polynomials) {
  const terms = new Map();
  for (const [c, i, j] of polynomials.flat()) terms.set(`${i} ${j}`, [c + (terms.get(`${i} ${j}`)?.[0] ?? 0), i, j]);
  return [...terms.values()];
}

export const valueOf = (p, [x, y]) => p.reduce((total, [c, i, j]) => total + c * x ** i * y ** j, 0);
export const textOf = (p) => p.map(([c, i, j]) => `${c}*x^${i}*y^${j}`).join(' + ') || 0;

/** ∫ p dA exactly, as ∮ (∫p dx) dy with each edge's integrand expanded in its parameter. */
export function integral(p, corners) {
  return corners.reduce((total, [x0, y0], index) => {
    const [x1, y1] = corners[(index + 1) % corners.length];
    const power = (from, to, n) =>
      range(n).reduce(
        (product) =>
          times(product, [
            [from, 0, 0],
            [to - from, 1, 0],
          ]),
        [[1, 0, 0]],
      );
    const edgeIntegrand = sum(
      ...p.map(([c, i, j]) => scaled(times(power(x0, x1, i + 1), power(y0, y1, j)), c / (i + 1))),
    );
    return total + (y1 - y0) * edgeIntegrand.reduce((value, [c, n]) => value + c / (n + 1), 0);
  }, 0);
}

export const randomPolynomial = (random, degree) =>
  range(degree + 1).flatMap((i) => range(degree + 1 - i).map((j) => [random(-1, 1), i, j]));

/**
 * The loads, supports and exact results for the displacement (u, v) on a polygon. The displacement is prescribed on the
 * edges whose indices are in `fixedEdges`.
 */
export function manufactured(corners, [u, v], { E, nu, thickness, physics }, fixedEdges) {
  const mu = E / (2 * (1 + nu));
  const lambda = physics === 'plane-strain' ? (2 * mu * nu) / (1 - 2 * nu) : (2 * mu * nu) / (1 - nu);
  const ex = byX(u);
  const ey = byY(v);
  const shear = sum(byY(u), byX(v));
  const [sxx, syy] = [ex, ey].map((strain) => sum(scaled(strain, 2 * mu), scaled(sum(ex, ey), lambda)));
  const sxy = scaled(shear, mu);
  const body = [sum(byX(sxx), byY(sxy)), sum(byX(sxy), byY(syy))].map((p) => textOf(scaled(p, -1)));
  const loads = { body: { type: 'body', on: ['body'], value: body } };
  corners.forEach(([x0, y0], i) => {
    const [x1, y1] = corners[(i + 1) % corners.length];
    const [nx, ny] = [y1 - y0, x0 - x1].map((part) => part / Math.hypot(x1 - x0, y1 - y0));
    const value = [sum(scaled(sxx, nx), scaled(sxy, ny)), sum(scaled(sxy, nx), scaled(syy, ny))].map(textOf);
    if (!fixedEdges.includes(i)) loads[`t${i}`] = { type: 'traction', on: [`e${i}`], value };
  });
  const supports = fixedEdges.length
    ? { held: { on: fixedEdges.map((i) => `e${i}`), ux: textOf(u), uy: textOf(v) } }
    : {};
  return {
    changes: { physics, loads, supports, materials: { m: { E, nu } }, regions: { body: { thickness } } },
    energy: (thickness / 2) * integral(sum(times(sxx, ex), times(syy, ey), times(sxy, shear)), corners),
    stress: (at) => [sxx, syy, sxy].map((p) => valueOf(p, at)),
  };
}
