import type { Section } from '../../../../app/model/resolved';

/** Poisson's ratio is limited to this, because the stiffness of a solid element is infinite at 0.5. */
const MAX_POISSON_RATIO = 0.49999;

/** The CalculiX cards of a section's material. An orthotropic material also gets an orientation of the same name. */
export function materialCards({ material }: Section, name: string): { cards: string[]; hasOrientation: boolean } {
  const {
    E,
    nu = 0,
    E1 = 0,
    E2 = 0,
    G12 = 0,
    nu12 = 0,
    E3 = E2,
    nu13 = 0,
    nu23 = 0,
    angle = 0,
    expansion,
    expansion2 = expansion,
  } = material;
  const row = (...values: (number | undefined)[]): string =>
    values.map((value = 0) => value.toExponential(8)).join(', ');
  const head = `*MATERIAL, NAME=${name}`;
  if (E !== undefined)
    return {
      cards: [head, '*ELASTIC', row(E, Math.min(nu, MAX_POISSON_RATIO)), '*EXPANSION', row(expansion)],
      hasOrientation: false,
    };
  const cos = Math.cos(angle);
  const sin = Math.sin(angle);
  const cards = [
    head,
    '*ELASTIC, TYPE=ENGINEERING CONSTANTS',
    row(E1, E2, E3, nu12, nu13, nu23, G12, G12),
    row(G12),
    '*EXPANSION, TYPE=ORTHO',
    row(expansion, expansion2, expansion2),
    `*ORIENTATION, NAME=${name}`,
    row(cos, sin, 0, -sin, cos, 0),
  ];
  return { cards, hasOrientation: true };
}
