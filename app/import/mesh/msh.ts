// Imports a Gmsh mesh: its cells, and its physical groups as named sets of cells, lines and nodes.
import { parseMsh, tagKey } from './msh-file';
import { addTo, checkCellCount, checkItemCount, type MeshCell, type RawMesh } from './raw';

/** A physical group that has no name is named after its dimension and its tag, such as "curve 3". */
const DIMENSION_NAMES = ['point', 'curve', 'surface'];

export function readMsh(bytes: Uint8Array): RawMesh {
  const file = parseMsh(bytes, checkItemCount);
  const lines: RawMesh['lines'] = new Map();
  const nodeSets: RawMesh['nodeSets'] = new Map();
  const cells = new Map<string, MeshCell>();
  for (const { type, nodes, groups } of file.elements) {
    const { dimension, cornerCount } = type;
    const names = groups.map(
      (tag) => file.groupNames.get(tagKey(dimension, tag)) ?? `${DIMENSION_NAMES[dimension]} ${tag}`,
    );
    const corners = nodes.slice(0, cornerCount);
    if (dimension === 0) for (const name of names) addTo(nodeSets, name, nodes[0]);
    if (dimension === 1) for (const name of names) addTo(lines, name, corners);
    if (dimension < 2) continue;
    // Format 2.2 repeats an element for each of its groups, so cells with the same corners are merged.
    const key = String(corners);
    const known = cells.get(key)?.groups ?? [];
    cells.set(key, { corners, middles: nodes.slice(cornerCount, 2 * cornerCount), groups: [...known, ...names] });
    checkCellCount(cells.size);
  }
  return { nodes: file.nodes, cells: [...cells.values()], lines, nodeSets, skipped: [] };
}
