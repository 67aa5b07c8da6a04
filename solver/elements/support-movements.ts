// What the held unknowns of the equilibrium model do when one support makes a rigid motion by itself. Its reaction is
// the work on that movement. The movements of all supports add up to the motion, so the reactions balance the loads.
import { distance, type Point } from '../../app/geometry/vector';
import { memoised } from '../mesh/mesh';
import { sideFans } from '../mesh/topology';
import { junctionsOf, ownShare } from './junctions';
import type { ScalarDiscretisation } from './model';
import type { Jets } from './theory';

/** The supports share an unknown's movement evenly, except for the part `owned`, which is the owner's alone. */
interface Sharing {
  supports: ReadonlySet<string>;
  owner?: string;
  owned: number;
}

const junctionsIn = memoised(({ mesh, setup }: ScalarDiscretisation) => junctionsOf(mesh, setup));

function sharingsOf(model: ScalarDiscretisation, jets: Jets): Map<number, Sharing> {
  const { mesh, numbering, dirichlet: holds } = model;
  const sharings = new Map<number, Sharing>();
  for (const [dof, supports] of holds.holders()) sharings.set(dof, { supports, owned: 0 });
  for (const junction of junctionsIn(model)) {
    const { at, radius, supports, edges } = junction;
    const ownedAt = (point: Point): number => ownShare(junction, point) * jets(point)[0];
    for (const [edge, owner] of edges) {
      for (const side of mesh.edgeSides[edge]) {
        const near = sideFans(mesh, side)
          .map((fan, end) => ({ fan, point: mesh.point(mesh.sideEnds[2 * side + end]) }))
          .filter(({ point }) => distance(point, at) < radius);
        if (!near.length) continue;
        for (const { fan, point } of near)
          sharings.set(numbering.ofFan(fan), { supports, owner, owned: ownedAt(point) });
        numbering
          .traceValues(side, 0, { degree: 8, jets: (point) => [ownedAt(point)] })
          .forEach((owned, k) => sharings.set(numbering.ofTrace(side, 0) + k, { supports, owner, owned }));
      }
    }
  }
  return sharings;
}

/** `motion` holds the model's unknowns for the rigid motion `jets`. */
export function* supportMovements(
  model: ScalarDiscretisation,
  jets: Jets,
  motion: Float64Array,
): Generator<{ support: string; dof: number; amount: number }> {
  const sharings = sharingsOf(model, jets);
  const shareOf = ({ supports }: Sharing, support: string): number => Number(supports.has(support)) / supports.size;
  const excessOf = (sharing: Sharing, support: string): number =>
    (Number(sharing.owner === support) - shareOf(sharing, support)) * sharing.owned;
  for (const [dof, own] of sharings) {
    const [, ...datums] = model.datums.chainOf(dof);
    // A relative unknown moves by its own movement less its datum's. The terms are grouped so that equal shares cancel.
    const above = sharings.get(datums[0]) ?? { ...own, owned: 0 };
    const level = datums.reduce((sum, datum) => sum + motion[datum], 0);
    for (const support of new Set([...own.supports, ...above.supports])) {
      const share = shareOf(own, support);
      const excess = excessOf(own, support) - excessOf(above, support);
      yield { support, dof, amount: share * motion[dof] + (share - shareOf(above, support)) * level + excess };
    }
  }
}
