// Markup in which users' text can only be text.

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/** XML has no way to write control characters or lone surrogates. */
export const writable = (text: string): string =>
  text.replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu, ' ');

export const escaped = (text: string): string => writable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);

export type Attributes = Record<string, string | number | undefined>;

/** The children are markup already. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escaped(value)}"`,
  );
  return `<${name}${written.join('')}>${children.join('')}</${name}>`;
}
