// Everything that the model says, as tables with units.
import { parameterMeasures } from '../edit/units';
import { capitalise, InputError } from '../errors';
import { Values, type Value } from '../expression/values';
import { controlMeasure } from '../model/analysis';
import type { Problem } from '../model/problem';
import type {
  CurveEntry,
  InterfaceEntry,
  LoadEntry,
  MaterialEntry,
  Model,
  Position,
  ProbeEntry,
  SupportEntry,
} from '../model/schema';
import { own } from '../names';
import { loadKindOf, physicsOfSupport, propertiesOf } from '../physics/coupling';
import { formatNumber, formatPercent, formatPoint } from '../result/format';
import { describeProbe } from '../result/probes';
import { counted } from '../result/rows';
import { unitSymbol, type Measure } from '../units';
import { paragraph, table, type Block } from './document';

const MOST_GEOMETRY_ROWS = 200;
const MOST_LISTED = 12;

const listed = (items: readonly string[], separator = ', '): string =>
  items.length > MOST_LISTED + 1
    ? `${items.slice(0, MOST_LISTED).join(separator)} and ${items.length - MOST_LISTED} more`
    : items.join(separator);
const joined = (...parts: (string | false | undefined)[]): string => parts.filter(Boolean).join('; ');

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
    const unit = unitSymbol(this.model.units, measure);
    return measure === 'angle'
      ? `${formatNumber((180 * number) / Math.PI, 6)}°`
      : `${formatNumber(number, 6)} ${unit}`.trim();
  }

  /** As it was typed, and what that comes to. */
  private value(value: Value, measure: Measure): string {
    try {
      const amount = this.amount(this.values.number(value, measure, []), measure);
      return typeof value === 'number' || value === amount ? amount : `${value} = ${amount}`;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // It varies with the place, or is a word such as "tied".
      const unit = unitSymbol(this.model.units, measure);
      return unit && value !== 'tied' ? `${value}, in ${unit}` : String(value);
    }
  }

  private named(name: string, value: Value | undefined, measure: Measure): string | undefined {
    return value === undefined ? undefined : `${name}: ${this.value(value, measure)}`;
  }

  private place(position: Position): string {
    return typeof position === 'string' ? position : formatPoint(this.values.pair(position, 'length', []));
  }

  private cohesion({ strength, energy, softening = 'linear' }: NonNullable<MaterialEntry['fracture']>): string {
    return joined(
      this.named('strength', strength, 'stress'),
      this.named('energy', energy, 'toughness'),
      `${softening} softening`,
    );
  }

  private springs([normal, tangential]: readonly Value[]): string {
    return joined(
      this.named('normal stiffness', normal, 'foundation'),
      this.named('tangential stiffness', tangential, 'foundation'),
    );
  }

  private when({ width, constant, time }: LoadEntry | SupportEntry): string {
    const { type } = this.model.analysis;
    const factor = Array.isArray(time)
      ? listed(time.map(([at, share]) => `${share} at ${typeof at === 'number' ? this.amount(at, 'time') : at}`))
      : time;
    return joined(
      this.named('width', width, 'length'),
      type === 'fracture' && constant && 'not scaled',
      type === 'transient' && factor !== undefined && `factor in time: ${factor}`,
    );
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
        const value = own<unknown>(entry, key) as Value | undefined;
        return value === undefined ? [] : [[label, this.value(value, measure)]];
      });
      if (entry.fracture) rows.push(['Fracture', this.cohesion(entry.fracture)]);
      return rows.map((row, i) => [i ? '' : name, ...row]);
    });
  }

  private supportRow([name, entry]: [string, SupportEntry]): string[] {
    const held = physicsOfSupport(this.model, entry).restraints.map(({ key, measure }) =>
      this.named(key, own<unknown>(entry, key) as Value | undefined, measure),
    );
    return [
      name,
      listed(entry.on),
      joined(entry.type, ...held, entry.spring && this.springs(entry.spring)),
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
      listed(entry.on),
      joined(...parts, kind?.coefficient && this.named('coefficient', entry.coefficient, kind.coefficient)),
      entry.case ?? '',
      this.when(entry),
    ];
  }

  private interfaceRow([name, entry]: [string, InterfaceEntry]): string[] {
    const law = joined(
      entry.type === 'cohesive' && this.cohesion(entry),
      entry.type === 'elastic' && this.springs(entry.stiffness),
      entry.type === 'contact' && this.named('resistance', entry.resistance, 'resistance'),
    );
    return [name, capitalise(entry.type), listed(entry.on), law];
  }

  private probePlace(probe: ProbeEntry): string {
    if ('at' in probe) return this.place(probe.at);
    if (probe.type === 'cut') return `${this.place(probe.from)} to ${this.place(probe.to)}`;
    return probe.type === 'reaction' ? probe.support : listed(probe.on ?? ['the whole part']);
  }

  private analysisText(): string {
    const { analysis, tolerance, model, physics } = this.problem;
    const accuracy = `tolerance ${formatPercent(tolerance)}`;
    switch (analysis.type) {
      case 'static':
        return `${physics.startMeasure ? 'Steady state' : 'Linear static'}, ${accuracy}.`;
      case 'modal':
        return `The lowest ${counted(analysis.modes, 'mode')}, ${accuracy}.`;
      case 'transient': {
        const span = `Transient over ${this.amount(analysis.duration, 'time')} in ${counted(analysis.steps, 'step')}`;
        if (physics.startMeasure)
          return `${span}, from ${analysis.isPreloaded ? 'the steady state' : this.amount(analysis.level, physics.startMeasure)}.`;
        const { mass, stiffness } = analysis.damping;
        const damping =
          mass || stiffness
            ? `Rayleigh damping of ${this.amount(mass, 'rate')} by mass and ${this.amount(stiffness, 'time')} by stiffness`
            : 'no damping';
        const method =
          analysis.spectralRadius < 1
            ? `the generalised-α method with a spectral radius of ${this.amount(analysis.spectralRadius, 'number')}, which damps vibrations too fast for the step`
            : 'the trapezoid rule';
        return `${span}, from ${analysis.isPreloaded ? 'a static preload' : 'rest'}, with ${damping}. The steps follow ${method}.`;
      }
      case 'fracture': {
        const targets = analysis.targets.map((target) => this.amount(target, controlMeasure(model))).join(', then ');
        return `Fracture, driving ${analysis.probe === undefined ? 'the load factor' : `“${analysis.probe}”`} to ${targets}, in ${counted(analysis.steps, 'step')} a leg.`;
      }
    }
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
          joined(
            this.value(entry.thickness ?? 1, 'length'),
            ...physics.sectionProperties.map(({ key, label, measure }) =>
              this.named(label.toLowerCase(), own<unknown>(entry, key) as Value | undefined, measure),
            ),
          ),
          this.amount(faces[i].area, 'area'),
        ]),
      ),
      ...table(
        'Groups',
        ['Group', 'Members'],
        entries(groups).map(([name, { on }]) => [name, listed(on)]),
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
          listed(on),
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
            .join(' + '),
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
      paragraph(this.analysisText()),
    ];
  }

  private curveRow([name, entry]: [string, CurveEntry]): string[] {
    const ends =
      entry.type === 'circle' || entry.from === undefined || entry.to === undefined ? [] : [entry.from, entry.to];
    const described = ends.map((end) => `${end} ${this.place(this.model.points[end])}`);
    const shape = joined(
      'center' in entry && `centre ${this.place(entry.center)}`,
      entry.type === 'circle' && this.named('radius', entry.radius, 'length'),
      entry.type === 'ellipse' &&
        joined(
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
        curves.slice(0, MOST_GEOMETRY_ROWS).map((entry) => this.curveRow(entry)),
      ),
      paragraph(`${unit && `Coordinates are in ${unit}. `}Arcs run anticlockwise.`),
      ...(curves.length > MOST_GEOMETRY_ROWS
        ? [paragraph(`The model file lists ${curves.length - MOST_GEOMETRY_ROWS} more.`)]
        : []),
    ];
  }
}
