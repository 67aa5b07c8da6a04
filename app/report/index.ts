import { version } from '../../package.json';
import { analysisOfSummary, answerRows, failureOf, type AnySummary } from '../analyses';
import type { ReportTools } from '../analyses/shared/description';
import { InputError } from '../errors';
import { formatCount, formatPercent, NEGLIGIBLE_ERROR, withUnit } from '../format';
import { NARROW_MARGINS, meshPicture, MODEL_MARGINS, modelPicture } from '../picture/pictures';
import { stateOf } from '../picture/scene';
import type { SolvedProblem } from '../problem/problem';
import type { Model } from '../problem/schema';
import { writeModel } from '../problem/write';
import {
  charts,
  figure,
  paragraph,
  quantityTable,
  table,
  type Block,
  type Report,
  type ReportSection,
} from '../result/blocks';
import { formatQuantity } from '../result/quantity-text';
import { describeMesh, messagesOf } from '../result/summary-text';
import { UNIT_SYSTEM_LABELS } from '../units';
import { contour, gallery, sizeFor } from './figures';
import { Inputs } from './inputs';

const MEANINGS = [
  ['guaranteed', 'The exact value for this model lies in the range, by a theorem, up to rounding.'],
  ['estimated', 'The range or uncertainty, if there is one, is an estimate. No theorem bounds this value.'],
  [
    'singular',
    'The exact value is infinite, as at a sharp inner corner. A finer mesh would only give a larger number. The regular peak is the most extreme value outside the stated radius of such points.',
  ],
  [
    'failing',
    'The safety factor is below 1: the part yields. A factor is marginal if its uncertainty reaches below 1.',
  ],
];

/** SHA-256 of the model as Bracket saves it, so that any tool can check it against the file. */
async function checksumOf(model: Model): Promise<string> {
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(writeModel(model)));
  return Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, '0')).join('');
}

function summaryBlocks(model: Model, summary: AnySummary): Block[] {
  const warnings = messagesOf(summary.warnings).map((message) => paragraph(message, 'doubtful'));
  const failure = failureOf(summary);
  return [
    ...(failure ? [paragraph(`${failure.sentence}.`, 'bad')] : []),
    analysisOfSummary(summary).verdict(summary).report,
    ...quantityTable(undefined, answerRows(model, summary)),
    { kind: 'heading', text: 'Warnings' },
    ...(warnings.length ? warnings : [paragraph('None.')]),
    ...(model.report.notes ? [{ kind: 'heading', text: 'Notes' } as const, paragraph(model.report.notes)] : []),
  ];
}

function convergenceBlocks({ problem: { model, physics }, result: { summary } }: SolvedProblem): Block[] {
  const { convergence } = analysisOfSummary(summary);
  if (!convergence) return [];
  const { passes, tolerance } = convergence.of(summary);
  const { name, measure } = convergence.subject(physics);
  const subject = withUnit(model, name, measure);
  const x = passes.map((_, index) => index + 1);
  const common = { across: 'Pass', hasIntegerX: true };
  const rows = passes.map(({ elements, unknowns, error, lower, upper }, index) => {
    const { value, range } = formatQuantity({ value: (lower + upper) / 2, lower, upper, guaranteed: false });
    return [`${index + 1}`, formatCount(elements), formatCount(unknowns), range || value, formatPercent(error)];
  });
  const bounds = [
    { label: convergence.lowerLabel, x, y: passes.map(({ lower }) => lower) },
    { label: 'Upper', x, y: passes.map(({ upper }) => upper) },
  ];
  const errors = [
    { label: 'Error', x, y: passes.map(({ error }) => 100 * Math.max(error, NEGLIGIBLE_ERROR)) },
    { label: 'Tolerance', x, y: x.map(() => 100 * tolerance) },
  ];
  return [
    ...table('Convergence', ['Pass', 'Elements', 'Unknowns', subject, 'Error'], rows, [0, 1, 2, 3, 4]),
    ...(passes.length > 1
      ? [
          charts(
            'How the two models closed in.',
            { ...common, up: subject, curves: bounds },
            { ...common, up: 'Error (%)', curves: errors, logY: true },
          ),
        ]
      : []),
  ];
}

