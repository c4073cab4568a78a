import { inFile, locate, macrosIn } from '../source/span.js';
import { spanOfBytes } from '../tree/places.js';
import type { Pin, PinList } from './family.js';

// What only the source says about a pin. A compiled tree has none of it.

/** The name of the macro that gives the first cell of the pin's entry; empty if there is none. */
export function macroOfPin(pin: Pin): string {
  const { property, from } = pin;
  pin.macro ??= property.pieces.length > 0 ? (macrosIn(spanOfBytes(property, from, from + 4))[0]?.macro ?? '') : '';
  return pin.macro;
}

/** The line of the source on which the pin's entry starts. */
export function textOfPin({ property, from }: Pin): string {
  if (property.pieces.length === 0) return '';
  return locate(spanOfBytes(property, from, from + 4)).range?.lineText ?? '';
}

/** A list as the file has it, with its comments. */
export function textOfList({ property: { span } }: PinList): string {
  const [first, last] = [span.start, span.end - 1].map((start) =>
    inFile({ origin: span.origin, start, end: start + 1 }),
  );
  return first && last?.origin === first.origin ? first.origin.text.slice(first.start, last.end) : '';
}
