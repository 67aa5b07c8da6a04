import { capitalise } from '../../errors';
import { formatPercent, headingOf, withUnit } from '../../format';
import { physicsOf } from '../../physics';
import { charts, figure, numericTable, paragraph, type Block } from '../../result/blocks';
import type { SolutionPath } from '../../result/recording';
import { MAX_CHARTS } from '../shared/channels';
import type { ModelWith, ReportTools, SolvedWith } from '../shared/description';
import { channelsOf, channelValues } from './channels';
import type { BaseSteppedSummary } from './summary';
import { historyTable } from './tables';
import type { SteppedTraits, SteppedTypes } from './traits';

/** The maximum number of steps in the report's table, so that it fits on half a page. */
const MAX_STEPS_LISTED = 20;

function historyCharts<Types extends SteppedTypes>(
  traits: SteppedTraits<Types>,
  model: ModelWith<Types>,
  { course, energies }: BaseSteppedSummary,
): Block[] {
  const channels = channelsOf(model, traits.parameter);
  const physics = physicsOf(model);
  const { words } = physics;
  const [across, up] = traits.initialAxes(model);
  const others = [...channels.keys()].filter((index) => index && index !== across && index !== up).slice(0, MAX_CHARTS);
  const blocks = [up, ...others].map((index) => {
    const x = channels[across];
    const y = channels[index];
    const curveOf = (label: string, probes: SolutionPath['probes']): { label: string; x: number[]; y: number[] } => ({
      label,
      x: across === index ? course.step : channelValues({ ...course, probes }, x),
      y: channelValues({ ...course, probes }, y),
    });
    const curves = [
      curveOf(`${words.models[0]} model`, course.probes),
      ...(course.others ? [curveOf(`${words.models[1]} model`, course.others)] : []),
    ];
    return charts(`History of ${y.probe === undefined ? y.name.toLowerCase() : `“${y.name}”`}.`, {
      across: across === index ? 'Step' : headingOf(x),
      up: headingOf(y),
      curves,
    });
  });
  const steps = [...energies.work.keys()];
  const parts = Object.entries(energies).filter(
    ([name, values]) => values.some(Boolean) && (traits.chartsStoredEnergy(physics) || name !== 'stored'),
  );
  const curves = parts.map(([name, y]) => ({ label: name === 'work' ? words.work : capitalise(name), x: steps, y }));
  return curves.length
    ? [
        ...blocks,
        charts(`${words.work}, and what became of it.`, {
          across: 'Step',
          up: withUnit(model, 'Energy', 'energy'),
          curves,
        }),
      ]
    : blocks;
}

export function steppedBlocks<Types extends SteppedTypes>(
  traits: SteppedTraits<Types>,
  solved: SolvedWith<Types>,
  { contour, gallery }: ReportTools,
): Block[] {
  const { model, physics } = solved.problem;
  const { summary } = solved.result;
  const { snapshots = [] } = solved.recording ?? {};
  const last = snapshots.at(-1)?.step ?? 0;
  const [crack] = snapshots.at(-1)?.cracks ?? [];
  const tractions = crack && [
    { label: 'Normal', x: crack.distances, y: crack.normal },
    { label: 'Shear', x: crack.distances, y: crack.shear },
  ];
  return [
    { kind: 'heading', text: 'Energy check' },
    paragraph(
      `The ${physics.words.work.toLowerCase()} and the energy that it became differ by at most ${formatPercent(summary.energyBalance)}.`,
    ),
    ...historyCharts(traits, model, summary),
    ...(last
      ? gallery(
          'Three steps on the way, on one scale of colour.',
          [1, 2, 3].map((quarter) => ({ step: (quarter * last) / 4 })),
        )
      : []),
    figure('The last step.', contour({})),
    ...(crack
      ? [
          charts('Tractions along the longest crack, at the last step.', {
            across: withUnit(model, 'Distance', 'length'),
            up: withUnit(model, 'Traction', 'stress'),
            curves: tractions,
          }),
        ]
      : []),
    ...numericTable('History', historyTable(traits, model, summary, MAX_STEPS_LISTED)),
  ];
}