/**
 * The pictures of the model's saved views. A view that no longer fits the model becomes a note, so that the report is
 * still written.
 */
function savedViews(model: Model, solved: SolvedProblem): Block[] {
  return Object.entries(model.views).map(([name, view]) => {
    try {
      return figure(name, contour(solved, { bands: undefined, ...view }));
    } catch (error) {
      if (error instanceof InputError)
        return paragraph(`The view “${name}” cannot be drawn. ${error.message}`, 'doubtful');
      throw error;
    }
  });
}

function numbered(sections: ReportSection[]): ReportSection[] {
  let figures = 0;
  return sections
    .filter(({ blocks }) => blocks.length)
    .map(({ heading, blocks }, index) => ({
      heading: `${index + 1}  ${heading}`,
      blocks: blocks.map((block) =>
        block.kind === 'figure' && block.caption
          ? { ...block, caption: `Figure ${++figures}. ${block.caption}` }
          : block,
      ),
    }));
}

export async function reportOf(
  model: Model,
  solved: SolvedProblem,
  cuts: ReportTools['cuts'] | undefined,
  date: Date,
): Promise<Report> {
  const { problem, result } = solved;
  const { summary } = result;
  const analysis = analysisOfSummary(summary);
  const tools: ReportTools = {
    contour: (view) => contour(solved, view),
    gallery: (caption, views) => gallery(solved, caption, views),
    cuts: cuts ?? [],
  };
  const inputs = new Inputs(model, problem);
  const checksum = await checksumOf(model);
  const { project = '', author = '', checker = '' } = model.report;
  const day = [date.getFullYear(), date.getMonth() + 1, date.getDate()]
    .map((part) => String(part).padStart(2, '0'))
    .join('-');
  const { box } = problem.part;
  const sections: ReportSection[] = [
    { heading: 'Summary', blocks: summaryBlocks(model, summary) },
    {
      heading: 'Model',
      blocks: [
        figure('The part, with its supports and loads.', modelPicture(problem, sizeFor(box, MODEL_MARGINS))),
        ...inputs.tables(),
      ],
    },
    {
      heading: 'Mesh',
      blocks: [
        figure(
          `The last mesh: ${describeMesh(summary)}.`,
          meshPicture(stateOf(solved, {}), sizeFor(box, NARROW_MARGINS, undefined, 340)),
        ),
        ...convergenceBlocks(solved),
      ],
    },
    { heading: 'Results', blocks: analysis.reportBlocks(solved, tools) },
    { heading: 'Views', blocks: savedViews(model, solved) },
    {
      heading: 'How to read the results',
      blocks: [
        paragraph(
          analysis.describeMethod?.(summary) ??
            `The model is solved twice: ${problem.physics.words.method}. The error is the distance between the two solutions in the energy norm.`,
        ),
        { kind: 'table', rows: MEANINGS },
        paragraph(
          'Bounds are on the mathematical model. They say nothing of whether its loads, supports and materials are those of the real part. Contours are estimates, and their colour range leaves out singular points.',
        ),
      ],
    },
    { heading: 'Geometry', blocks: inputs.geometry() },
  ];
  const rows = [
    ['Project', project, 'Date', day],
    ['Prepared by', author, 'Checked by', checker],
    ['Analysis', `${problem.physics.label}, ${problem.analysis.type}`, 'Units', UNIT_SYSTEM_LABELS[model.units]],
    ['Program', `Bracket ${version}`, 'Model SHA-256', checksum],
  ];
  return {
    title: model.title || 'Untitled',
    titleBlock: { kind: 'table', rows },
    sections: numbered(sections),
    footer: `Bracket ${version}  ·  model ${checksum.slice(0, 12)}  ·  ${day}`,
  };
}
