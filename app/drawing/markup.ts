// Writes XML and HTML. Text from the user is always escaped, so it cannot become markup.

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

/**
 * Replaces control characters and lone surrogates, which XML cannot hold, and the marks that change the direction of
 * text.
 */
export const writable = (text: string): string =>
  text.replace(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff\u202a-\u202e\u2066-\u2069]/gu, ' ');

export const escaped = (text: string): string => writable(text).replace(/[&<>"]/g, (character) => ENTITIES[character]);

export type Attributes = Record<string, string | number | undefined>;

/** The children must already be markup, because they are not escaped. */
export function element(name: string, attributes: Attributes, ...children: string[]): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === undefined ? '' : ` ${key}="${typeof value === 'number' ? Number(value.toFixed(2)) : escaped(value)}"`,
  );
  return `<${name}${written.join('')}>${children.join('')}</${name}>`;
}
