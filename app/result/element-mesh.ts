/** One finite element. */
export interface MeshElement {
  /** Its corners, as indices into the mesh's `nodes`. They run anticlockwise. */
  nodes: number[];
  /** The name of the model's region that it lies in. */
  region: string;
}

/**
 * The finite elements that a result was computed on. Only their corners are listed: a side on a curve of the model
 * follows that curve, and the fields inside an element are polynomials of a high degree.
 */
export interface Mesh {
  /** The coordinates [x, y] of each node. The two faces of an open crack have separate nodes. */
  nodes: [number, number][];
  elements: MeshElement[];
}
