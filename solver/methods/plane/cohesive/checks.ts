// The checks on a problem in which cracks can open.
import { errorAt } from '../../../../app/errors';
import { formatNumber } from '../../../../app/format';
import { facesOf, isBoundary } from '../../../../app/geometry/part';
import type { Warning } from '../../../../app/result/summary';
import type { PlaneProblem } from '../problem/setup';
import { lengthOfEdges, MAX_SIDES_PER_SECTION, processZoneLength } from './length-scales';

/** The minimum number of sides that resolve a process zone. It is tested with the shortest sides that are allowed. */
const MIN_SIDES_PER_ZONE = 2;

/** Throws an InputError for a load on an interface, and returns warnings about what the mesh cannot resolve. */
export function checkCracks(setup: PlaneProblem): Warning[] {
  const { problem, loadings } = setup;
  const { part, interfaces, sections } = problem;
  const innerInterfaceEdges = new Set(
    interfaces.flatMap(({ edges }) => edges).filter((edge) => !isBoundary(part.edges[edge])),
  );
  const loadOnInterface = loadings[0].edgeLoads.find(({ edge }) => innerInterfaceEdges.has(edge));
  if (loadOnInterface) {
    const { name, curve } = part.edges[loadOnInterface.edge];
    throw errorAt(
      ['loads', loadOnInterface.name],
      `curve "${name}" is an interface, and the load could be on either face; use a pressure on a crack, or move the load.`,
      curve.at(0.5),
    );
  }
  const zones = [
    ...sections.flatMap(({ cohesion, materialName }, face) =>
      cohesion
        ? [
            {
              subject: `material "${materialName}"`,
              zone: processZoneLength(setup, face, cohesion),
              extent: Math.sqrt(part.faces[face].area),
            },
          ]
        : [],
    ),
    ...interfaces.flatMap((modelInterface) =>
      modelInterface.type === 'cohesive'
        ? [
            {
              subject: `interface "${modelInterface.name}"`,
              zone: processZoneLength(setup, facesOf(part.edges[modelInterface.edges[0]])[0], modelInterface.cohesion),
              extent: lengthOfEdges(setup, modelInterface.edges),
            },
          ]
        : [],
    ),
  ];
  if (!zones.length && !setup.hasInertia) {
    const message = 'No material has "fracture" and no interface is cohesive, so no crack can grow.';
    return [{ code: 'nothing-cracks', message }];
  }
  const messages = zones
    .filter(({ zone, extent }) => zone < (MIN_SIDES_PER_ZONE * extent) / MAX_SIDES_PER_SECTION)
    .map(
      ({ subject, zone }) =>
        `The process zone of ${subject} is about ${formatNumber(zone, 2)} long, too short beside the part to be resolved, so the loads found may be too high; compare the stress intensity from a static analysis with √(E·energy).`,
    );
  return [...new Set(messages)].map((message) => ({ code: 'zone-unresolved', message }));
}
