import {
  Anchor,
  ArrowDownToLine,
  Box,
  CircleDot,
  Crosshair,
  Equal,
  Sigma,
  Grid3x3,
  Group,
  Layers,
  Shapes,
  SlidersHorizontal,
  Spline,
  Variable,
  Zap,
} from '@lucide/vue';
import type { Component } from 'vue';
import { analysisOf } from '../../app/analyses';
import type { Collection } from '../../app/edit/names';
import { formatNumber, formatPercent } from '../../app/format';
import { valueIn } from '../../app/model/base-model';
import { DEFAULT_TOLERANCE } from '../../app/model/keys';
import { physicsOfSupport } from '../../app/physics/coupling';
import { describeProbe } from '../../app/physics/probes';
import { caseNames } from '../../app/problem/load-cases';
import type { MaterialEntry, SupportEntry } from '../../app/problem/schema';
import type { Item } from '../../app/sketch';
import { uiOf } from '../analyses';
import { loadText } from '../document/load-text';
import {
  combinationChoices,
  interfaceChoices,
  loadChoices,
  materialChoices,
  probeChoices,
  stiffenerChoices,
  supportChoices,
  type Choice,
} from '../editing/actions';
import { useProblems } from '../problems/store';
import type { Page } from '../document/selection';
import { useDocument } from '../document/store';

export interface TreeNode {
  id: string;
  label: string;
  detail?: string;
  icon?: Component;
  item?: Item;
  page?: Page;
  children?: TreeNode[];
  /** The entries that can be added to the section. */
  choices?: () => Choice[];
  /** The word for one entry of the section, as in "Add load". */
  noun?: string;
  /** What the section still needs before the model can be solved. */
  missing?: string;
  hasError: boolean;
}

const itemId = ({ collection, name }: Item): string => `${collection}/${name}`;

function supportText(support: SupportEntry): string {
  const doc = useDocument();
  const { restraints, supportKeys } = physicsOfSupport(doc.model, support);
  // If a support can prescribe only one quantity, the value tells the user more than the quantity's name.
  const value = restraints.length === 1 ? valueIn(support, restraints[0].key) : undefined;
  if (value !== undefined) return doc.label(value, restraints[0].measure);
  return support.type ?? supportKeys.filter((key) => support[key as keyof SupportEntry] !== undefined).join(', ');
}

function materialText(material: MaterialEntry): string {
  const doc = useDocument();
  const [{ key, measure }] = doc.physics.properties;
  const value = valueIn(material, key);
  return value === undefined ? '' : doc.label(value, measure);
}

export function treeNodes(): TreeNode[] {
  const doc = useDocument();
  const problems = useProblems();
  const { model } = doc;
  function section<C extends Collection>(
    collection: C,
    label: string,
    icon: Component,
    detail: (entry: (typeof model)[C][string]) => string,
    more: Partial<TreeNode> = {},
  ): TreeNode {
    const children = Object.entries(model[collection]).map(([name, entry]): TreeNode => {
      const item = { collection, name };
      return {
        id: itemId(item),
        label: name,
        detail: detail(entry as (typeof model)[C][string]),
        item,
        hasError: problems.about(collection, name).length > 0,
      };
    });
    const missing = problems.missing.find(({ path }) => path?.[0] === collection)?.message;
    return {
      id: collection,
      label,
      icon,
      children: children.length ? children : undefined,
      missing,
      hasError: problems.about(collection).length > 0,
      ...more,
    };
  }
  const page = (name: Page, label: string, icon: Component, detail: string): TreeNode => ({
    id: name,
    label,
    icon,
    detail,
    page: name,
    hasError: problems.about(name).length > 0,
  });
  const count = (collection: Collection): Partial<TreeNode> => ({
    detail: String(Object.keys(model[collection]).length || ''),
  });
  const unlessEmpty = (node: TreeNode): TreeNode[] => (node.children ? [node] : []);
  const tolerance = doc.inspection.problem?.tolerance ?? DEFAULT_TOLERANCE;
  const mainSetting = uiOf(model.analysis).describeEntry?.(model.analysis) ?? formatPercent(tolerance);
  return [
    page('model', model.title || 'Model', Box, doc.physics.label),
    {
      id: 'parameters',
      label: 'Parameters',
      icon: Variable,
      hasError: problems.about('parameters').length > 0,
      ...count('parameters'),
    },
    section('regions', 'Regions', Shapes, ({ thickness = 1 }) => doc.label(thickness, 'length')),
    section('curves', 'Curves', Spline, ({ type }) => type, count('curves')),
    section(
      'points',
      'Points',
      CircleDot,
      (at) => at.map((value) => (typeof value === 'number' ? formatNumber(value) : value)).join(', '),
      count('points'),
    ),
    ...unlessEmpty(section('groups', 'Groups', Group, ({ on }) => String(on.length))),
    section('materials', 'Materials', Layers, materialText, {
      choices: materialChoices,
      noun: 'material',
    }),
    ...unlessEmpty(
      section('interfaces', 'Interfaces', Zap, ({ type }) => type, { choices: interfaceChoices, noun: 'interface' }),
    ),
    ...unlessEmpty(
      section('stiffeners', 'Stiffeners', Equal, ({ area }) => doc.label(area, 'area'), {
        choices: stiffenerChoices,
        noun: 'stiffener',
      }),
    ),
    section('supports', 'Supports', Anchor, supportText, { choices: supportChoices, noun: 'support' }),
    section('loads', 'Loads', ArrowDownToLine, loadText, { choices: loadChoices, noun: 'load' }),
    ...(caseNames(model).length
      ? [
          section(
            'combinations',
            'Combinations',
            Sigma,
            (factors) =>
              Object.entries(factors)
                .map(([name, factor]) => `${factor} ${name}`)
                .join(' + '),
            { choices: combinationChoices, noun: 'combination' },
          ),
        ]
      : []),
    section('probes', 'Probes', Crosshair, (probe) => describeProbe(model, probe).meaning, {
      choices: probeChoices,
      noun: 'probe',
    }),
    page(
      'mesh',
      'Mesh',
      Grid3x3,
      model.mesh.adapt === false || !analysisOf(model.analysis).refinesMesh ? 'fixed' : 'adaptive',
    ),
    page('analysis', 'Analysis', SlidersHorizontal, `${model.analysis.type}, ${mainSetting}`),
  ];
}
