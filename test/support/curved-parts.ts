// Random parts with arcs, ellipses and splines, and exact solutions for them made by choosing a sum of waves. The exact
// integrals are taken over the part's own curves, and use no mesh.
import { gauss } from '../../solver/polynomials/legendre';
import { merged, polygon, problemOf } from './models';
import { range } from './random';

const pick = (random, options) => options[Math.floor(random(0, options.length))];
const polar = (radius, angle) => [radius * Math.cos(angle), radius * Math.sin(angle)];

/** A sum of terms a · sin(k x + l y + phase), with its derivatives. */
function waves(terms) {
  const derivative = (axis) => waves(terms.map(([a, k, l, phase]) => [a * [k, l][axis], k, l, phase + Math.PI / 2]));
  return {
    terms,
    at: ([x, y]) => terms.reduce((sum, [a, k, l, phase]) => sum + a * Math.sin(k * x + l * y + phase), 0),
    text: `(${terms.map(([a, k, l, phase]) => `${a}*sin(${k}*x + ${l}*y + ${phase})`).join(' + ')})`,
    byX: () => derivative(0),
    byY: () => derivative(1),
  };
}

/** Σ factor · field. Terms of the same wave are joined, which keeps the expressions short. */
function combined(...parts) {
  const byWave = new Map();
  for (const [factor, { terms }] of parts) {
    for (const [a, k, l, phase] of terms) {
      const [real, imaginary] = byWave.get(`${k} ${l}`) ?? [0, 0];
      byWave.set(`${k} ${l}`, [real + factor * a * Math.cos(phase), imaginary + factor * a * Math.sin(phase)]);
    }
  }
  return waves(
    [...byWave].map(([key, [re, im]]) => [Math.hypot(re, im), ...key.split(' ').map(Number), Math.atan2(im, re)]),
  );
}

const randomWaves = (random) => waves(range(2).map(() => [random(0.5, 1), random(-3, 3), random(-3, 3), random(0, 6)]));

/** The unit normal of a circle or an ellipse as two expressions. It points away from the centre if `sign` is 1. */
function conicNormal([cx, cy], [a, b], sign) {
  const parts = [`(x - ${cx})/${a * a}`, `(y - ${cy})/${b * b}`];
  return parts.map((part) => `(${sign}*${part}/hypot(${parts}))`);
}

/**
 * An outline of lines, arcs that bulge either way and splines, around an elliptic hole or inclusion. `normals` has the
 * outward normal of the body on each curve but the splines.
 */
function curvedPart(random) {
  const count = Math.floor(random(4, 7));
  const corners = range(count).map((i) => polar(random(0.9, 1.2), (2 * Math.PI * (i + random(-0.15, 0.15))) / count));
  const curves = {};
  const normals = {};
  corners.forEach((from, i) => {
    const to = corners[(i + 1) % count];
    const out = [to[1] - from[1], from[0] - to[0]];
    const place = (along, across) => from.map((value, axis) => value + along * (to[axis] - value) + across * out[axis]);
    const kind = pick(random, ['line', 'convex', 'concave', 'spline']);
    if (kind === 'line') normals[`e${i}`] = out.map((value) => `(${value / Math.hypot(...out)})`);
    else if (kind === 'spline')
      curves[`e${i}`] = {
        type: 'spline',
        degree: 3,
        knots: [0, 0, 0, 0, 0.4, 1, 1, 1, 1],
        controls: [from, ...[0.2, 0.5, 0.8].map((t) => place(t, random(-0.08, 0.2))), to],
      };
    else {
      const center = place(0.5, kind === 'convex' ? -random(0.5, 2) : random(1.5, 3));
      const ends = kind === 'convex' ? {} : { from: `P${(i + 1) % count}`, to: `P${i}` };
      curves[`e${i}`] = { type: 'arc', center, ...ends };
      normals[`e${i}`] = conicNormal(center, [1, 1], kind === 'convex' ? 1 : -1);
    }
  });
  const center = [random(-0.05, 0.05), random(-0.05, 0.05)];
  const radii = [random(0.15, 0.28), random(0.15, 0.28)];
  curves.inner = { type: 'ellipse', center, radii };
  normals.inner = conicNormal(center, radii, -1);
  const hasCore = random() < 0.5;
  const regions = { body: { holes: [['inner']] }, ...(hasCore && { core: { outline: ['inner'], material: 'core' } }) };
  const boundary = [...corners.map((_, i) => `e${i}`), ...(hasCore ? [] : ['inner'])];
  return { model: polygon(corners, { curves, regions }), normals, boundary, hasCore };
}

