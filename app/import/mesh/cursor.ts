import { InputError } from '../../errors';
import { LARGEST } from '../../expression/values';
import { numberOf } from '../numbers';
import { checkItemCount, decodeLoosely } from './raw';

const NEW_LINE = 10;
const cutShort = (): InputError => new InputError('The mesh file is cut short or damaged; save it again.');

/** Reads a file that mixes lines of text with numbers, which may be text or binary. */
export class Cursor {
  /** Absent while numbers are text. */
  binary?: { isLittle: boolean; sizeBytes: number };
  private at = 0;
  private lineNumber = 1;
  private readonly view: DataView;

  constructor(private readonly bytes: Uint8Array) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  private skipSpace(): void {
    for (; this.bytes[this.at] <= 32; this.at++) this.lineNumber += Number(this.bytes[this.at] === NEW_LINE);
  }

  /** The next line that is not blank, or nothing at the end. */
  line(): string | undefined {
    this.skipSpace();
    if (this.at >= this.bytes.length) return undefined;
    const end = this.bytes.indexOf(NEW_LINE, this.at) + 1 || this.bytes.length;
    const text = decodeLoosely(this.bytes.subarray(this.at, Math.min(end, this.at + 1000)));
    this.at = end;
    this.lineNumber = this.lineNumber + 1;
    return text.trim();
  }

  skipTo(marker: string): void {
    for (let line = this.line(); line !== marker; line = this.line()) if (line === undefined) throw cutShort();
  }

  /** A count on a line of its own, which is text in a binary file too. */
  countLine(): number {
    return this.checkedCount(numberOf(this.line(), this.lineNumber - 1));
  }

  private word(): number {
    this.skipSpace();
    if (this.at >= this.bytes.length) throw cutShort();
    let text = '';
    while (this.bytes[this.at] > 32 && text.length < 100) text += String.fromCharCode(this.bytes[this.at++]);
    return numberOf(text, this.lineNumber);
  }

  private take(length: number): number {
    if (this.at + length > this.bytes.length) throw cutShort();
    return (this.at += length) - length;
  }

  int(): number {
    return this.binary ? this.view.getInt32(this.take(4), this.binary.isLittle) : this.word();
  }

  size(): number {
    return this.binary?.sizeBytes === 8
      ? Number(this.view.getBigUint64(this.take(8), this.binary.isLittle))
      : this.int();
  }

  real(): number {
    const value = this.binary ? this.view.getFloat64(this.take(8), this.binary.isLittle) : this.word();
    if (!(Math.abs(value) < LARGEST)) throw cutShort();
    return value;
  }

  /** No file holds more things than it has bytes left. */
  private checkedCount(count: number): number {
    if (!(Number.isInteger(count) && count >= 0 && count <= this.bytes.length - this.at)) throw cutShort();
    checkItemCount(count);
    return count;
  }

  times<T>(count: number, read: () => T): T[] {
    return Array.from({ length: this.checkedCount(count) }, read);
  }
}
