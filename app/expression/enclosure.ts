// Interval arithmetic that also bounds how smooth a function is. Each variable has a real interval, and a disc in the
// complex plane around a point of that interval. A function that is analytic and bounded on those discs is close to a
// polynomial on the intervals (Trefethen 2013), so a Gauss rule cannot miss any feature of it.

/** What is known about a function while its variables stay within their own enclosures. */
export interface Enclosure {
  /** The value when each variable has its own `value`. */
  value: number;
  /** The limits of the real values. */
  low: number;
  high: number;
  /**
   * A limit on the distance from `value` while the variables are anywhere in their complex discs. It is Infinity if the
   * function may have a kink, a jump or a singularity there.
   */
  radius: number;
}

export const exactly = (value: number): Enclosure => ({ value, low: value, high: value, radius: 0 });

/** A variable in an interval. The radius of its disc is `reach` times half the width of the interval. */
export const variableIn = (low: number, high: number, reach: number): Enclosure => ({
  value: (low + high) / 2,
  low,
  high,
  radius: (reach * (high - low)) / 2,
});

/** Overflow, such as 0 × Infinity, gives NaN. That is replaced by the limit which says nothing. */
function enclosure(value: number, low: number, high: number, radius: number): Enclosure {
  return {
    value,
    low: Number.isNaN(low) ? -Infinity : low,
    high: Number.isNaN(high) ? Infinity : high,
    radius: radius >= 0 && Number.isFinite(value) ? radius : Infinity,
  };
}

function monotonic(f: (value: number) => number, { value, low, high }: Enclosure, radius: number): Enclosure {
  return enclosure(f(value), Math.min(f(low), f(high)), Math.max(f(low), f(high)), radius);
}

/** 1 if the function is never negative, or else −1 if it is never positive, and otherwise 0. */
function signOf({ low, high }: Enclosure): number {
  if (low >= 0) return 1;
  return high <= 0 ? -1 : 0;
}

/** Whether a function with a jump at zero may take both branches. Zero itself belongs to the upper one. */
const crossesZero = ({ low, high }: Enclosure): boolean => low < 0 && high >= 0;

/** An operand that must not be negative. Interval arithmetic overestimates ranges, so its lower limit may be. */
const notNegative = (a: Enclosure): Enclosure => ({ ...a, low: Math.max(0, a.low), high: Math.max(0, a.high) });

export const times = (a: Enclosure, factor: number): Enclosure =>
  monotonic((value) => factor * value, a, Math.abs(factor) * a.radius);

export const sum = (a: Enclosure, b: Enclosure): Enclosure =>
  enclosure(a.value + b.value, a.low + b.low, a.high + b.high, a.radius + b.radius);

export const difference = (a: Enclosure, b: Enclosure): Enclosure => sum(a, times(b, -1));

export function product(a: Enclosure, b: Enclosure): Enclosure {
  // A factor that is switched off, by step() for example, hides whatever the other factor does.
  if ([a, b].some(({ low, high }) => low === 0 && high === 0)) return exactly(0);
  const corners = [a.low * b.low, a.low * b.high, a.high * b.low, a.high * b.high];
  const radius = Math.abs(a.value) * b.radius + Math.abs(b.value) * a.radius + a.radius * b.radius;
  return enclosure(a.value * b.value, Math.min(...corners), Math.max(...corners), radius);
}

function reciprocal(a: Enclosure): Enclosure {
  if (a.low <= 0 && a.high >= 0) return enclosure(1 / a.value, -Infinity, Infinity, Infinity);
  const size = Math.abs(a.value);
  return monotonic((value) => 1 / value, a, a.radius < size ? a.radius / size / (size - a.radius) : Infinity);
}

export const quotient = (a: Enclosure, b: Enclosure): Enclosure => product(a, reciprocal(b));

function abs(a: Enclosure): Enclosure {
  const sign = signOf(a);
  return sign ? times(a, sign) : enclosure(Math.abs(a.value), 0, Math.max(-a.low, a.high), Infinity);
}

function constantPower(a: Enclosure, exponent: number): Enclosure {
  if (exponent === 0) return exactly(1);
  if (exponent < 0) return reciprocal(constantPower(a, -exponent));
  const raise = (value: number): number => value ** exponent;
  const size = Math.abs(a.value);
  if (Number.isInteger(exponent))
    return monotonic(raise, exponent % 2 ? a : abs(a), raise(size + a.radius) - raise(size));
  // Each binomial coefficient of (1 + z)^n is at most the one of (1 − z)^−n.
  const radius = a.radius < a.value ? raise(size) * ((1 - a.radius / size) ** -exponent - 1) : Infinity;
  return monotonic(raise, notNegative(a), a.radius ? radius : 0);
}

