import { InputError } from '../errors';
import { listNames } from '../names';
import { formatPoint } from '../format';
import { BoxIndex } from './box-index';
import { boxOfCurves, checkCrossings, type Network } from './network';
import {
  faceContains,
  facesOf,
  loopArea,
  loopContains,
  OUTSIDE,
  reversed,
  type Edge,
  type Face,
  type Loop,
  type Part,
} from './part';
import { boxDiagonal, boxOf, distance, type Box, type Point } from './vector';

/** A region of the model in terms of a network's edges and vertices. */
export interface RegionOutline {
  name: string;
  /** The outline, then the holes, each in any order and direction. */
  loops: number[][];
  embeddedEdges: number[];
  embeddedVertices: number[];
}

/** Builds the faces of a network. Throws unless the regions are closed and do not overlap. */
export function buildPart(network: Network, regions: readonly RegionOutline[]): Part {
  checkCrossings(network, (edge) =>
    regions
      .filter(({ loops, embeddedEdges }) =>
        [...loops.flat(), ...embeddedEdges].some((index) => network.edges[index] === edge),
      )
      .map(({ name }) => name),
  );
  const faces = regions.map((region) => buildFace(network, region));
  const part: Part = { ...network, faces };
  faces.forEach((_, face) => assignBoundary(part, face));
  checkNesting(part);
  faces.forEach((_, face) => assignEmbedded(part, face));
  return part;
}

function regionError(region: string, message: string, at: Point): InputError {
  return new InputError(message, { path: ['regions', region], at });
}

function describeVertex({ vertices }: Network, vertex: number): string {
  const { name, at } = vertices[vertex];
  return name === undefined ? formatPoint(at) : `point "${name}" ${formatPoint(at)}`;
}

/** Puts a loop's edges in order, end to end. */
function orderLoop(network: Network, listed: number[], region: string, subject: string): Loop {
  const { edges, vertices } = network;
  const edgesAtVertex = new Map<number, number[]>();
  for (const edge of listed) {
    for (const end of [edges[edge].from, edges[edge].to])
      edgesAtVertex.set(end, [...(edgesAtVertex.get(end) ?? []), edge]);
  }
  const [open, ...otherOpen] = [...edgesAtVertex]
    .filter(([, edgesThere]) => edgesThere.length === 1)
    .map(([vertex]) => vertex);
  if (open !== undefined && otherOpen.length) {
    const gap = (vertex: number): number => distance(vertices[vertex].at, vertices[open].at);
    const nearest = otherOpen.reduce((best, vertex) => (gap(vertex) < gap(best) ? vertex : best));
    throw regionError(
      region,
      `${subject} is open between ${describeVertex(network, open)} and ${describeVertex(network, nearest)}; list or add a curve that closes the gap.`,
      vertices[open].at,
    );
  }
  for (const [vertex, edgesThere] of edgesAtVertex) {
    if (edgesThere.length <= 2) continue;
    const names = listNames(new Set(edgesThere.map((edge) => edges[edge].name)));
    throw regionError(
      region,
      `${subject} crosses or touches itself at ${describeVertex(network, vertex)}, where ${names} meet; list only the curves of one simple loop.`,
      vertices[vertex].at,
    );
  }
  const loop: Loop = [];
  let edge = listed[0];
  let vertex = edges[listed[0]].from;
  do {
    const forward = edges[edge].from === vertex;
    loop.push({ edge, forward });
    vertex = forward ? edges[edge].to : edges[edge].from;
    const [first, second] = edgesAtVertex.get(vertex) ?? [];
    edge = first === edge ? second : first;
  } while (edge !== listed[0]);
  const joined = new Set(loop.map((step) => step.edge));
  const unjoined = listed.find((index) => !joined.has(index));
  if (unjoined !== undefined) {
    throw regionError(
      region,
      `${subject} is more than one loop, as "${edges[unjoined].name}" is not joined to "${edges[listed[0]].name}"; list each hole by itself under "holes".`,
      edges[unjoined].curve.at(0.5),
    );
  }
  return loop;
}

