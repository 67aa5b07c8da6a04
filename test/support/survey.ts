// Compares every estimate in a summary with the same estimate from a much finer run.

/**
 * Each estimate by name. For a singular quantity, `compared` checks its regular value, and that it is marked as
 * singular.
 */
function estimatesOf({ probes, safety, largest, linearised = [] }) {
  const sections = linearised.map(({ from, to, stress }) => [`section ${[from, to].map(String).sort()}`, stress]);
  return new Map([...Object.entries({ ...probes, largest, ...(safety && { safety }) }), ...sections]);
}

const rangeOf = ({ value, uncertainty = 0, lower = value - uncertainty, upper = value + uncertainty }) => [
  lower,
  upper,
];

/**
 * An estimate misses if its range does not overlap that of the finer run, or if only the finer run marks it as
 * singular.
 */
export function compared(summary, finer) {
  const references = estimatesOf(finer);
  return [...estimatesOf(summary)].flatMap(([name, quantity]) => {
    const reference = references.get(name);
    if (!reference || quantity.guaranteed || (quantity.singular && !quantity.regular)) return [];
    const own = quantity.regular ?? quantity;
    const fine = reference.regular ?? reference;
    const [lower, upper] = rangeOf(own);
    const [fineLower, fineUpper] = rangeOf(fine);
    const misses = (reference.singular && !quantity.singular) || lower > fineUpper || upper < fineLower;
    return { name, misses, own, fine };
  });
}