/** Integrals over the part, by Gauss quadrature along its curves. */
function integrator(model) {
  const { edges, faces } = problemOf(model).part;
  const { points, weights } = gauss(24);
  const alongEdge = ({ curve }, f) => {
    const breaks = [...new Set([...range(9).map((i) => i / 8), ...curve.knots])].sort((a, b) => a - b);
    let sum = 0;
    breaks.slice(1).forEach((end, i) =>
      points.forEach((s, k) => {
        const t = breaks[i] + ((end - breaks[i]) * (1 + s)) / 2;
        sum += (f(curve.at(t), curve.derivative(t)) * weights[k] * (end - breaks[i])) / 2;
      }),
    );
    return sum;
  };
  const sideOf = (edge, face) => Number(faces[edge.left]?.name === face) - Number(faces[edge.right]?.name === face);
  const fromOrigin =
    (f) =>
    ([x, y], [dx, dy]) =>
      (x * dy - y * dx) *
      points.reduce((sum, s, k) => sum + (weights[k] * (1 + s) * f([(x * (1 + s)) / 2, (y * (1 + s)) / 2])) / 4, 0);
  return {
    over: (face, f) => edges.reduce((sum, edge) => sum + sideOf(edge, face) * alongEdge(edge, fromOrigin(f)), 0),
    /** `f` is given the position and the outward normal of the body. */
    along: (name, f) =>
      edges
        .filter((edge) => edge.name === name)
        .reduce((sum, edge) => {
          const length = (velocity) => Math.hypot(...velocity);
          const normal = (velocity) =>
            [velocity[1], -velocity[0]].map((value) => (sideOf(edge, 'body') * value) / length(velocity));
          return sum + alongEdge(edge, (at, velocity) => length(velocity) * f(at, normal(velocity)));
        }, 0),
  };
}

const dotText = (a, b) => `(${a[0]}*${b[0]} + ${a[1]}*${b[1]})`;

/** The condition on each curve. A spline has no expression for its normal, so it can only be held. */
const conditionsOf = (random, { boundary, normals }, kinds) =>
  boundary.map((name, i) => [name, i && normals[name] ? pick(random, kinds) : 'held']);

/** The probes of both physics, and their exact values. */
function withProbes(model, { over, along }, field, exact, reactions) {
  const probes = {
    inside: { type: 'mean', field, on: ['body'] },
    onCurve: { type: 'mean', field, on: ['inner'] },
  };
  const values = {
    inside: over('body', exact) / over('body', () => 1),
    onCurve: along('inner', exact) / along('inner', () => 1),
  };
  for (const [name, probe, value] of reactions) {
    probes[name] = probe;
    values[name] = value;
  }
  return { model: merged(model, { probes }), values };
}

