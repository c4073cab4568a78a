/** A set of ids, as bits. Ids that are used together lie close together, so it stays small. */
export class IdSet {
  private readonly words = new Map<number, number>();

  has(id: number): boolean {
    return ((this.words.get(id >> 5) ?? 0) & (1 << (id & 31))) !== 0;
  }

  add(id: number): void {
    this.words.set(id >> 5, (this.words.get(id >> 5) ?? 0) | (1 << (id & 31)));
  }
}
