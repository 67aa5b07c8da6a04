import { expect } from 'vitest';
import { InputError } from '../../dist/library.js';

/** The call must reject with the built library's InputError, which is not the class that `expectRefusal` knows. */
export async function expectRefused(call: Promise<unknown>, message: RegExp) {
  await expect(call).rejects.toBeInstanceOf(InputError);
  await expect(call).rejects.toThrow(message);
}
