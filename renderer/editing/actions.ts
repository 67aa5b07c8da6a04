// The actions that add to a model or remove from it. The menus, the tree and the properties panel all use them.
import { analysisOf } from '../../app/analyses';
import {
  addCombination,
  addEdgeProbes,
  addLoad,
  addNamedProbe,
  addStiffener,
  addSupport,
  proposeWidth,
} from '../../app/edit/attach';
import { addInterface } from '../../app/edit/interfaces';
import { addLibraryMaterial, MATERIAL_LIBRARY } from '../../app/edit/library';
import { freshName, put, type Collection } from '../../app/edit/names';
import { tidy } from '../../app/expression/text';
import { boxCentre } from '../../app/geometry/vector';
import type { EntityKind, Position } from '../../app/model/base-model';
import { membersOf } from '../../app/model/groups';
import { INTERFACE_KINDS } from '../../app/physics';
import { activePhysics, interfaceTypesOf, loadKindOf, loadKindsOf, physicsOfSupport } from '../../app/physics/coupling';
import { crackTips } from '../../app/physics/plane/cracks';
import { reactingNames } from '../../app/problem/probes';
import type { Model, ProbeEntry } from '../../app/problem/schema';
import { deleteItems, type Item } from '../../app/sketch';
import { useUi } from '../ui/store';
import { useTool } from '../sketch/store';
import { useSelection } from '../document/selection';
import { useDocument } from '../document/store';

export interface Choice {
  label: string;
  /** Whether the action can be applied to the current selection. */
  suits: boolean;
  run(): void;
}

export const COLLECTION_OF = { point: 'points', curve: 'curves', region: 'regions' } as const;

/**
 * The names of the selected entities of one kind: the first in `kinds` of which any are selected. A selected group is
 * replaced by its entities.
 */
function selected(kinds: readonly EntityKind[]): string[] {
  const selection = useSelection();
  const { model } = useDocument();
  const grouped = membersOf(model, selection.namesIn('groups'));
  const ofKind = (kind: EntityKind): string[] => [
    ...new Set([
      ...selection.namesIn(COLLECTION_OF[kind]),
      ...grouped.filter((name) => Object.hasOwn(model[COLLECTION_OF[kind]], name)),
    ]),
  ];
  return kinds.map(ofKind).find((names) => names.length) ?? [];
}

/**
 * Adds an entry and selects it. With `needsTarget`, the user then clicks in the drawing to choose the geometry that it
 * is applied to.
 */
function add(label: string, collection: Collection, make: (model: Model) => string, needsTarget = false): void {
  const selection = useSelection();
  const name = useDocument().edit(`Add ${label.toLowerCase()}`, make);
  useTool().choose('select');
  selection.set([{ collection, name }]);
  selection.isPicking = needsTarget;
  if (needsTarget) useUi().mode = 'model';
}

/**
 * A choice that applies a new entry to the selected entities. An entry that only suits regions is applied to all
 * regions if none is selected.
 */
function choiceOnEntities(
  label: string,
  collection: Collection,
  kinds: readonly EntityKind[],
  make: (model: Model, on: string[]) => string,
): Choice {
  return {
    label,
    suits: selected(kinds).length > 0,
    run() {
      const allRegions = kinds.length === 1 && kinds[0] === 'region' ? Object.keys(useDocument().model.regions) : [];
      const on = selected(kinds).length ? selected(kinds) : allRegions;
      add(label, collection, (model) => make(model, on), !on.length);
    },
  };
}

export function supportChoices(): Choice[] {
  return activePhysics(useDocument().model).flatMap(({ supports }) =>
    supports.map(({ label, entry, on: kinds }) =>
      choiceOnEntities(label, 'supports', kinds, (model, on) => addSupport(model, label, entry, on)),
    ),
  );
}

export function loadChoices(): Choice[] {
  return loadKindsOf(useDocument().model).map(({ label, type, on: kinds }) =>
    choiceOnEntities(label, 'loads', kinds, (model, on) => addLoad(model, type, on)),
  );
}

export function stiffenerChoices(): Choice[] {
  return useDocument().physics.hasStiffeners
    ? [choiceOnEntities('Stiffener', 'stiffeners', ['curve'], addStiffener)]
    : [];
}

export function interfaceChoices(): Choice[] {
  return interfaceTypesOf(useDocument().model).map((type) =>
    choiceOnEntities(INTERFACE_KINDS[type].label, 'interfaces', ['curve'], (model, on) =>
      addInterface(model, type, on),
    ),
  );
}

export function combinationChoices(): Choice[] {
  return [{ label: 'Combination', suits: false, run: () => add('combination', 'combinations', addCombination) }];
}