function buildFace(network: Network, region: RegionOutline): Face {
  const { edges } = network;
  const { name } = region;
  const loops = region.loops.map((listed, index) => {
    const loop = orderLoop(network, listed, name, `${index ? `Hole ${index}` : 'The outline'} of region "${name}"`);
    return loopArea(edges, loop) > 0 === (index === 0) ? loop : reversed(loop);
  });
  const owner = new Map<number, number>();
  loops.forEach((loop, index) => {
    for (const vertex of new Set(loop.flatMap(({ edge }) => [edges[edge].from, edges[edge].to]))) {
      if (owner.has(vertex)) {
        throw regionError(
          name,
          `Hole ${index} of region "${name}" touches ${owner.get(vertex) ? 'another hole' : 'the outline'} at ${describeVertex(network, vertex)}; leave material between them or draw them as one loop.`,
          network.vertices[vertex].at,
        );
      }
      owner.set(vertex, index);
    }
  });
  const holes = loops.slice(1);
  const holeIndex = new BoxIndex(holes, (loop) => paddedBox(edges, loop));
  for (const hole of holes) {
    const { name: curve, curve: shape } = edges[hole[0].edge];
    const at = shape.at(0.5);
    const subject = `The hole "${curve}" of region "${name}"`;
    if (!loopContains(edges, loops[0], at)) {
      throw regionError(name, `${subject} lies outside its outline; move it inside or remove it.`, at);
    }
    if (holeIndex.search(boxOf([at])).some((other) => other !== hole && loopContains(edges, other, at))) {
      throw regionError(name, `${subject} lies inside another hole; remove it or make it a region of its own.`, at);
    }
  }
  return { ...region, loops, area: loops.reduce((sum, loop) => sum + loopArea(edges, loop), 0) };
}

/** `boxOfCurves` only samples the curves, so its box is widened by this share of its diagonal. */
const BOX_PADDING = 0.05;

/** A box that contains the whole loop, with a margin around it. */
export function paddedBox(edges: readonly Pick<Edge, 'curve'>[], loop: Loop): Box {
  const box = boxOfCurves(loop.map(({ edge }) => edges[edge].curve));
  const margin = BOX_PADDING * boxDiagonal(box);
  return [box[0] - margin, box[1] - margin, box[2] + margin, box[3] + margin];
}

function overlapError({ faces }: Part, first: number, second: number, at: Point): InputError {
  return regionError(
    faces[second].name,
    `Regions "${faces[first].name}" and "${faces[second].name}" overlap at ${formatPoint(at)}; move them apart, or list the inner one's outline under "holes" of the outer one.`,
    at,
  );
}

/** Records the face on each edge of its loops. Throws if that side of an edge already has a face. */
function assignBoundary(part: Part, face: number): void {
  for (const { edge: index, forward } of part.faces[face].loops.flat()) {
    const edge = part.edges[index];
    const side = forward ? 'left' : 'right';
    if (edge[side] !== OUTSIDE) throw overlapError(part, edge[side], face, edge.curve.at(0.5));
    edge[side] = face;
  }
}

/** No edges cross, so two faces overlap exactly when an edge of one lies inside the other. */
function checkNesting(part: Part): void {
  const index = new BoxIndex([...part.faces.keys()], (face) => paddedBox(part.edges, part.faces[face].loops[0]));
  for (const edge of part.edges) {
    const owners = facesOf(edge);
    if (!owners.length) continue;
    const at = edge.curve.at(0.5);
    const host = index
      .search(boxOf([at]))
      .find((face) => !owners.includes(face) && faceContains(part.edges, part.faces[face], at));
    if (host !== undefined) throw overlapError(part, host, owners[0], at);
  }
}

/**
 * Checks that the embedded edges and vertices of a face lie inside it, and records the face on both sides of those
 * edges. Items on the boundary of the face already belong to it, and are taken off its lists.
 */
function assignEmbedded(part: Part, index: number): void {
  const face = part.faces[index];
  const requireInside = (name: string | undefined, at: Point): void => {
    if (faceContains(part.edges, face, at)) return;
    const message = `"${name}" is embedded in region "${face.name}" but lies outside it at ${formatPoint(at)}; move it inside or take it off the list.`;
    throw regionError(face.name, message, at);
  };
  face.embeddedEdges = face.embeddedEdges.filter((edge) => !facesOf(part.edges[edge]).includes(index));
  for (const edge of face.embeddedEdges.map((number) => part.edges[number])) {
    requireInside(edge.name, edge.curve.at(0.5));
    edge.left = edge.right = index;
  }
  const ends = new Set(part.edges.flatMap((edge) => (facesOf(edge).includes(index) ? [edge.from, edge.to] : [])));
  face.embeddedVertices = face.embeddedVertices.filter((vertex) => !ends.has(vertex));
  for (const vertex of face.embeddedVertices) requireInside(part.vertices[vertex].name, part.vertices[vertex].at);
}
