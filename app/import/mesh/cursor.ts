import { InputError } from '../../errors';
import { MAX_MAGNITUDE } from '../../expression/values';
import { numberOf } from '../common/numbers';
import { decodeLoosely } from './raw';

const NEW_LINE = 10;
/** Every byte whose value is at most this counts as white space. */
const SPACE = 32;
const DIGIT_ZERO = 48;
/** A double holds every integer with this many digits exactly. */
const EXACT_DIGITS = 15;
/**
 * The maximum lengths of a word and of a line of text, in bytes. Valid ones are much shorter. The limits keep a damaged
 * file from producing huge strings.
 */
const MAX_WORD_LENGTH = 100;
const MAX_TEXT_LINE_LENGTH = 1000;

const damagedFileError = (): InputError => new InputError('The mesh file is cut short or damaged; save it again.');

/** Reads a file that mixes lines of text with numbers, which may be text or binary. */
export class Cursor {
  /** How binary numbers are stored. It is undefined while numbers are text. */
  binary?: { isLittleEndian: boolean; sizeBytes: number };
  private at = 0;
  private lineNumber = 1;
  private readonly view: DataView;

  /** `checkCount` is called with the length of each list before the list is read, and may throw to refuse it. */
  constructor(
    private readonly bytes: Uint8Array,
    private readonly checkCount: (count: number) => void,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  private skipSpace(): void {
    for (; this.bytes[this.at] <= SPACE; this.at++) if (this.bytes[this.at] === NEW_LINE) this.lineNumber++;
  }

  /** Returns the next line that is not blank, or undefined at the end of the file. */
  line(): string | undefined {
    this.skipSpace();
    if (this.at >= this.bytes.length) return undefined;
    const end = this.bytes.indexOf(NEW_LINE, this.at) + 1 || this.bytes.length;
    const text = decodeLoosely(this.bytes.subarray(this.at, Math.min(end, this.at + MAX_TEXT_LINE_LENGTH)));
    this.at = end;
    this.lineNumber++;
    return text.trim();
  }

  skipTo(marker: string): void {
    for (let line = this.line(); line !== marker; line = this.line()) if (line === undefined) throw damagedFileError();
  }

  /** Reads a count that has a line of its own. Such a count is text even in a binary file. */
  countLine(): number {
    return this.checkedCount(numberOf(this.line(), this.lineNumber - 1));
  }

  private textNumber(): number {
    this.skipSpace();
    const { bytes, at: start } = this;
    if (start >= bytes.length) throw damagedFileError();
    // Most words of a mesh are plain integers, which are read much faster without making a string.
    let integer = 0;
    let end = start;
    for (; bytes[end] > SPACE && end - start < MAX_WORD_LENGTH; end++) {
      const digit = bytes[end] - DIGIT_ZERO;
      integer = digit >= 0 && digit <= 9 ? 10 * integer + digit : NaN;
    }
    this.at = end;
    if (!Number.isNaN(integer) && end - start <= EXACT_DIGITS) return integer;
    let word = '';
    for (let i = start; i < end; i++) word += String.fromCharCode(bytes[i]);
    return numberOf(word, this.lineNumber);
  }

  /** Moves past this many bytes, and returns where they start. */
  private take(length: number): number {
    const start = this.at;
    if (start + length > this.bytes.length) throw damagedFileError();
    this.at += length;
    return start;
  }

  int(): number {
    return this.binary ? this.view.getInt32(this.take(4), this.binary.isLittleEndian) : this.textNumber();
  }

  /** Reads a `size_t`, whose width in a binary file is given by the file's header. */
  size(): number {
    return this.binary?.sizeBytes === 8
      ? Number(this.view.getBigUint64(this.take(8), this.binary.isLittleEndian))
      : this.int();
  }

  real(): number {
    const value = this.binary ? this.view.getFloat64(this.take(8), this.binary.isLittleEndian) : this.textNumber();
    if (!(Math.abs(value) < MAX_MAGNITUDE)) throw damagedFileError();
    return value;
  }

  ints(count: number): number[] {
    const values = new Array<number>(this.checkedCount(count));
    for (let i = 0; i < count; i++) values[i] = this.int();
    return values;
  }

  sizes(count: number): number[] {
    const values = new Array<number>(this.checkedCount(count));
    for (let i = 0; i < count; i++) values[i] = this.size();
    return values;
  }

  repeat(count: number, read: () => void): void {
    for (let remaining = this.checkedCount(count); remaining > 0; remaining--) read();
  }

  /** Every item takes at least one byte, so a count above the number of bytes left shows that the file is damaged. */
  private checkedCount(count: number): number {
    if (!(Number.isInteger(count) && count >= 0 && count <= this.bytes.length - this.at)) throw damagedFileError();
    this.checkCount(count);
    return count;
  }
}
