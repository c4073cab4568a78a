/** Why a file cannot be used as a binding. */
export class BrokenBinding extends Error {
  constructor(
    message: string,
    /** In the file's decoded text. */
    readonly offset: number,
  ) {
    super(message);
  }
}
