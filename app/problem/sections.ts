// Resolves materials, and the regions and stiffeners that are made of them.
import { errorAt } from '../errors';
import type { Values } from '../expression/values';
import { valueIn, type StiffenerEntry } from '../model/base-model';
import { wrongPhysicsError, type ResolutionContext } from '../model/context';
import type { Drawing } from '../model/drawing';
import type { PhysicsDescription } from '../model/physics-description';
import type { Section, Stiffener } from '../model/resolved';
import { own, suggest } from '../names';
import { PHYSICS } from '../physics';

export function resolveMaterial(
  values: Values,
  physics: PhysicsDescription,
  name: string,
  entry: object,
): Pick<Section, 'material' | 'cohesion'> {
  const path = ['materials', name];
  const material: Record<string, number> = {};
  for (const { key, measure } of physics.properties) {
    const value = valueIn(entry, key);
    if (value !== undefined) material[key] = values.number(value, measure, [...path, key]);
  }
  physics.checkMaterial(material, path);
  return { material, cohesion: physics.cracking?.cohesionOf(values, entry, path) };
}

function materialNamed(
  { model, values }: Drawing,
  physics: PhysicsDescription,
  name: string,
  path: string[],
): Omit<Section, 'thickness'> {
  const entry = own(model.materials, name);
  if (entry) return { ...resolveMaterial(values, physics, name, entry), materialName: name };
  const complaint = name
    ? `there is no material "${name}"; ${suggest(name, Object.keys(model.materials))}`
    : 'no material is chosen; choose one.';
  throw errorAt([...path, 'material'], complaint);
}

export function resolveSection(drawing: Drawing, physics: PhysicsDescription, name: string): Section {
  const entry = drawing.model.regions[name];
  const path = ['regions', name];
  const extras = physics.sectionProperties.flatMap(({ key, measure }) => {
    const value = valueIn(entry, key);
    return value === undefined ? [] : [[key, drawing.values.positive(value, measure, [...path, key])]];
  });
  for (const { key, feature } of Object.values(PHYSICS).flatMap(({ sectionProperties }) => sectionProperties)) {
    const isKnown = physics.sectionProperties.some((property) => property.key === key);
    if (feature && !isKnown && valueIn(entry, key) !== undefined)
      throw wrongPhysicsError(physics, [...path, key], feature);
  }
  const section = {
    ...materialNamed(drawing, physics, entry.material, path),
    thickness: drawing.values.positive(entry.thickness ?? 1, 'length', [...path, 'thickness']),
    extras: Object.fromEntries(extras),
  };
  physics.checkSection?.(section, path);
  return section;
}

export function resolveStiffener(
  { drawing, layout, physics }: ResolutionContext,
  name: string,
  { on, area, material }: StiffenerEntry,
): Stiffener {
  const path = ['stiffeners', name];
  if (!physics.hasStiffeners) throw wrongPhysicsError(physics, path, 'stiffeners');
  return {
    name,
    edges: layout.target(on, ['curve'], [...path, 'on']).edges,
    area: drawing.values.positive(area, 'area', [...path, 'area']),
    ...materialNamed(drawing, physics, material, path),
  };
}
