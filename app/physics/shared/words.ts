import type { PhysicsWords } from '../../model/physics-description';

export const STRUCTURAL_WORDS: PhysicsWords = {
  balance: 'Equilibrium check',
  reaction: 'Reaction',
  advice: {
    supports: 'Press Esc, click the edges that are held, and choose Fixed here.',
    loads: 'Click the loaded edge, and choose Force or Pressure here.',
  },
  supportHelp:
    'A value other than 0 moves the support, and may use x and y. Type “tied” for a rigid edge that finds its own level.',
  lines: 'Trajectories',
  linesHelp: 'Light lines follow the major principal stress, and dark lines the minor.',
  method: 'with displacement elements, which are too stiff, and with equilibrium elements, which are too flexible',
  energy: 'Strain energy',
  work: 'Work done',
  gradient: 'Stress',
  models: ['Equilibrium', 'Displacement'],
  support: 'Add a support',
};
