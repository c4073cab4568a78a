import { cellAtOffset, textOfBytes } from '../source/bytes.js';
import { memoize } from '../source/collections.js';
import type { Node, Property, Tree } from '../tree/model.js';
import { compatiblesOf } from '../tree/values.js';

// What a decoder has to say about one family of pin or GPIO controllers. families/ has the decoders.

/** One entry of a pin list. */
export interface Pin {
  readonly controller: PinController;
  readonly family: PinFamily;
  /** Tells it from the other pins of its controller. */
  readonly id: number | string;
  /** The function that it is given. Undefined if the entry only sets a bias, say. */
  readonly mux: number | string | undefined;
  /** The node that lists it: a group, or a child of one. */
  readonly node: Node;
  readonly property: Property;
  /** The bytes of the property that give it. */
  readonly from: number;
  readonly to: number;
  /** Where `macroOfPin` keeps its result. */
  macro: string | undefined;
}

export interface PinController {
  readonly tree: Tree;
  readonly node: Node;
  /** The ways in which its groups may list their pins. */
  readonly families: readonly PinFamily[];
  /** Those of them that its `compatible` tells. */
  readonly ownFamilies: readonly PinFamily[];
}

/** A property that lists pins. */
export type PinList = Pick<Pin, 'controller' | 'family' | 'node' | 'property'>;

/** Why Linux cannot use a list, a pin or a line, and what to do about it. */
export interface Flaw {
  message: string;
  help: string;
}

/** Where a GPIO line is: its controller, and the cells of a specifier without the flags. Allwinner's has a port and a pin. */
export type LinePlace = readonly [bank: Node, line: number, pin?: number];

export interface PinFamily {
  /** The property that lists the pins. */
  list: string;
  /** Tested on the controller's `compatible`. */
  compatible: RegExp;
  /** The name of the list tells the family, so it is read under any controller, as that of a partial tree. */
  isToldByList?: true;
  /** The cells of one entry, where the entries are not names. */
  width?(controller: PinController): number;
  /** What those cells are, for a message. */
  entry?: string;
  /** Where the driver looks for the list. Without this, it looks in a group and in its children. */
  listIn?: 'group' | 'children';
  /** How many levels below the controller the driver looks for groups, where it has a rule. */
  groupDepth?(controller: PinController): number | undefined;
  /** The driver reads all groups when it probes, and gives up at a malformed one. */
  readsAllGroups?: true;
  /** The list has whole entries. */
  read(list: PinList): Pin[];
  /** What else makes the driver refuse the list. */
  listFlaw?(list: PinList): Flaw | undefined;
  /** As the data sheet has it. */
  name(pin: Pin): string;
  /** The function, as the source or the data sheet has it. The pin has a `mux`. */
  functionName(pin: Pin): string;
  /** The signal of a peripheral, such as `UART4_DCE_RX` or `uart4`, where the source names it reliably. */
  signal?(pin: Pin): string | undefined;
  /** Whether its function is plain GPIO; undefined if that is not known. The pin has a `mux`. */
  isGpio(pin: Pin): boolean | undefined;
  /** A request for the GPIO on a pin leaves its function as it is. Other drivers switch the pin over. */
  keepsFunction?: true;
  line?(pin: Pin): LinePlace | undefined;
  /** The settings that are in the entry itself, or in a node that it refers to. */
  settings?(pin: Pin): string[];
  /** Why the controller lacks the pin, or cannot mux it so. The message reads on from its name. */
  flaw?(pin: Pin): Flaw | undefined;
  /** The set of pins that it belongs to, where all pins of a peripheral must come from one. */
  ioSet?(pin: Pin): IoSet | undefined;
}

export interface IoSet {
  peripheral: string;
  name: string;
}

/** What is known of the lines of a GPIO controller. */
export interface BankFacts {
  /** How many lines it has, at most. */
  count?: number;
  /** The number of its first line, if that is not 0. */
  first?: number;
  /** As the data sheet has it. */
  name?(...cells: number[]): string | undefined;
  /** Stands in for `count` where the lines are not one run of numbers. The message reads on from the line's name. */
  flaw?(...cells: number[]): Flaw | undefined;
  /** The cells of all its lines, where those are not one run of numbers. */
  lines?(): number[][] | undefined;
  /** How many of its first interrupts are those of the lines with the same numbers, if not all are. */
  lineInterrupts?: number;
  /** The input that the interrupt of a line takes, where lines of several banks share one. */
  interruptInput?(line: number): string;
}

/** Undefined for a GPIO controller of another family. */
export type BankFamily = (node: Node, tree: Tree) => BankFacts | undefined;

/** A cell of a pin's entry. */
export function cellOfPin({ property, from }: Pick<Pin, 'property' | 'from'>, index: number): number {
  return cellAtOffset(property.value, from + index * 4);
}

/** Reads entries of cells. `idOf` and `muxOf` ask for those of one entry by their index. */
export function pinsInCells(
  idOf: (cell: (index: number) => number, list: PinList) => Pin['id'],
  muxOf: (cell: (index: number) => number, list: PinList, entry: number) => Pin['mux'],
): PinFamily['read'] {
  return (list) => {
    const { controller, family, node, property } = list;
    const size = (family.width?.(controller) ?? 1) * 4;
    const pins: Pin[] = [];
    let from = 0;
    const cell = (index: number): number => cellAtOffset(property.value, from + index * 4);
    for (; from < property.value.length; from += size) {
      const mux = muxOf(cell, list, pins.length);
      pins.push({
        controller,
        family,
        id: idOf(cell, list),
        mux,
        node,
        property,
        from,
        to: from + size,
        macro: undefined,
      });
    }
    return pins;
  };
}

/** Reads a list of names, which all get one function. */
export function pinsByName(muxOf: (node: Node) => Pin['mux']): PinFamily['read'] {
  return ({ controller, family, node, property }) => {
    const { value } = property;
    const mux = muxOf(node);
    const pins: Pin[] = [];
    for (let from = 0, to = value.indexOf('\0'); to >= 0; from = to + 1, to = value.indexOf('\0', from)) {
      pins.push({
        controller,
        family,
        id: textOfBytes(value.slice(from, to)),
        mux,
        node,
        property,
        from,
        to,
        macro: undefined,
      });
    }
    return pins;
  };
}

export function hasCompatible(node: Node | undefined, pattern: RegExp): boolean {
  return pattern.test(node?.properties.get('compatible')?.value ?? '');
}

const socIn = memoize((compatible) => /,(.*)-(?:pinctrl|gpio)$/.exec(compatible)?.[1] ?? '', 1000);

/** What a table has for the node's most specific compatible. A newer SoC falls back to an older one with other pins. */
export function ofFirstCompatible<Value>(table: ReadonlyMap<string, Value>, node: Node): Value | undefined {
  return table.get(socIn(compatiblesOf(node)[0] ?? ''));
}

/** "A" for port 0. */
export function portLetter(port: number): string {
  return port < 26 ? String.fromCharCode(65 + port) : `${port}.`;
}

/** For a function that does not fit the field of the pin's register. */
export function noSuchFunction(mux: Pin['mux'], last: number): Flaw {
  return { message: `has no function ${mux}`, help: `the functions are 0 to ${last}` };
}

/** For a pin or line past the end of its bank. */
export function pastTheEnd(first: string, last: string): Flaw {
  return {
    message: 'does not exist',
    help: first === last ? `there is only ${first}` : `there are ${first} to ${last}`,
  };
}
