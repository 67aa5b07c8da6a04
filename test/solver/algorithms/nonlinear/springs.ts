// A nonlinear spring from the ground to node 0, and a linear spring of unit stiffness from there to node 1. The only
// load is a force on node 1. So both springs carry that force P, and u₁ = u₀ + P.
//
// A law gives, for an extension and the committed history, the force, its slope, the new history and the energies.

/** A shallow two-bar truss with Green's strain, in units that make its height 1. Its apex moves down by w. */
export const truss = {
  respond: (w) => ({
    force: w * (1 - w) * (2 - w),
    slope: 2 - 6 * w + 3 * w * w,
    history: 0,
    stored: (w * (2 - w)) ** 2 / 4,
    dissipated: 0,
  }),
};
export const TRUSS_LIMIT_LOAD = 2 / 3 ** 1.5;

/**
 * Rises to the force 1 at the extension 1, falls with the slope −2 to 0.2 at 1.4, and then rises with the slope 0.1.
 */
export function envelope(extension) {
  if (extension <= 1) return extension;
  return extension <= 1.4 ? 3 - 2 * extension : 0.2 + 0.1 * (extension - 1.4);
}

/** A damage law that follows the envelope and unloads to the origin. Its history is the largest extension beyond 1. */
export const softening = {
  limit: (history) => 1 + history,
  respond(extension, history) {
    const largest = Math.max(1 + history, extension);
    const secant = envelope(largest) / largest;
    const isLoading = extension >= (1 + history) * (1 - 1e-9);
    const corner = Math.min(largest, 1.4);
    const work =
      0.5 + ((1 + envelope(corner)) * (corner - 1) + (envelope(corner) + envelope(largest)) * (largest - corner)) / 2;
    const envelopeSlope = largest < 1.4 ? -2 : 0.1;
    return {
      force: secant * extension,
      slope: isLoading ? envelopeSlope : secant,
      history: largest - 1,
      stored: (secant * extension ** 2) / 2,
      dissipated: work - (envelope(largest) * largest) / 2,
    };
  },
};

/** Perfect plasticity in tension, with unit stiffness and yield force. Its history is the plastic extension. */
export const plastic = {
  limit: (history) => 1 + history,
  respond(extension, history) {
    const plasticExtension = Math.max(history, extension - 1);
    const force = extension - plasticExtension;
    const slope = extension - history > 1 + 1e-12 ? 0 : 1;
    return { force, slope, history: plasticExtension, stored: force ** 2 / 2, dissipated: plasticExtension };
  },
};

const vectorOf = (u, factor = 0) => ({ u, factors: Float64Array.of(factor) });
export const UNLOADED = { ...vectorOf([0, 0]), history: 0 };
export const displacementOf = (node) => ({ read: ({ u }) => u[node] });

const plusScaled = (from, factor, increment) => ({
  ...from,
  ...vectorOf(
    from.u.map((value, node) => value + factor * increment.u[node]),
    from.factors[0] + factor * increment.factors[0],
  ),
});

export function springSystem(law) {
  return {
    plusScaled,
    residual(state) {
      const { u, factors, history } = state;
      const { force, slope } = law.respond(u[0], history);
      const linear = u[1] - u[0];
      const forces = [linear - force, factors[0] - linear];
      const norm = Math.max(...forces.map(Math.abs));
      return { state, forces, slope, norm, largestForce: Math.abs(force), activeCount: 0 };
    },
    tangent({ forces, slope }) {
      // Without a slope, both nodes can move together freely. The solution that leaves node 0 in place is returned.
      const solve = ([first, second], factor) => {
        const extension = slope ? (first + second) / slope : 0;
        return vectorOf([extension, extension + second], factor);
      };
      return {
        negativePivots: Number(slope < 0),
        mechanismCount: Number(slope === 0),
        correction: () => solve(forces, 0),
        loadResponse: () => solve([0, 1], 1),
        mechanisms: () => ({
          residualWorks: [forces[0] + forces[1]],
          loadWorks: [1],
          nearest: (vector, reference) => plusScaled(vector, (reference?.u[0] ?? 0) - vector.u[0], vectorOf([1, 1])),
          motionUnder: ([work]) => vectorOf([work, work]),
        }),
      };
    },
    commit: (state) => ({ ...state, history: law.respond(state.u[0], state.history).history }),
  };
}

/** `accepted` lists the points of the path. */
export function springPathModel(law) {
  const system = springSystem(law);
  const limitOf = ({ history }) => law.limit?.(history) ?? Infinity;
  const accepted = [];
  return {
    system,
    accepted,
    firstPoint: () => ({ state: UNLOADED, work: 0, stored: 0, dissipated: 0, rounding: 1e-14 }),
    nextPoint(last, state) {
      const { u, factors, history } = state;
      const { stored, dissipated } = law.respond(u[0], history);
      const work = last.work + ((last.state.factors[0] + factors[0]) * (u[1] - last.state.u[1])) / 2;
      return { state, work, stored: stored + (u[1] - u[0]) ** 2 / 2, dissipated, rounding: 1e-14 };
    },
    isDissipating: (state) => state.u[0] >= limitOf(state) * (1 - 1e-9),
    arcLength: () => displacementOf(0),
    elasticFraction(from, { quantity, target }) {
      const response = system.tangent(system.residual(from)).loadResponse();
      const extension = (response.u[0] * (target - quantity.read(from))) / quantity.read(response);
      return extension > 0 ? Math.min(1, (limitOf(from) - from.u[0]) / extension) : 1;
    },
    onAccepted: (point) => accepted.push(point),
  };
}
