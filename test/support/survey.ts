// Sets every estimate of a summary against that of a much finer run.

/** Each estimate by name. A singular quantity counts by its regular value, and for having been called singular. */
function estimatesOf({ probes, safety, largest, linearised = [] }) {
  const sections = linearised.map(({ from, to, stress }) => [`section ${[from, to].map(String).sort()}`, stress]);
  return new Map([...Object.entries({ ...probes, largest, ...(safety && { safety }) }), ...sections]);
}

const rangeOf = ({ value, uncertainty = 0, lower = value - uncertainty, upper = value + uncertainty }) => [
  lower,
  upper,
];

/** An estimate misses if its range does not meet the finer one's, or if it gives a number for what is singular. */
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
