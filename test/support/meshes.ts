import { nearestOnCurve } from '../../app/geometry/pieces';
import { Mesh } from '../../solver/mesh/mesh';
import { checkMesh } from '../../solver/mesh/validity';
import { problemOf } from './models';
import { range } from './random';
import { formulate } from './solve';

/** A mesh of a part with straight edges, from anticlockwise triangles given by their corners. */
export function meshOf(part, cells, faceOf = () => 0) {
  const points = part.vertices.map(({ at }) => at);
  const indexOf = (at) => {
    const found = points.findIndex((other) => Math.hypot(other[0] - at[0], other[1] - at[1]) < 1e-9);
    return found < 0 ? points.push(at) - 1 : found;
  };
  const triangles = cells.flat().map(indexOf);
  const segments = part.edges.flatMap(({ curve }, edge) => {
    const along = points
      .map((at, index) => ({ index, ...nearestOnCurve(curve, at) }))
      .filter(({ distance }) => distance < 1e-9)
      .sort((a, b) => a.t - b.t);
    return along.slice(1).map((to, i) => ({ edge, from: along[i].index, to: to.index, t0: along[i].t, t1: to.t }));
  });
  const mesh = new Mesh(part, { points: points.flat(), triangles, faces: cells.map(faceOf), segments });
  checkMesh(mesh);
  return mesh;
}

/** Cuts a quadrilateral into cells, each by the diagonal that `cut` names: rising, falling or crossed. */
export function grid(corners, columns, rows, cut) {
  const at = (i, j) => {
    const u = i / columns;
    const v = j / rows;
    return [0, 1].map(
      (c) =>
        (1 - u) * (1 - v) * corners[0][c] +
        u * (1 - v) * corners[1][c] +
        u * v * corners[2][c] +
        (1 - u) * v * corners[3][c],
    );
  };
  return range(columns).flatMap((i) =>
    range(rows).flatMap((j) => {
      const a = at(i, j);
      const b = at(i + 1, j);
      const c = at(i + 1, j + 1);
      const d = at(i, j + 1);
      const middle = at(i + 0.5, j + 0.5);
      return {
        rising: [
          [a, b, c],
          [a, c, d],
        ],
        falling: [
          [a, b, d],
          [b, c, d],
        ],
        crossed: [
          [a, b, middle],
          [b, c, middle],
          [c, d, middle],
          [d, a, middle],
        ],
      }[typeof cut === 'string' ? cut : cut(i, j)];
    }),
  );
}

export function solveOn(data, cells) {
  const problem = problemOf(data);
  return formulate(problem).solve(meshOf(problem.part, cells))[0];
}
