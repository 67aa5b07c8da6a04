import { DEFAULT_THICKNESS } from '../../edit/library';
import { put } from '../../edit/names';
import { InputError } from '../../errors';
import { DisjointSets } from '../../geometry/disjoint-sets';
import { MAX_CURVES } from '../../problem/counts';
import { inspectModel } from '../../problem/resolve';
import type { Model, RegionEntry } from '../../problem/schema';
import { namesOf, type Area, type Arrangement } from '../../sketch/arrangement';

export function checkCurveCount(count: number): void {
  if (count > MAX_CURVES)
    throw new InputError(`The part has ${count} curves, and Bracket takes ${MAX_CURVES}; simplify its outline.`);
}

export function putRegion(model: Model, name: string, arrangement: Arrangement, { outline, holes }: Area): RegionEntry {
  const region = {
    outline: namesOf(arrangement, outline),
    ...(holes.length && {
      holes: holes.toSorted((a, b) => a[0].edge - b[0].edge).map((hole) => namesOf(arrangement, hole)),
    }),
    material: '',
    thickness: DEFAULT_THICKNESS[model.units],
  };
  put(model.regions, name, region);
  return region;
}

export interface PartMeasures {
  regions: number;
  holes: number;
  area: number;
  /** What is wrong with the geometry. */
  failure?: string;
}

/** Counts the regions and holes of a model, and sums its area. A hole that other regions fill is not counted. */
export function measurePart(model: Model): PartMeasures {
  const { problem, errors } = inspectModel(model);
  const regions = Object.keys(model.regions).length;
  if (!problem) return { regions, holes: 0, area: 0, failure: errors[0].message };
  const { edges, faces } = problem.part.whole ?? problem.part;
  const connected = new DisjointSets();
  // By Euler's formula, each edge that closes a cycle encloses one more area. The areas that are not faces are holes.
  let cycles = 0;
  for (const { from, to } of edges) if (!connected.join([String(from), String(to)])) cycles++;
  return { regions, holes: cycles - faces.length, area: faces.reduce((sum, { area }) => sum + area, 0) };
}
