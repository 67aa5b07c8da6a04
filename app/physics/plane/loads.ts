import { exactly, larger, sum as enclosedSum, times } from '../../expression/enclosure';
import { variationOf, type Variation } from '../../expression/variation';
import { subcurve, type Curve } from '../../geometry/curve';
import { facesOf, integrateAlong, isBoundary, measureEdges } from '../../geometry/part';
import { nearlyStraightPieces, integrate } from '../../geometry/pieces';
import {
  angleBetween,
  cross,
  distance,
  dot,
  leftNormal,
  norm,
  rotate,
  scale,
  subtract,
  unit,
  type Point,
} from '../../geometry/vector';
import type { EdgeLoad, Forces, LoadDescription, TemperatureChange } from '../../model/load-description';
import type { BaseProblem, Load, Stiffener } from '../../model/resolved';
import { materialSide, propertyFor, refuseLoad, thicknessAt } from '../shared/loads';

const vectorAt = ({ value: [x, y] }: Load, at: Point, factor: number): Point => [
  factor * x.at(...at),
  factor * y.at(...at),
];

function onEdges(
  { name, target, value }: Load,
  forceOn: (edge: number) => EdgeLoad['force'],
  variationOn: (edge: number) => Variation = () => variationOf(...value),
): Forces {
  return { edgeLoads: target.edges.map((edge) => ({ name, edge, ...variationOn(edge), force: forceOn(edge) })) };
}

/** The number of bisection steps. Each gains one bit, so they reach about double precision. */
const BISECTIONS = 50;
/**
 * The minimum length of a segment, as a fraction of the piece that is split. A change of sign closer to an end is
 * ignored, to avoid a degenerate segment.
 */
const MIN_SEGMENT_FRACTION = 1e-7;
/**
 * The maximum of tan θ, where θ is the angle between a pin's force and the resultant of its pressure. It allows for
 * rounded coordinates.
 */
const MAX_BEARING_MISALIGNMENT = 1e-4;

/** Splits a curve into segments on each of which a function of the tangent keeps its sign. */
function splitWhere(curve: Curve, f: (tangent: Point) => number): Curve[] {
  const isPositive = (t: number): boolean => f(curve.derivative(t)) > 0;
  return nearlyStraightPieces(curve).flatMap(({ t0, t1 }) => {
    let low = t0;
    let high = t1;
    for (let step = 0; step < BISECTIONS; step++) {
      if (isPositive((low + high) / 2) === isPositive(t0)) low = (low + high) / 2;
      else high = (low + high) / 2;
    }
    return Math.min(low - t0, t1 - high) > MIN_SEGMENT_FRACTION * (t1 - t0)
      ? [subcurve(curve, t0, low), subcurve(curve, low, t1)]
      : [subcurve(curve, t0, t1)];
  });
}

/** Lists each edge of each stiffener with the fraction of its adjacent faces that carry the load. */
function stiffenersUnder(
  { target }: Load,
  { part, stiffeners }: BaseProblem,
): { stiffener: Stiffener; edge: number; share: number }[] {
  const shareOf = (faces: number[]): number =>
    faces.filter((face) => target.faces.includes(face)).length / faces.length;
  return stiffeners
    .flatMap((stiffener) =>
      stiffener.edges.map((edge) => ({ stiffener, edge, share: shareOf(facesOf(part.edges[edge])) })),
    )
    .filter(({ share }) => share);
}

const force: LoadDescription = {
  type: 'force',
  label: 'Force',
  help: 'The total force, spread evenly along the curves, or over a width at each point.',
  on: ['curve', 'point'],
  measure: 'force',
  components: ['Fx', 'Fy'],
  varies: false,
  forces(load, { part }) {
    const { name, target } = load;
    const length = integrateAlong(part, target.edges, () => 1);
    const pointLoads = target.vertices.map((vertex) => ({
      name,
      vertex,
      force: vectorAt(load, [0, 0], 1 / target.vertices.length),
    }));
    return { ...onEdges(load, () => (at) => vectorAt(load, at, 1 / length)), pointLoads };
  },
};