/** The probes for cracks. Each is placed at the selected point, or else at the first crack mouth or crack tip. */
function crackProbes(probeChoice: (label: string, probe: () => ProbeEntry, suits?: boolean) => Choice): Choice[] {
  const { problem } = useDocument().inspection;
  if (!problem?.interfaces.length) return [];
  const { vertices, edges } = problem.part;
  const tips = crackTips(problem).map(({ vertex }) => vertex);
  const ends = problem.interfaces.flatMap((entry) => entry.edges).flatMap((edge) => [edges[edge].from, edges[edge].to]);
  const mouths = ends.filter((vertex) => !tips.includes(vertex));
  const middle = edges[problem.interfaces[0].edges[0]].curve.at(0.5);
  const choice = (label: string, among: number[], probe: (at: Position) => ProbeEntry): Choice => {
    const names = among.flatMap((vertex) => vertices[vertex].name ?? []);
    const picked = selected(['point']).find((name) => names.includes(name));
    return probeChoice(
      label,
      () => probe(picked ?? names.at(0) ?? [tidy(middle[0]), tidy(middle[1])]),
      picked !== undefined,
    );
  };
  return [
    choice('Opening', mouths, (at) => ({ type: 'opening', at })),
    ...(tips.length && analysisOf(problem.analysis).hasStressIntensity
      ? [choice('Stress intensity', tips, (at) => ({ type: 'intensity', at, mode: 1 }))]
      : []),
  ];
}

export function probeChoices(): Choice[] {
  const doc = useDocument();
  const { probeTypes, reactionComponent, initialField: field } = doc.physics;
  const [x, y] = boxCentre(doc.inspection.problem?.part.box ?? [0, 0, 0, 0]).map(tidy);
  const size = tidy(doc.inspection.problem?.part.size ?? 1);
  const probeChoice = (label: string, probe: () => ProbeEntry, suits = false): Choice => ({
    label,
    suits,
    run: () => add(label, 'probes', (model) => addNamedProbe(model, probe())),
  });
  const selectedScope = (): string[] | undefined =>
    selected(['curve', 'region']).length ? selected(['curve', 'region']) : undefined;
  const support = (): string => useSelection().namesIn('supports').at(0) ?? reactingNames(doc.model).at(0) ?? '';
  return [
    choiceOnEntities('Mean', 'probes', ['curve', 'region'], (model, on) =>
      addNamedProbe(model, { type: 'mean', field: doc.physics.loadedEdgeFields.at(-1) ?? field, on }),
    ),
    probeChoice('Maximum', () => ({ type: 'max', field, on: selectedScope() }), selectedScope() !== undefined),
    probeChoice('Minimum', () => ({ type: 'min', field, on: selectedScope() }), selectedScope() !== undefined),
    probeChoice(
      'Point value',
      () => ({ type: 'point', field, at: selected(['point']).at(0) ?? [x, y] }),
      selected(['point']).length > 0,
    ),
    probeChoice(doc.physics.words.reaction, () => ({
      type: 'reaction',
      support: support(),
      component: reactionComponent.proposed,
    })),
    ...(probeTypes.includes('cut')
      ? [
          probeChoice('Cut resultant', () => ({
            type: 'cut',
            from: [x, tidy(y - size / 2)],
            to: [x, tidy(y + size / 2)],
            component: 'M',
          })),
        ]
      : []),
    ...(probeTypes.includes('opening') ? crackProbes(probeChoice) : []),
  ];
}

/** A new material is also assigned to every region that has none. */
export function materialChoices(): Choice[] {
  const choice = (label: string, make: (model: Model) => string): Choice => ({
    label,
    suits: false,
    run: () =>
      add('material', 'materials', (model) => {
        const name = make(model);
        for (const region of Object.values(model.regions)) region.material ||= name;
        return name;
      }),
  });
  const custom = (model: Model): string => {
    const name = freshName(model, 'materials', 'Material', true);
    put(model.materials, name, {});
    return name;
  };
  return [
    ...Object.keys(MATERIAL_LIBRARY).map((kind) => choice(kind, (model) => addLibraryMaterial(model, kind))),
    choice('Custom material', custom),
  ];
}

export function deleteSelection(): void {
  const selection = useSelection();
  const { items } = selection;
  useDocument().edit('Delete', (model) => deleteItems(model, items));
  selection.set([]);
}

/** Adds a point, curve or region to those that an entry is applied to, or removes it if it is among them. */
export function toggleTarget({ collection, name }: Item, target: string): void {
  useDocument().edit('Change what it is on', (model) => {
    const entry = model[collection][name] as { on?: string[] };
    const on = entry.on ?? [];
    entry.on = on.includes(target) ? on.filter((each) => each !== target) : [...on, target];
    const isPoint = Object.hasOwn(model.points, target);
    if (isPoint && (collection === 'loads' || collection === 'supports')) proposeWidth(model, model[collection][name]);
    if (collection === 'loads' && !on.length) addEdgeProbes(model, entry.on);
    const type = collection === 'probes' ? model.probes[name].type : undefined;
    if (!entry.on.length && (type === 'max' || type === 'min')) entry.on = undefined;
  });
}

/** The kinds of entity that an entry, such as a support or a load, can be applied to. */
export function kindsFor({ collection, name }: Item): EntityKind[] {
  const doc = useDocument();
  if (collection === 'loads') return loadKindOf(doc.model, doc.model.loads[name].type)?.on ?? [];
  if (collection === 'groups') return ['curve', 'point', 'region'];
  if (collection === 'stiffeners' || collection === 'interfaces') return ['curve'];
  if (collection !== 'supports') return ['curve', 'region'];
  const support = doc.model.supports[name];
  const presets = physicsOfSupport(doc.model, support).supports;
  return (presets.find(({ entry }) => entry.type === support.type) ?? presets[0]).on;
}
