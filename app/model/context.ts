import { errorAt, type InputError } from '../errors';
import type { Drawing } from './drawing';
import type { Layout } from './layout';
import type { PhysicsDescription } from './physics-description';

/** What is needed to resolve a support, a load, an interface or a probe. */
export interface ResolutionContext {
  drawing: Drawing;
  layout: Layout;
  physics: PhysicsDescription;
  /** Whether the analysis keeps cracks inside its elements, where they can open and close. */
  embedsCracks: boolean;
  /** Whether the analysis computes stress intensity factors. */
  hasStressIntensity: boolean;
}

/** The error for an entry that belongs to another physics. */
export const wrongPhysicsError = ({ label }: PhysicsDescription, path: string[], what: string): InputError =>
  errorAt(path, `${label.toLowerCase()} has no ${what}; remove this, or change the physics.`);
