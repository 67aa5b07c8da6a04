import type { Point, Vector3 } from '../geometry/vector';
import type { BaseSummary, Quantity } from './summary';

/**
 * The elements of any shape, cut into triangles and straight lines that are small enough to draw curved sides and
 * high-order fields smoothly.
 */
export interface DisplayMesh {
  /** Positions are relative to this point, so that single precision is enough far from the origin. */
  origin: Vector3;
  /** x, y, z of each node. Elements share no nodes, so nothing is averaged. */
  positions: Float32Array;
  /** Triples of nodes, which cover the surface elements. */
  triangles: Uint32Array;
  /** Pairs of nodes, which run along the line elements. */
  lines: Uint32Array;
  /** Pairs of nodes along the sides of the elements. */
  sides: Uint32Array;
  /** Pairs of nodes along the curves of the part. */
  outline: Uint32Array;
  /** The element of each node. */
  element: Uint32Array;
  /** The tributary area of each node. */
  area: Float32Array;
  /**
   * 1 for a node within the radius of a singular point, 2 if only a plate's shear force is singular at that point, and
   * otherwise 0.
   */
  nearSingularity: Uint8Array;
}

export const SOLUTIONS = ['equilibrium', 'displacement'] as const;
export type SolutionKind = (typeof SOLUTIONS)[number];

/** The physics' components at each node of the display mesh, node by node, from each of the two solutions. */
export interface DisplayFields {
  equilibrium: Float32Array;
  /** This is absent if the analysis solves only the equilibrium model. */
  displacement?: Float32Array;
  /**
   * The contribution of each element to the summary's `error`. The squares of the contributions add up to the square of
   * the error.
   */
  gap?: Float32Array;
}

/** A crack or an interface, point by point along it. */
export interface CrackTrace {
  /** The name of the first interface that the crack runs along. It is empty if there is none. */
  name: string;
  distances: number[];
  places: Point[];
  /** The displacements of its left and of its right face. */
  faces: [Point[], Point[]];
  /** The fraction of the strength that has been lost. */
  damage: number[];
  normal: number[];
  shear: number[];
  opening: number[];
}

/** The fields and cracks at one step, for display. */
export interface Snapshot {
  step: number;
  /** The mesh is absent if it is the same as in the previous snapshot. */
  mesh?: DisplayMesh;
  fields: DisplayFields;
  cracks: CrackTrace[];
}

export interface ResultWith<SummaryType extends BaseSummary> {
  summary: SummaryType;
  /** The fields of each scenario or mode. A stepped analysis sends snapshots with its progress instead. */
  display?: { mesh: DisplayMesh; fields: DisplayFields[] };
}

/** The stresses along one continuous segment of a cut, by distance from the cut's start. */
export interface CutStretch {
  distances: number[];
  normal: number[];
  shear: number[];
}

export interface Cut {
  stretches: CutStretch[];
  centroid: readonly [number, number];
  resultants: Record<'N' | 'V' | 'M', Quantity>;
}

export interface MeshPreview {
  mesh: DisplayMesh;
  elements: number;
  mesher: string;
}

export interface CutLine {
  name: string;
  from: Point;
  to: Point;
}