/**
 * The forces are proportional to a rigid rotation about the centroid. That gives a linear pressure on a straight edge,
 * and a uniform shear on a circle.
 */
const moment: LoadDescription = {
  type: 'moment',
  label: 'Moment',
  help: 'The total moment, anticlockwise, with no net force.',
  on: ['curve'],
  measure: 'moment',
  components: ['M'],
  varies: false,
  forces(load, { part }) {
    const { edges } = load.target;
    const { centroid } = measureEdges(part, edges);
    const rate = load.value[0].at(0, 0) / integrateAlong(part, edges, (at) => distance(at, centroid) ** 2);
    return onEdges(
      load,
      () => (at) => scale(leftNormal(subtract(at, centroid)), rate),
      () => ({ degree: 1 }),
    );
  },
};

const bearing: LoadDescription = {
  type: 'bearing',
  label: 'Bearing',
  help: 'The total force of a pin on its hole, as a cosine of pressure over the half that it pushes on.',
  on: ['curve'],
  measure: 'force',
  components: ['Fx', 'Fy'],
  varies: false,
  forces(load, problem) {
    const total = vectorAt(load, [0, 0], 1);
    const { edges } = load.target;
    const pressureOn = (edge: number): ((tangent: Point) => Point) => {
      const side = materialSide(load, problem, edge);
      return (tangent) => scale(leftNormal(tangent), side * Math.max(0, side * dot(leftNormal(tangent), unit(total))));
    };
    const sum = (axis: number): number =>
      edges.reduce((partial, edge) => {
        const push = pressureOn(edge);
        const halves = splitWhere(problem.part.edges[edge].curve, (tangent) => dot(leftNormal(tangent), total));
        return halves.reduce(
          (more, half) =>
            more + integrate(half, (t) => norm(half.derivative(t)) * push(unit(half.derivative(t)))[axis]),
          partial,
        );
      }, 0);
    const resultant: Point = [sum(0), sum(1)];
    if (norm(total) && !(Math.abs(cross(resultant, total)) < MAX_BEARING_MISALIGNMENT * dot(resultant, total))) {
      refuseLoad(
        load,
        problem,
        edges[0],
        'which does not take in the half of a hole that the pin pushes on; list the whole hole, or use a pressure.',
      );
    }
    // Rounded end points leave the resultant slightly off its direction. Scaling and turning the pressure makes the
    // total exact.
    const factor = norm(total) / (norm(resultant) || 1);
    const turn = angleBetween(resultant, total);
    const variationOn = (edge: number): Variation => {
      const [x, y] = scale(total, materialSide(load, problem, edge));
      return {
        degree: Infinity,
        enclose: ({ direction }) => [larger(exactly(0), enclosedSum(times(direction[0], y), times(direction[1], -x)))],
      };
    };
    return onEdges(load, (edge) => (_, tangent) => scale(rotate(pressureOn(edge)(tangent), turn), factor), variationOn);
  },
};

const pressure: LoadDescription = {
  type: 'pressure',
  label: 'Pressure',
  help: 'Positive pushes on the part. It may use x and y.',
  on: ['curve'],
  measure: 'stress',
  components: ['p'],
  varies: true,
  forces(load, problem) {
    const { name, target, value } = load;
    const cracks = problem.interfaces.flatMap(({ type, edges }) => (type === 'crack' ? edges : []));
    const inner = target.edges.filter((edge) => cracks.includes(edge) && !isBoundary(problem.part.edges[edge]));
    const outer = { ...target, edges: target.edges.filter((edge) => !inner.includes(edge)) };
    return {
      crackPressures: inner.map((edge) => ({ name, edge, pressure: (at) => value[0].at(...at) })),
      ...onEdges({ ...load, target: outer }, (edge) => {
        const inwards = materialSide(load, problem, edge) * thicknessAt(load, problem, edge);
        return (at, tangent) => scale(leftNormal(tangent), inwards * value[0].at(...at));
      }),
    };
  },
};

