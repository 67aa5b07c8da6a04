#!/usr/bin/env node
import { InputError, messageOf } from '../../app/errors';
import { version } from '../../package.json';
import { parseCommand, USAGE, type Command } from './arguments';
import { EXIT, printError } from './terminal';

/** Each command loads only what it needs. */
async function run(command: Command): Promise<number> {
  switch (command.name) {
    case 'help':
    case 'version':
      console.log(command.name === 'help' ? USAGE : version);
      return EXIT.done;
    case 'open':
      return (await import('./open')).open(command);
    case 'check':
      return (await import('./check')).check(command);
    case 'import':
      return (await import('./import')).importFile(command);
    case 'export':
      return (await import('./outputs')).exportModel(command);
    case 'solve':
      return (await import('./solve')).solve(command);
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? undefined : EXIT.fault),
);

try {
  process.exitCode = await run(parseCommand(process.argv.slice(2)));
} catch (error) {
  const isInput = error instanceof InputError;
  printError(isInput ? error.message : `Bracket failed: ${messageOf(error)}`);
  process.exitCode = isInput ? EXIT.wrongInput : EXIT.fault;
}
