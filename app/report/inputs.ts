// Everything that the model says, as tables with units.
import { analysisOf } from '../analyses';
import { parameterMeasures } from '../edit/units';
import { capitalise, InputError } from '../errors';
import { Values, type Value } from '../expression/values';
import { abridgedList, formatAmount, formatPoint, joinRemarks } from '../format';
import {
  isCommonProbe,
  valueIn,
  type BaseSupportEntry,
  type CurveEntry,
  type LoadEntry,
  type Position,
} from '../model/base-model';
import type { ValuePrinter } from '../model/physics-module';
import { INTERFACE_KINDS, PHYSICS_MODULES, probeKindOf, type InterfaceEntry } from '../physics';
import { loadKindOf, physicsOfSupport, propertiesOf } from '../physics/coupling';
import { describeProbe } from '../physics/probes';
import type { Problem } from '../problem/problem';
import type { Model, ProbeEntry, SupportEntry } from '../problem/schema';
import { paragraph, table, type Block } from '../result/blocks';
import { unitSymbol, type Measure } from '../units';

const MAX_GEOMETRY_ROWS = 200;
export class Inputs {
  private readonly values: Values;

  /** `model` is as the user wrote it, with its groups. */
  constructor(
    private readonly model: Model,
    private readonly problem: Problem,
  ) {
    this.values = new Values(model.units, model.parameters);
  }

  private amount(number: number, measure: Measure): string {
    return formatAmount(this.model.units, number, measure);
  }

  /** Prints a value as it was typed, followed by the number that it evaluates to. */
  private value(value: Value, measure: Measure): string {
    try {
      const amount = this.amount(this.values.number(value, measure, []), measure);
      return typeof value === 'number' || value === amount ? amount : `${value} = ${amount}`;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // The value depends on the position, or is a word such as "tied".
      const unit = unitSymbol(this.model.units, measure);
      return unit && value !== 'tied' ? `${value}, in ${unit}` : String(value);
    }
  }

  private readonly named: ValuePrinter = (name, value, measure) =>
    value === undefined ? undefined : `${name}: ${this.value(value, measure)}`;

  private place(position: Position): string {
    return typeof position === 'string' ? position : formatPoint(this.values.pair(position, 'length', []));
  }

  private when(entry: BaseSupportEntry): string {
    const { analysis, units } = this.model;
    return joinRemarks(this.named('width', entry.width, 'length'), analysisOf(analysis).describeTiming?.(entry, units));
  }

  private parameterRows(): string[][] {
    const measures = parameterMeasures(this.model);
    return Object.entries(this.model.parameters).map(([name, value]) => [
      name,
      this.value(value, measures.get(name) ?? 'number').replace(/, in .*/, ''),
    ]);
  }

  private materialRows(): string[][] {
    return Object.entries(this.model.materials).flatMap(([name, entry]) => {
      const rows = propertiesOf(this.model).flatMap(({ key, label, measure }) => {
        const value = valueIn(entry, key);
        return value === undefined ? [] : [[label, this.value(value, measure)]];
      });
      rows.push(...PHYSICS_MODULES.flatMap((module) => module.describeMaterial?.(entry, this.named) ?? []));
      return rows.map((row, i) => [i ? '' : name, ...row]);
    });
  }

  private supportRow([name, entry]: [string, SupportEntry]): string[] {
    const restraints = physicsOfSupport(this.model, entry).restraints.map(({ key, measure }) =>
      this.named(key, valueIn(entry, key), measure),
    );
    return [
      name,
      abridgedList(entry.on),
      joinRemarks(...restraints, ...PHYSICS_MODULES.map((module) => module.describeSupport?.(entry, this.named))),
      entry.case ?? '',
      this.when(entry),
    ];
  }

  private loadRow([name, entry]: [string, LoadEntry]): string[] {
    const kind = loadKindOf(this.model, entry.type);
    const parts = [entry.value].flat().map((value, i) => kind && this.named(kind.components[i], value, kind.measure));
    return [
      name,
      kind?.label ?? entry.type,
      abridgedList(entry.on),
      joinRemarks(...parts, kind?.coefficient && this.named('coefficient', entry.coefficient, kind.coefficient)),
      entry.case ?? '',
      this.when(entry),
    ];
  }

  private interfaceRow([name, entry]: [string, InterfaceEntry]): string[] {
    const law = INTERFACE_KINDS[entry.type].describe(entry, this.named);
    return [name, capitalise(entry.type), abridgedList(entry.on), law];
  }

