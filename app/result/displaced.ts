// Where the nodes of a display mesh are drawn.
import type { Ground } from '../drawing/orbit';
import type { PhysicsDescription } from '../physics/description';
import { Figure, planOf } from './figure';
import { componentsOf, type Shown } from './shade';

/** Whether a picture can show how the part moves. */
export const showsMovement = ({ movement }: PhysicsDescription, ground?: Ground): boolean =>
  movement.length > 0 || Boolean(ground?.tilt);

/** The shape with its movement magnified. */
export function displacedFigure({ problem, mesh, fields }: Shown, factor: number, ground?: Ground): Figure {
  const { componentCount, movement, lift } = problem.physics;
  const moved = componentsOf(fields, 'displacement');
  const positions = planOf(mesh).map((position, i) =>
    movement.length ? position + factor * moved[(i >> 1) * componentCount + movement[i & 1]] : position,
  );
  if (!ground || lift === undefined) return new Figure(mesh, positions);
  const [pivotX, pivotY] = ground.pivot.map((value, axis) => value - mesh.origin[axis]);
  const [[cos, sin], [upright, aslant]] = [ground.turn, ground.tilt].map((angle) => [Math.cos(angle), Math.sin(angle)]);
  const depths = new Float32Array(mesh.element.length);
  let deepest = 0;
  for (let node = 0; node < depths.length; node++) {
    const x = positions[2 * node] - pivotX;
    const y = positions[2 * node + 1] - pivotY;
    const away = x * sin + y * cos;
    const up = -factor * moved[node * componentCount + lift];
    positions[2 * node] = pivotX + x * cos - y * sin;
    positions[2 * node + 1] = pivotY + away * upright + up * aslant;
    depths[node] = up * upright - away * aslant;
    deepest = Math.max(deepest, Math.abs(depths[node]));
  }
  return new Figure(mesh, positions, { ground, nearness: depths.map((depth) => depth / (deepest || 1)) });
}