const traction: LoadDescription = {
  type: 'traction',
  label: 'Traction',
  help: 'Force per area of the edge. It may use x and y.',
  on: ['curve'],
  measure: 'stress',
  components: ['tx', 'ty'],
  varies: true,
  forces: (load, problem) =>
    onEdges(load, (edge) => {
      const thickness = thicknessAt(load, problem, edge);
      return (at) => vectorAt(load, at, thickness);
    }),
};

const body: LoadDescription = {
  type: 'body',
  label: 'Body force',
  help: 'Force per volume. It may use x and y.',
  on: ['region'],
  measure: 'forcePerVolume',
  components: ['bx', 'by'],
  varies: true,
  forces: (load, { sections }) => ({
    bodyLoads: load.target.faces.map((face) => ({
      name: load.name,
      face,
      ...variationOf(...load.value),
      force: (at) => vectorAt(load, at, sections[face].thickness),
    })),
  }),
};

const gravity: LoadDescription = {
  type: 'gravity',
  label: 'Gravity',
  help: 'An acceleration that pulls on the mass, such as -9.81 m/s^2 along y. It may use x and y, as for a spinning part.',
  on: ['region'],
  measure: 'acceleration',
  components: ['gx', 'gy'],
  down: [0, -1],
  varies: true,
  forces(load, problem) {
    const common = { name: load.name, ...variationOf(...load.value) };
    const weight = (mass: number) => (at: Point) => vectorAt(load, at, mass);
    return {
      bodyLoads: load.target.faces.map((face) => ({
        ...common,
        face,
        force: weight(problem.sections[face].thickness * propertyFor(load, problem.sections[face], 'density')),
      })),
      edgeLoads: stiffenersUnder(load, problem).map(({ stiffener, edge, share }) => ({
        ...common,
        edge,
        force: weight(share * stiffener.area * propertyFor(load, stiffener, 'density')),
      })),
    };
  },
};

const temperature: LoadDescription = {
  type: 'temperature',
  label: 'Temperature',
  help: 'The rise above the temperature at which there is no stress. It may use x and y.',
  on: ['region'],
  measure: 'temperature',
  components: ['ΔT'],
  varies: true,
  forces: (load, problem) =>
    thermalForces(load, problem, variationOf(...load.value), () => (at) => load.value[0].at(...at)),
};

function thermalForces(
  load: Load,
  problem: BaseProblem,
  variation: Variation & Pick<TemperatureChange, 'computed'>,
  riseOn: (face: number) => TemperatureChange['rise'],
): Forces {
  const heated = [
    ...load.target.faces.map((face) => problem.sections[face]),
    ...stiffenersUnder(load, problem).map(({ stiffener }) => stiffener),
  ];
  for (const section of heated) propertyFor(load, section, 'expansion');
  return {
    temperatureChanges: load.target.faces.map((face) => ({ name: load.name, face, ...variation, rise: riseOn(face) })),
  };
}

export const CONDUCTION = 'conduction';

const conduction: LoadDescription = {
  type: CONDUCTION,
  label: 'Computed temperature',
  help: 'The steady temperatures from this model’s thermal supports and loads, above the one at which there is no stress.',
  on: ['region'],
  measure: 'temperatureLevel',
  components: ['Stress-free'],
  varies: false,
  forces: (load, problem) =>
    thermalForces(
      load,
      problem,
      { degree: Infinity, computed: { factor: 1, offset: -load.value[0].at(0, 0) } },
      (face) => (at) => (problem.computedTemperature?.at(face, at) ?? 0) - load.value[0].at(0, 0),
    ),
};

export const PLANE_LOADS = [force, pressure, traction, moment, bearing, gravity, body, temperature, conduction];
