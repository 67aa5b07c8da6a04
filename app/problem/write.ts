import { isPlainObject } from '../model/keys';
import { modelSchema, type Model } from './schema';

const WIDTH = 100;

function inline(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (!isPlainObject(value)) return JSON.stringify(value);
  return `{${entriesOf(value)
    .map(([key, item]) => `${JSON.stringify(key)}: ${inline(item)}`)
    .join(', ')}}`;
}

function entriesOf(value: Record<string, unknown>): [string, unknown][] {
  return Object.entries(value).filter(([, item]) => item !== undefined);
}

function section(key: string, value: unknown): string {
  const line = `  ${JSON.stringify(key)}: ${inline(value)}`;
  const isSettings = key === 'mesh' || key === 'analysis';
  if (!isPlainObject(value) || (isSettings && line.length <= WIDTH)) return line;
  const lines = entriesOf(value).map(([name, item]) => `    ${JSON.stringify(name)}: ${inline(item)}`);
  return `  ${JSON.stringify(key)}: {\n${lines.join(',\n')}\n  }`;
}

/** The text of a model's file: one entry to a line, so that a change shows as one line in a diff. */
export function writeModel(model: Model): string {
  const keys = Object.keys(modelSchema.shape) as (keyof Model)[];
  const present = keys.filter((key) => {
    const value = model[key];
    return isPlainObject(value) ? entriesOf(value).length > 0 : value !== undefined;
  });
  return `{\n${present.map((key) => section(key, model[key])).join(',\n')}\n}\n`;
}