const exp = (a: Enclosure): Enclosure => monotonic(Math.exp, a, Math.exp(a.value + a.radius) - Math.exp(a.value));

const log = (a: Enclosure): Enclosure => monotonic(Math.log, notNegative(a), -Math.log1p(-a.radius / a.value));

export const power = (a: Enclosure, b: Enclosure): Enclosure =>
  b.low === b.high ? constantPower(a, b.value) : exp(product(b, log(a)));

/** For f = sin, cos, sinh or cosh: |f(c + z) − f(c)| ≤ |f(c)| (cosh |z| − 1) + |f′(c)| sinh |z|. */
const waveRadius = (value: number, slope: number, radius: number): number =>
  Math.abs(value) * (Math.cosh(radius) - 1) + Math.abs(slope) * Math.sinh(radius);

function sin({ value, low, high, radius }: Enclosure): Enclosure {
  const passes = (angle: number): boolean =>
    !(Math.ceil((low - angle) / (2 * Math.PI)) > (high - angle) / (2 * Math.PI));
  return enclosure(
    Math.sin(value),
    passes(-Math.PI / 2) ? -1 : Math.min(Math.sin(low), Math.sin(high)),
    passes(Math.PI / 2) ? 1 : Math.max(Math.sin(low), Math.sin(high)),
    waveRadius(Math.sin(value), Math.cos(value), radius),
  );
}

const cos = (a: Enclosure): Enclosure => sin(sum(a, exactly(Math.PI / 2)));

/** tanh |x| = 2 / (1 + e^(−2|x|)) − 1, which does not overflow. */
function tanh(a: Enclosure): Enclosure {
  const decay = exp(times(a, a.value < 0 ? 2 : -2));
  return monotonic(Math.tanh, a, 2 * reciprocal(sum(exactly(1), decay)).radius);
}

/** The angle is (log(x + iy) − log(x − iy)) / 2i. It jumps across the negative x axis. */
function atan2(y: Enclosure, x: Enclosure): Enclosure {
  const value = Math.atan2(y.value, x.value);
  if (x.low < 0 && crossesZero(y)) return enclosure(value, -Math.PI, Math.PI, Infinity);
  const length = Math.hypot(x.value, y.value);
  const [spreadX, spreadY] = [x, y].map((each) => Math.max(each.high - each.value, each.value - each.low));
  const spread = Math.hypot(spreadX, spreadY);
  const turn = spread < length ? Math.asin(spread / length) : 2 * Math.PI;
  const radius = -Math.log1p(-(x.radius + y.radius) / length);
  return enclosure(value, Math.max(-Math.PI, value - turn), Math.min(Math.PI, value + turn), radius);
}

const sqrt = (a: Enclosure): Enclosure => constantPower(a, 0.5);

const asin = (a: Enclosure): Enclosure => atan2(a, sqrt(difference(exactly(1), constantPower(a, 2))));

export function larger(a: Enclosure, b: Enclosure): Enclosure {
  const sign = signOf(difference(a, b));
  if (sign) return sign > 0 ? a : b;
  return enclosure(Math.max(a.value, b.value), Math.max(a.low, b.low), Math.max(a.high, b.high), Infinity);
}

function step(a: Enclosure): Enclosure {
  return crossesZero(a) ? enclosure(Number(a.value >= 0), 0, 1, Infinity) : exactly(Number(a.low >= 0));
}

/** The enclosure of each function that an expression may call. */
export const ENCLOSED_FUNCTIONS = {
  sin,
  cos,
  tan: (a) => quotient(sin(a), cos(a)),
  sinh: (a) => monotonic(Math.sinh, a, waveRadius(Math.sinh(a.value), Math.cosh(a.value), a.radius)),
  cosh: (a) => monotonic(Math.cosh, abs(a), waveRadius(Math.cosh(a.value), Math.sinh(a.value), a.radius)),
  tanh,
  exp,
  log,
  ln: log,
  log10: (a) => times(log(a), Math.LOG10E),
  asin,
  acos: (a) => difference(exactly(Math.PI / 2), asin(a)),
  atan: (a) => atan2(a, exactly(1)),
  atan2,
  step,
  sqrt,
  abs,
  hypot: (...all) => sqrt(all.map((a) => constantPower(a, 2)).reduce(sum)),
  min: (...all) => times(all.map((a) => times(a, -1)).reduce(larger), -1),
  max: (...all) => all.reduce(larger),
} satisfies Record<string, (...operands: Enclosure[]) => Enclosure>;
