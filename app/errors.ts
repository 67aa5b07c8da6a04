/** Where in a model a problem is, so that the window can show it. */
export interface Place {
  /** Keys from the top of the file, such as `['loads', 'shear', 'on']`. */
  path?: string[];
  at?: readonly [number, number];
}

/** A mistake in the user's input. Its message is one sentence that says where the mistake is and how to correct it. */
export class InputError extends Error {
  override readonly name = 'InputError';

  constructor(
    message: string,
    readonly place: Place = {},
  ) {
    super(message);
  }
}

/** An error as plain data, which can be sent to another process. A `fault` is a bug in Bracket, not a wrong input. */
export interface Failure {
  kind: 'input' | 'fault';
  message: string;
  place?: Place;
}

export function toFailure(error: unknown): Failure {
  if (error instanceof InputError) return { kind: 'input', message: error.message, place: error.place };
  return { kind: 'fault', message: messageOf(error) };
}

export function fromFailure(failure: Failure): Error {
  return failure.kind === 'input' ? new InputError(failure.message, failure.place) : new Error(failure.message);
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** An error about one key of the model file. */
export function errorAt(path: string[], complaint: string, at?: Place['at']): InputError {
  return new InputError(path.length ? `In ${path.join('.')}, ${complaint}` : capitalise(complaint), { path, at });
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** States a precondition. If it fails, that is a bug in Bracket and not a mistake of the user. */
export function assert(condition: unknown, expectation: string): asserts condition {
  if (!condition) throw new Error(`Expected that ${expectation}.`);
}
