// The reactions of the pieces of the supports as tables, shared by the terminal, the window, the report and CSV files.
import { abridgedList, formatPoint, joinRemarks, withUnit } from '../../format';
import type { BaseModel } from '../../model/base-model';
import { physicsOf } from '../../physics';
import type { QuantityRow } from '../../result/quantity-row';
import { formatQuantity } from '../../result/quantity-text';
import type { Quantity } from '../../result/summary';
import { unitSymbol, type Measure } from '../../units';
import type { PieceReaction, Summary } from './summary';

interface Column {
  heading: string;
  measure: Measure;
  of(piece: PieceReaction): Quantity | undefined;
}

export interface PieceRow {
  support: string;
  /** The names of the piece's curves and points. */
  on: string;
  at: string;
  /** One text for each heading. It is empty where the piece cannot carry that component. */
  values: string[];
  status: 'guaranteed' | 'estimated';
  /** Why the values are not guaranteed. */
  remark: string;
}

export interface PieceTable {
  title: string;
  /** The headings of the columns that name a piece, and of those that hold its values. */
  labels: string[];
  headings: string[];
  rows: PieceRow[];
  footnote?: string;
}

const piecesOf = ({ pieces = {} }: Summary): (PieceReaction & { support: string })[] =>
  Object.entries(pieces).flatMap(([support, all]) => all.map((piece) => ({ ...piece, support })));

/** The forces, then their magnitude, and then the moments. */
function columnsOf(model: BaseModel): Column[] {
  const components = physicsOf(model).resultants.map(({ key, heading, pieceHeading = heading, measure }): Column => ({
    heading: pieceHeading,
    measure,
    of: (piece) => piece.components[key],
  }));
  return [
    ...components.filter(({ measure }) => measure !== 'moment'),
    { heading: '|F|', measure: 'force', of: ({ magnitude }) => magnitude },
    ...components.filter(({ measure }) => measure === 'moment'),
  ];
}

/**
 * Writes a bracket as `value ± u`, so that several fit in a row. That range contains both bounds. The value is rounded
 * away from zero, so that a force never looks smaller than it is.
 */
function compactText({
  value,
  uncertainty = 0,
  lower = value - uncertainty,
  upper = value + uncertainty,
}: Quantity): string {
  const centred = { value, uncertainty: Math.max(upper - value, value - lower), guaranteed: false };
  const text = formatQuantity(centred, Math.sign(value));
  return `${text.value} ${text.range}`.trim();
}

/** A row for each piece. Returns undefined if no support has several pieces. */
export function pieceTable(model: BaseModel, summary: Summary): PieceTable | undefined {
  const pieces = piecesOf(summary);
  if (!pieces.length) return undefined;
  const { reaction } = physicsOf(model).words;
  const columns = columnsOf(model).filter((column) => pieces.some(column.of));
  const rows = pieces.map((piece): PieceRow => {
    const quantities = columns.map((column) => column.of(piece));
    const present = quantities.filter((quantity) => quantity !== undefined);
    return {
      support: piece.support,
      on: abridgedList(piece.on),
      at: formatPoint(piece.at),
      values: quantities.map((quantity) => (quantity ? compactText(quantity) : '')),
      status: present.every(({ guaranteed }) => guaranteed) ? 'guaranteed' : 'estimated',
      remark: present.length ? joinRemarks(...new Set(present.map(({ reason }) => reason))) : 'it carries no force',
    };
  });
  return {
    title: `${reaction}s by piece`,
    labels: [reaction, 'Piece', 'Centroid'],
    headings: columns.map(({ heading, measure }) => withUnit(model, heading, measure)),
    rows,
    ...(columns.some(({ measure }) => measure === 'moment') && {
      footnote: 'Each moment is about the centroid of its piece.',
    }),
  };
}

/** A row for each component of each piece. */
export function pieceQuantityRows(model: BaseModel, summary: Summary): QuantityRow[] {
  const columns = columnsOf(model);
  return piecesOf(summary).flatMap((piece) =>
    columns.flatMap(({ heading, measure, of }): QuantityRow[] => {
      const quantity = of(piece);
      if (!quantity) return [];
      const place = `${measure === 'moment' ? 'about' : 'at'} ${formatPoint(piece.at)}`;
      return [
        {
          ...formatQuantity(quantity),
          name: `${piece.support}: ${piece.on.join(', ')}`,
          meaning: heading,
          unit: unitSymbol(model.units, measure),
          remark: joinRemarks(place, quantity.reason),
          quantity,
        },
      ];
    }),
  );
}
