// Where the nodes of a display mesh are drawn.
import { USUAL_ORBIT, type Ground, type Orbit } from '../drawing/orbit';
import { boxCentre } from '../geometry/vector';
import type { PhysicsDescription } from '../model/physics-description';
import type { BaseProblem } from '../model/resolved';
import { componentsOf, type DisplayedState } from './contour';
import { Figure, planOf } from './figure';

/** Whether a picture can show how the part moves. */
export const showsMovement = ({ inPlaneComponents }: PhysicsDescription, ground?: Ground): boolean =>
  inPlaneComponents.length > 0 || Boolean(ground?.tilt);

/** The shape with its movement magnified. */
export function displacedFigure({ problem, mesh, fields }: DisplayedState, factor: number, ground?: Ground): Figure {
  const { componentCount, inPlaneComponents, outOfPlaneComponent } = problem.physics;
  const displacements = componentsOf(fields, 'displacement');
  const positions = planOf(mesh).map((position, i) =>
    inPlaneComponents.length
      ? position + factor * displacements[(i >> 1) * componentCount + inPlaneComponents[i & 1]]
      : position,
  );
  if (!ground || outOfPlaneComponent === undefined) return new Figure(mesh, positions);
  const pivotX = ground.pivot[0] - mesh.origin[0];
  const pivotY = ground.pivot[1] - mesh.origin[1];
  const cos = Math.cos(ground.turn);
  const sin = Math.sin(ground.turn);
  const cosTilt = Math.cos(ground.tilt);
  const sinTilt = Math.sin(ground.tilt);
  const depths = new Float32Array(mesh.element.length);
  let deepest = 0;
  for (let node = 0; node < depths.length; node++) {
    const x = positions[2 * node] - pivotX;
    const y = positions[2 * node + 1] - pivotY;
    const away = x * sin + y * cos;
    const up = -factor * displacements[node * componentCount + outOfPlaneComponent];
    positions[2 * node] = pivotX + x * cos - y * sin;
    positions[2 * node + 1] = pivotY + away * cosTilt + up * sinTilt;
    depths[node] = up * cosTilt - away * sinTilt;
    deepest = Math.max(deepest, Math.abs(depths[node]));
  }
  return new Figure(mesh, positions, { ground, nearness: depths.map((depth) => depth / (deepest || 1)) });
}

/** Returns undefined for a part that moves only in its plane, and for the plan view. */
export function groundOf({ physics, part }: BaseProblem, [turn, tilt]: Orbit = USUAL_ORBIT): Ground | undefined {
  if (physics.outOfPlaneComponent === undefined || (!turn && !tilt)) return undefined;
  return { pivot: boxCentre(part.box), turn: (turn * Math.PI) / 180, tilt: (tilt * Math.PI) / 180 };
}
