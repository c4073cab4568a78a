import { LIMITS } from '../../source/limits.js';
import { isNodeValue, MEMBERS } from '../decode/value.js';
import type { Part } from './part.js';

/** Bounds the work of one binding on one value. Forty references that each lead to the next twice would never end. */
export class Effort {
  private depth = 0;
  private references = 0;
  private allowed: number | undefined;

  constructor(
    private readonly data: unknown,
    private readonly refuse: (part: Part, why: string) => never,
  ) {}

  enter(part: Part): void {
    if (this.depth >= LIMITS.schemaDepth) {
      this.refuse(part, `is in a chain of more than ${LIMITS.schemaDepth} \`$ref\`s`);
    }
    this.depth++;
  }

  leave(): void {
    this.depth--;
  }

  follow(target: Part): void {
    if (++this.references <= LIMITS.references) return;
    this.allowed ??= LIMITS.references + LIMITS.referencesPerItem * itemsIn(this.data);
    if (this.references > this.allowed)
      this.refuse(target, `is reached by \`$ref\`s that multiply: over ${LIMITS.references} for one node`);
  }
}

function itemsIn(data: unknown): number {
  const members = isNodeValue(data) ? data[MEMBERS].map(({ name }) => data[name]) : Array.isArray(data) ? data : [];
  return members.reduce((sum: number, member) => sum + itemsIn(member), 1);
}
