/** The run cannot start, because of how it was asked for. The message is one line in lower case; the exit code is 2. */
export class UsageError extends Error {
  override readonly name = 'UsageError';
}
