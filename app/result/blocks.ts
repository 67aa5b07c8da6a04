// A report as plain blocks, which the HTML and the PDF writers both lay out.
import { chartPicture, type Chart } from '../drawing/chart-picture';
import type { Picture } from '../drawing/svg';
import type { QuantityRow } from './quantity-row';

export type Tone = 'good' | 'doubtful' | 'bad';
export type ReportCell = string | { text: string; tone?: Tone; isStrong?: boolean };

export interface Table {
  kind: 'table';
  title?: string;
  /** If there are no headings, the first column names the rows. */
  headings?: string[];
  rows: ReportCell[][];
  /** The indices of the columns that hold numbers. */
  numeric?: number[];
}

export type Block =
  | Table
  | { kind: 'heading'; text: string }
  | { kind: 'paragraph'; text: string; tone?: Tone }
  /** The pictures of a figure stand side by side. */
  | { kind: 'figure'; pictures: Picture[]; caption: string };

export interface ReportSection {
  heading: string;
  blocks: Block[];
}

export interface Report {
  title: string;
  titleBlock: Table;
  sections: ReportSection[];
  /** The text at the foot of every page. */
  footer: string;
}

/** The width that pictures are laid out for. */
export const PAGE_WIDTH = 720;

export const TONE_INKS: Record<Tone, { ink: string; paper: string }> = {
  good: { ink: '#127a45', paper: '#e1f5ea' },
  doubtful: { ink: '#96590a', paper: '#fdf1dc' },
  bad: { ink: '#c52b2b', paper: '#fde8e8' },
};

export const styledCell = (cell: ReportCell): Exclude<ReportCell, string> =>
  typeof cell === 'string' ? { text: cell } : cell;
export const paragraph = (text: string, tone?: Tone): Block => ({ kind: 'paragraph', text, tone });
export const figure = (caption: string, ...pictures: Picture[]): Block => ({ kind: 'figure', pictures, caption });

/**
 * Returns a list with one table, or an empty list if there are no rows. Columns that are entirely empty are left out.
 */
export function table(
  title: string | undefined,
  headings: string[],
  rows: ReportCell[][],
  numeric: number[] = [],
): Block[] {
  const kept = [...headings.keys()].filter((column) => rows.some((row) => styledCell(row[column]).text));
  const only = <T>(row: T[]): T[] => kept.map((column) => row[column]);
  return rows.length
    ? [
        {
          kind: 'table',
          title,
          headings: only(headings),
          rows: rows.map(only),
          numeric: numeric.map((column) => kept.indexOf(column)),
        },
      ]
    : [];
}

const STATUS_TONES: Record<QuantityRow['status'], Tone> = {
  guaranteed: 'good',
  estimated: 'doubtful',
  singular: 'doubtful',
  failing: 'bad',
  marginal: 'bad',
};

export const statusCell = (status: QuantityRow['status']): ReportCell => ({ text: status, tone: STATUS_TONES[status] });

export function quantityTable(title: string | undefined, rows: QuantityRow[]): Block[] {
  const cells = rows.map(({ name, meaning, value, unit, range, status, remark }) => [
    meaning ? `${name} (${meaning})` : name,
    { text: value, isStrong: true },
    status === 'singular' ? '' : unit,
    range,
    statusCell(status),
    remark,
  ]);
  return table(title, ['Quantity', 'Value', 'Unit', 'Range', 'Status', 'Remark'], cells, [1]);
}

/** A table of numbers, from rows of which the first holds the headings. */
export const numericTable = (title: string, [headings, ...rows]: string[][]): Block[] =>
  table(title, headings, rows, [...headings.keys()]);

const CHART_HEIGHT = 230;

export const charts = (caption: string, ...all: Chart[]): Block =>
  figure(caption, ...all.map((chart) => chartPicture(chart, [PAGE_WIDTH / all.length, CHART_HEIGHT])));
