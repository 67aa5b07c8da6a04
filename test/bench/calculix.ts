import { COOK_CORNERS } from '../support/models';
import { range } from '../support/random';

/**
 * A CalculiX input deck for Cook's membrane with 2·cells² six-node triangles, and a function that computes the energy
 * from CalculiX's output.
 */
export function cookDeck(cells) {
  const nodesPerSide = 2 * cells + 1;
  const node = (i, j) => j * nodesPerSide + i + 1;
  const [a, b, c, d] = COOK_CORNERS;
  const place = (u, v) =>
    [0, 1].map((k) => ((1 - u) * (1 - v) * a[k] + u * (1 - v) * b[k] + u * v * c[k] + (1 - u) * v * d[k]).toFixed(10));
  const loadFractions = range(nodesPerSide).map(
    (j) => (j % 2 ? 4 : j === 0 || j === nodesPerSide - 1 ? 1 : 2) / (6 * cells),
  );
  const triangles = range(cells * cells).flatMap((cell) => {
    const i = 2 * (cell % cells);
    const j = 2 * Math.floor(cell / cells);
    const corners = [
      [
        [0, 0],
        [2, 0],
        [0, 2],
        [1, 0],
        [1, 1],
        [0, 1],
      ],
      [
        [2, 0],
        [2, 2],
        [0, 2],
        [2, 1],
        [1, 2],
        [1, 1],
      ],
    ];
    return corners.map((steps) => steps.map(([di, dj]) => node(i + di, j + dj)));
  });
  const deck = [
    '*NODE',
    ...range(nodesPerSide * nodesPerSide).map(
      (n) =>
        `${n + 1}, ${place((n % nodesPerSide) / (nodesPerSide - 1), Math.floor(n / nodesPerSide) / (nodesPerSide - 1)).join(', ')}`,
    ),
    '*ELEMENT, TYPE=CPS6, ELSET=ALL',
    ...triangles.map((nodes, index) => `${index + 1}, ${nodes.join(', ')}`),
    '*NSET, NSET=TIP',
    ...range(nodesPerSide).map((j) => `${node(nodesPerSide - 1, j)},`),
    '*MATERIAL, NAME=UNIT',
    '*ELASTIC',
    '1, 0.333333333333',
    '*SOLID SECTION, ELSET=ALL, MATERIAL=UNIT',
    '0.01',
    '*STEP',
    '*STATIC',
    '*BOUNDARY',
    ...range(nodesPerSide).map((j) => `${node(0, j)}, 1, 2`),
    '*CLOAD',
    ...loadFractions.map((fraction, j) => `${node(nodesPerSide - 1, j)}, 2, ${(0.01 * fraction).toExponential(10)}`),
    '*NODE PRINT, NSET=TIP',
    'U',
    '*END STEP',
    '',
  ];
  const energy = (printed) =>
    [...printed.matchAll(/^\s+\d+\s+\S+E\S+\s+(\S+E\S+)/gm)].reduce(
      (sum, [, uy], j) => sum + (loadFractions[j] * uy) / 2,
      0,
    );
  return { text: deck.join('\n'), triangles: triangles.length, energy };
}