  private probePlace(probe: ProbeEntry): string {
    if (!isCommonProbe(probe))
      return probeKindOf(probe)
        .positions(probe)
        .map((position) => this.place(position))
        .join(' to ');
    if (probe.type === 'point') return this.place(probe.at);
    return probe.type === 'reaction' ? probe.support : abridgedList(probe.on ?? ['the whole part']);
  }

  tables(): Block[] {
    const { regions, groups, supports, loads, interfaces, stiffeners, combinations, probes } = this.model;
    const {
      part: { faces },
      physics,
    } = this.problem;
    const { entries } = Object;
    return [
      ...table('Parameters', ['Name', 'Value'], this.parameterRows()),
      ...table('Materials', ['Material', 'Property', 'Value'], this.materialRows()),
      ...table(
        'Regions',
        ['Region', 'Material', 'Thickness', 'Area'],
        entries(regions).map(([name, entry], i) => [
          name,
          entry.material,
          joinRemarks(
            this.value(entry.thickness ?? 1, 'length'),
            ...physics.sectionProperties.map(({ key, label, measure }) =>
              this.named(label.toLowerCase(), valueIn(entry, key), measure),
            ),
          ),
          this.amount(faces[i].area, 'area'),
        ]),
      ),
      ...table(
        'Groups',
        ['Group', 'Members'],
        entries(groups).map(([name, { on }]) => [name, abridgedList(on)]),
      ),
      ...table(
        'Supports',
        ['Support', 'On', 'Holds', 'Case', 'Remark'],
        entries(supports).map((entry) => this.supportRow(entry)),
      ),
      ...table(
        'Loads',
        ['Load', 'Type', 'On', 'Value', 'Case', 'Remark'],
        entries(loads).map((entry) => this.loadRow(entry)),
      ),
      ...table(
        'Interfaces',
        ['Interface', 'Type', 'On', 'Law'],
        entries(interfaces).map((entry) => this.interfaceRow(entry)),
      ),
      ...table(
        'Stiffeners',
        ['Stiffener', 'On', 'Area', 'Material'],
        entries(stiffeners).map(([name, { on, area, material }]) => [
          name,
          abridgedList(on),
          this.value(area, 'area'),
          material,
        ]),
      ),
      ...table(
        'Combinations',
        ['Combination', 'Factors'],
        entries(combinations).map(([name, factors]) => [
          name,
          entries(factors)
            .map(([each, factor]) => `${factor} × ${each}`)
            .join(' + ')
            .replaceAll(/ \+ -(?=[\d.]+ × )/g, ' − '),
        ]),
      ),
      ...table(
        'Probes',
        ['Probe', 'Quantity', 'Where'],
        entries(probes).map(([name, probe]) => [
          name,
          describeProbe(this.model, probe).meaning,
          this.probePlace(probe),
        ]),
      ),
      { kind: 'heading', text: 'Analysis' },
      paragraph(analysisOf(this.problem.analysis).describe(this.problem)),
    ];
  }

  private curveRow([name, entry]: [string, CurveEntry]): string[] {
    const ends =
      entry.type === 'circle' || entry.from === undefined || entry.to === undefined ? [] : [entry.from, entry.to];
    const described = ends.map((end) => `${end} ${this.place(this.model.points[end])}`);
    const shape = joinRemarks(
      'center' in entry && `centre ${this.place(entry.center)}`,
      entry.type === 'circle' && this.named('radius', entry.radius, 'length'),
      entry.type === 'ellipse' &&
        joinRemarks(
          ...entry.radii.map((radius) => this.named('radius', radius, 'length')),
          this.named('angle', entry.angle, 'angle'),
        ),
      entry.type === 'spline' && `degree ${entry.degree}, ${entry.controls.length} control points`,
    );
    return [name, entry.type, described.at(0) ?? '', described.at(1) ?? '', shape];
  }

  geometry(): Block[] {
    const curves = Object.entries(this.model.curves);
    const unit = unitSymbol(this.model.units, 'length');
    return [
      ...table(
        undefined,
        ['Curve', 'Type', 'From', 'To', 'Shape'],
        curves.slice(0, MAX_GEOMETRY_ROWS).map((entry) => this.curveRow(entry)),
      ),
      paragraph(`${unit && `Coordinates are in ${unit}. `}Arcs run anticlockwise.`),
      ...(curves.length > MAX_GEOMETRY_ROWS
        ? [paragraph(`The model file lists ${curves.length - MAX_GEOMETRY_ROWS} more.`)]
        : []),
    ];
  }
}
