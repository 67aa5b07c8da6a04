import type { Quantity, Summary } from './summary';

/** The mesh cut into triangles small enough to draw curved sides and high-order fields smoothly. */
export interface DisplayMesh {
  /** Positions are relative to this point, so that single precision is enough far from the origin. */
  origin: [number, number];
  /** x, y of each node. Elements share no nodes, so nothing is averaged. */
  positions: Float32Array;
  triangles: Uint32Array;
  /** Pairs of nodes along the sides of the elements. */
  sides: Uint32Array;
  /** Pairs of nodes along the curves of the part. */
  outline: Uint32Array;
  /** The element of each node. */
  element: Uint32Array;
  /** The area that each node stands for. */
  area: Float32Array;
  /** 1 for the nodes close to a singular point. */
  nearSingularity: Uint8Array;
}

export const SOLUTIONS = ['equilibrium', 'displacement'] as const;
export type SolutionKind = (typeof SOLUTIONS)[number];

/** The physics' components at each node of the display mesh, node by node, from each of the two solutions. */
export interface DisplayFields extends Record<SolutionKind, Float32Array> {
  /** Each element's share of `error`; their squares add up to its square. */
  gap: Float32Array;
}

export interface Result {
  summary: Summary;
  /** With fields for each of the problem's scenarios. */
  display?: { mesh: DisplayMesh; fields: DisplayFields[] };
}

/** The stresses along one unbroken stretch of a cut, by distance from the cut's start. */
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