/** A plane part with held, loaded, roller and spring curves, and its exact energy and probes. */
export function curvedPlanePart(random) {
  const part = curvedPart(random);
  const { normals, hasCore } = part;
  const physics = pick(random, ['plane-stress', 'plane-strain']);
  const nu = pick(random, [0, 0.3, 0.45]);
  const moduli = { body: 1, ...(hasCore && { core: 10 ** random(-1, 1) }) };
  const u = [randomWaves(random), randomWaves(random)];
  const strains = [u[0].byX(), u[1].byY(), combined([1, u[0].byY()], [1, u[1].byX()])];
  const mu = 1 / (2 * (1 + nu));
  const lambda = (2 * mu * nu) / (physics === 'plane-strain' ? 1 - 2 * nu : 1 - nu);
  const [sxx, syy] = [0, 1].map((i) => combined([2 * mu, strains[i]], [lambda, strains[0]], [lambda, strains[1]]));
  const sxy = combined([mu, strains[2]]);
  const rows = [
    [sxx, sxy],
    [sxy, syy],
  ];
  const tractionOn = (name) =>
    rows.map((row) =>
      dotText(
        row.map(({ text }) => text),
        normals[name],
      ),
    );
  const loads = {};
  const supports = { held: { on: [], ux: u[0].text, uy: u[1].text } };
  for (const [face, E] of Object.entries(moduli))
    loads[face] = {
      type: 'body',
      on: [face],
      value: rows.map(([a, b]) => combined([-E, a.byX()], [-E, b.byY()]).text),
    };
  if (hasCore)
    loads.joint = {
      type: 'traction',
      on: ['inner'],
      value: tractionOn('inner').map((each) => `${1 - moduli.core}*${each}`),
    };
  const stiffness = 10 ** random(-1, 1.5);
  const conditions = conditionsOf(random, part, ['held', 'loaded', 'loaded', 'roller', 'spring']);
  for (const [name, kind] of conditions) {
    if (kind === 'held') supports.held.on.push(name);
    else {
      // A roller takes whatever normal force is not needed, and a spring's force is made up for by the load.
      const value = tractionOn(name).map((each, i) =>
        kind === 'spring' ? `${each} + ${stiffness}*${u[i].text}` : each,
      );
      loads[`on ${name}`] = { type: 'traction', on: [name], value };
      if (kind === 'roller')
        supports[name] = {
          on: [name],
          un: dotText(
            u.map(({ text }) => text),
            normals[name],
          ),
        };
      if (kind === 'spring') supports[name] = { on: [name], spring: [stiffness, stiffness] };
    }
  }
  const materials = { m: { nu }, ...(hasCore && { core: { E: moduli.core, nu } }) };
  const model = merged(part.model, { physics, materials, supports, loads });
  const integrals = integrator(model);
  const { over, along } = integrals;
  const springs = conditions.filter(([, kind]) => kind === 'spring').map(([name]) => name);
  const density = (at) => [sxx, syy, sxy].reduce((sum, stress, i) => sum + stress.at(at) * strains[i].at(at), 0) / 2;
  const energy =
    Object.entries(moduli).reduce((sum, [face, E]) => sum + E * over(face, density), 0) +
    springs.reduce(
      (sum, name) => sum + along(name, (at) => (stiffness * (u[0].at(at) ** 2 + u[1].at(at) ** 2)) / 2),
      0,
    );
  const others = [
    ['stress', { type: 'mean', field: 'sxy', on: ['body'] }, over('body', sxy.at) / over('body', () => 1)],
    [
      'held',
      { type: 'reaction', support: 'held', component: 'x' },
      supports.held.on.reduce((sum, name) => sum + along(name, (at, [x, y]) => sxx.at(at) * x + sxy.at(at) * y), 0),
    ],
    ...springs.map((name) => [
      name,
      { type: 'reaction', support: name, component: 'y' },
      -stiffness * along(name, u[1].at),
    ]),
  ];
  return { energy, ...withProbes(model, integrals, 'ux', u[0].at, others) };
}

/** A conductor with held, heated and cooled curves, and its exact dissipation and probes. */
export function curvedConductor(random) {
  const part = curvedPart(random);
  const { normals, hasCore } = part;
  const conductivities = { body: 1, ...(hasCore && { core: 10 ** random(-1.5, 1.5) }) };
  const T = randomWaves(random);
  const gradient = [T.byX(), T.byY()];
  const fluxOn = (name) =>
    dotText(
      gradient.map(({ text }) => text),
      normals[name],
    );
  const loads = {};
  const supports = { held: { on: [], temperature: T.text } };
  for (const [face, k] of Object.entries(conductivities))
    loads[face] = {
      type: 'source',
      on: [face],
      value: combined([-k, gradient[0].byX()], [-k, gradient[1].byY()]).text,
    };
  if (hasCore) loads.joint = { type: 'flux', on: ['inner'], value: `${1 - conductivities.core}*${fluxOn('inner')}` };
  const coefficient = 10 ** random(-1, 2);
  const conditions = conditionsOf(random, part, ['held', 'heated', 'heated', 'cooled']);
  for (const [name, kind] of conditions) {
    if (kind === 'held') supports.held.on.push(name);
    else if (kind === 'heated') loads[name] = { type: 'flux', on: [name], value: fluxOn(name) };
    else
      loads[name] = {
        type: 'convection',
        on: [name],
        coefficient,
        value: `${T.text} + ${fluxOn(name)}/${coefficient}`,
      };
  }
  const materials = { m: { conductivity: 1 }, ...(hasCore && { core: { conductivity: conductivities.core } }) };
  const model = merged(part.model, { physics: 'heat', materials, supports, loads });
  const integrals = integrator(model);
  const { over, along } = integrals;
  const inflow = (at, [x, y]) => gradient[0].at(at) * x + gradient[1].at(at) * y;
  const cooled = conditions.filter(([, kind]) => kind === 'cooled').map(([name]) => name);
  const energy =
    Object.entries(conductivities).reduce(
      (sum, [face, k]) => sum + k * over(face, (at) => (gradient[0].at(at) ** 2 + gradient[1].at(at) ** 2) / 2),
      0,
    ) + cooled.reduce((sum, name) => sum + along(name, (at, normal) => inflow(at, normal) ** 2 / (2 * coefficient)), 0);
  const others = [['held', supports.held.on], ...cooled.map((name) => [name, [name]])].map(([support, on]) => [
    support,
    { type: 'reaction', support },
    on.reduce((sum, name) => sum + along(name, inflow), 0),
  ]);
  return { energy, ...withProbes(model, integrals, 'T', T.at, others) };
}
