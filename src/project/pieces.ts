import { memoize, memoizeLong } from '../source/collections.js';
import { type Cache, digest } from './bindings/cache.js';

/** The JSON of some data, in one or more pieces. Other results may well have the same ones, but for the first. */
export type Pieces = readonly string[];

/** Several times the pieces that the boards of one SoC have together. */
export const RECENT_PIECES = 500;

/** It starts the name of a piece that has an entry of its own. No JSON starts with it. */
const APART = '@';
const SHORTEST_APART = 2000;

/** Where the pieces of results are kept: in each result's own entry or, if `storesApart`, the long ones once for all. */
export class PieceStore {
  constructor(
    private readonly cache: Cache | undefined,
    private readonly storesApart: boolean,
  ) {}

  /** What stands for the piece in the result's entry. */
  put(piece: string): string {
    return this.storesApart && piece.length >= SHORTEST_APART ? this.putApart(piece) : piece;
  }

  /** Undefined if the cache has lost it. */
  get(stored: string): string | undefined {
    return stored.startsWith(APART) ? this.pieceNamed(stored) : stored;
  }

  private readonly pieceNamed = memoize((name) => this.cache?.read(name), RECENT_PIECES);

  private readonly putApart = memoizeLong((piece) => {
    const name = APART + digest(piece);
    this.cache?.write(name, piece);
    return name;
  }, RECENT_PIECES);
}
