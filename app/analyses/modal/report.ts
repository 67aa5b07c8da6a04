import { formatPercent, headingOf, withUnit } from '../../format';
import { own } from '../../names';
import { charts, numericTable, paragraph, type Block } from '../../result/blocks';
import { MAX_CHARTS, probeChannels } from '../shared/channels';
import type { ReportTools, SolvedWith } from '../shared/description';
import type { ModalTypes } from './input';
import { modeTableNotes, modeTable } from './tables';

/** The maximum number of mode shapes in a report. They fill about two pages. The table lists all modes. */
const MAX_MODES_DRAWN = 12;

export function modalBlocks(
  { problem: { model }, result: { summary } }: SolvedWith<ModalTypes>,
  { gallery }: ReportTools,
): Block[] {
  const { response, frequencies } = summary;
  const modes = frequencies.slice(0, MAX_MODES_DRAWN).map((_, index) => ({ mode: index + 1 }));
  const responses = probeChannels(model).flatMap((channel) => {
    const found = response && own(response.probes, channel.name);
    if (!response || !found) return [];
    return charts(`Amplitude of “${channel.name}” under the loads, with ${formatPercent(response.damping)} damping.`, {
      across: withUnit(model, 'Frequency', 'frequency'),
      up: headingOf(channel),
      logY: true,
      curves: [{ label: 'Amplitude', x: response.frequency, y: found.amplitude }],
    });
  });
  return [
    ...numericTable('Modes', modeTable(model, summary)),
    paragraph(modeTableNotes(model, summary)),
    ...gallery('Mode shapes. Their size is arbitrary.', modes),
    ...responses.slice(0, MAX_CHARTS),
  ];
}
