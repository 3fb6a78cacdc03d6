import { getSystemErrorMap } from 'node:util';
import { BackendError } from '../compute/backend.ts';
import { CheckpointError } from '../compute/saved-state.ts';
import { messageOf } from '../formats/text.ts';
import { SceneError } from '../scene/problems.ts';
import { RunError } from '../simulation/errors.ts';

export const EXIT = { done: 0, failed: 1, badInput: 2 } as const;
export type ExitCode = (typeof EXIT)[keyof typeof EXIT];

/** Bad input other than a scene, such as a folder that cannot be written. */
export class UsageError extends Error {}

/** A file could not be written once the work had begun, as when the disk has filled. */
export class WriteError extends Error {}

export class Interrupted extends Error {
  constructor(readonly signal: NodeJS.Signals) {
    super(`Stopped by ${signal}`);
  }
}

export function exitCodeOf(error: unknown): ExitCode {
  return [SceneError, UsageError, CheckpointError].some((kind) => error instanceof kind) ? EXIT.badInput : EXIT.failed;
}

/** Only an error that nobody foresaw shows its stack. */
export function describeError(error: unknown): string {
  if (error instanceof SceneError || error instanceof Interrupted) return error.message;
  const kinds = [UsageError, WriteError, CheckpointError, RunError, BackendError];
  const foreseen = kinds.some((kind) => error instanceof kind) || isSystemError(error);
  return `error: ${!foreseen && error instanceof Error ? error.stack : messageOf(error)}`;
}

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error;
}

/** "permission denied", without the code and the call that Node adds. */
export function causeOf(error: unknown): string {
  return (isSystemError(error) && getSystemErrorMap().get(error.errno ?? 0)?.[1]) || messageOf(error);
}
