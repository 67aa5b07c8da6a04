import { memoised } from '../mesh/mesh';
import { DisplacementElementType } from './displacement-element';
import { EquilibriumElementType } from './equilibrium-element';
import type { Theory } from './theory';

/** The two element types of a theory. They are built once, since they do not depend on the mesh. */
export const elementTypesOf = memoised((theory: Theory) => ({
  equilibrium: new EquilibriumElementType(theory),
  displacement: new DisplacementElementType(theory),
}));
