// Finds unused curves: those that bound no region and have no support, load, interface, stiffener or probe. They are
// often the remains of a hole whose outline was opened, in which case the part is solved as if the hole were solid.
import { Values } from '../expression/values';
import { DisjointSets } from '../geometry/disjoint-sets';
import { faceContains, type Part } from '../geometry/part';
import { listNames } from '../names';
import { Drawing, endsOf } from '../model/drawing';
import { ungrouped } from '../model/groups';
import type { Oversight } from './oversights';
import type { Model } from './schema';

/** A curve does not count as used merely because it is in a group. Something must be put on the group. */
function usedCurves(model: Model): Set<string> {
  const { regions, supports, loads, interfaces, stiffeners, probes } = ungrouped(model);
  return new Set([
    ...Object.values(regions).flatMap(({ outline, holes = [] }) => [outline, ...holes].flat()),
    ...[supports, loads, interfaces, stiffeners].flatMap((entries) =>
      Object.values<{ on: string[] }>(entries).flatMap(({ on }) => on),
    ),
    ...Object.values(probes).flatMap((probe) => ('on' in probe && probe.on) || []),
  ]);
}

/** Divides the curves into chains that are joined end to end. */
function chainsOf({ curves }: Model, names: string[]): string[][] {
  const connected = new DisjointSets();
  const ends = (name: string): string[] => {
    const [from = name, to = name] = endsOf(curves[name]);
    return [from, to];
  };
  for (const name of names) connected.join(ends(name));
  const chains = new Map<string, string[]>();
  for (const name of names) {
    const root = connected.rootOf(ends(name)[0]);
    const chain = chains.get(root) ?? [];
    chain.push(name);
    chains.set(root, chain);
  }
  return [...chains.values()];
}

/** `model` must be the whole model, because in a coupled model a curve may be used only by the other physics. */
export function idleCurves(model: Model, { edges, faces }: Part): Oversight[] {
  const drawing = new Drawing(model, new Values(model.units, model.parameters));
  const used = usedCurves(model);
  const idle = Object.keys(model.curves).filter((name) => !used.has(name));
  // A single curve with a mesh size was drawn to refine the mesh. A chain of several curves is still reported, as the
  // sides of an opened hole may have sizes too.
  const refinesMesh = (names: string[]): boolean =>
    names.length === 1 && Object.hasOwn(model.mesh.sizes ?? {}, names[0]);
  return chainsOf(model, idle)
    .filter((names) => !refinesMesh(names))
    .map((names): Oversight => {
      const at = drawing.curve(names[0]).at(0.5);
      const [subject, them] =
        names.length > 1
          ? [`Curves ${listNames(names)} bound nothing and carry nothing`, 'them']
          : [`Curve ${listNames(names)} bounds nothing and carries nothing`, 'it'];
      const isEmbedded = edges.some(({ name }) => name === names[0]);
      const message =
        isEmbedded || faces.some((face) => faceContains(edges, face, at))
          ? `${subject}, so the part is solid on both sides of ${them}; make a closed hole of ${them}, or delete ${them}.`
          : `${subject}, so the analysis leaves ${them} out; make a region of ${them}, or delete ${them}.`;
      return { code: 'idle-curve', message, at, collection: 'curves', names };
    });
}
