import { DEFAULT_THICKNESS } from '../../edit/library';
import { put } from '../../edit/names';
import { InputError } from '../../errors';
import type { Loop } from '../../geometry/part';
import { MAX_CURVES } from '../../problem/counts';
import { inspectModel } from '../../problem/resolve';
import type { Model, RegionEntry } from '../../problem/schema';
import type { Area, Arrangement } from '../../sketch/arrangement';

export function checkCurveCount(count: number): void {
  if (count > MAX_CURVES)
    throw new InputError(`The part has ${count} curves, and Bracket takes ${MAX_CURVES}; simplify its outline.`);
}

export function putRegion(model: Model, name: string, { edges }: Arrangement, { outline, holes }: Area): RegionEntry {
  const namesOf = (loop: Loop): string[] => loop.map(({ edge }) => edges[edge].name);
  const region = {
    outline: namesOf(outline),
    ...(holes.length && { holes: holes.toSorted((a, b) => a[0].edge - b[0].edge).map(namesOf) }),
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
  const { vertices, edges, faces } = problem.part.whole ?? problem.part;
  const roots = vertices.map((_, vertex) => vertex);
  const rootOf = (start: number): number => {
    let vertex = start;
    while (roots[vertex] !== vertex) {
      roots[vertex] = roots[roots[vertex]];
      vertex = roots[vertex];
    }
    return vertex;
  };
  // By Euler's formula, each edge that closes a cycle encloses one more area. The areas that are not faces are holes.
  let cycles = 0;
  for (const { from, to } of edges) {
    if (rootOf(from) === rootOf(to)) cycles++;
    else roots[rootOf(from)] = rootOf(to);
  }
  return { regions, holes: cycles - faces.length, area: faces.reduce((sum, { area }) => sum + area, 0) };
}
