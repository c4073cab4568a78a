import { memoize } from '../../source/collections.js';
import { nearest } from '../../source/words.js';
import { nodesWith, perNode } from '../../tree/lookup.js';
import type { Node } from '../../tree/model.js';
import { baseName, readCell } from '../../tree/values.js';
import { banksUnder } from '../bank-numbers.js';
import {
  type BankFamily,
  type Flaw,
  hasCompatible,
  noSuchFunction,
  ofFirstCompatible,
  type Pin,
  type PinFamily,
  pastTheEnd,
  pinsByName,
} from '../family.js';
import { SAMSUNG_BANK_SIZES } from './samsung-banks.js';

const COMPATIBLE = /(samsung,\w+|google,gs\d+|tesla,fsd|axis,artpec[89])-pinctrl/;

function bankName(bank: Node): string {
  return baseName(bank).replace(/-gpio-bank$/, '');
}

const banksByName = perNode((controller) => new Map(banksUnder(controller).map((bank) => [bankName(bank), bank])));

/** A bank has one register with 4 bits for each pin, so 8 is also the most on a newer SoC. The S3C24xx has more. */
const sizeOf = perNode((bank): number | undefined => {
  if (!bank.parent || hasCompatible(bank.parent, /s3c24/)) return undefined;
  return ofFirstCompatible(SAMSUNG_BANK_SIZES, bank.parent)?.get(bankName(bank)) ?? 8;
});

const placeOf = memoize((name): [bank: string, line: number] | undefined => {
  const [, bank, line] = /^([a-z]+\d*)-(0|[1-9]\d*)$/.exec(name) ?? [];
  return bank === undefined ? undefined : [bank, Number(line)];
});

const LAST_FUNCTION = 0xf;

const FUNCTIONS = new Map<Pin['mux'], string>([
  [0, 'input'],
  [1, 'output'],
  [0xf, 'interrupt'],
]);

/** Exynos, Tensor and their forerunners: pinctrl-samsung.c. */
export const SAMSUNG: PinFamily = {
  list: 'samsung,pins',
  compatible: COMPATIBLE,
  isToldByList: true,
  read: pinsByName((node) => readCell(node, 'samsung,pin-function')),
  name: ({ id }) => String(id),
  functionName: ({ mux }) => FUNCTIONS.get(mux) ?? `function ${mux}`,
  // On the S3C64xx, the number of the interrupt function differs from bank to bank.
  isGpio: ({ controller, mux }) => FUNCTIONS.has(mux) || (hasCompatible(controller.node, /s3c/) ? undefined : false),
  line({ controller, id }) {
    const [name = '', line = 0] = placeOf(String(id)) ?? [];
    const bank = banksByName(controller.node).get(name);
    return bank && [bank, line];
  },
  flaw,
};

function flaw({ controller: { tree, node }, id, mux }: Pin): Flaw | undefined {
  const [name, line = 0] = placeOf(String(id)) ?? [];
  if (name === undefined) {
    // Samsung's PMICs take the same property, with names such as "gpio_s10".
    if (!hasCompatible(node, COMPATIBLE) && !/^gp[a-z]\d/i.test(String(id))) return undefined;
    return { message: 'is not the name of a pin', help: 'write each pin as a string of its own, in the form "gpa0-1"' };
  }
  const banks = banksByName(node);
  const bank = banks.get(name);
  const size = bank && sizeOf(bank);
  if (size && line >= size) return pastTheEnd(`${name}-0`, `${name}-${size - 1}`);
  if (Number(mux) > LAST_FUNCTION) return noSuchFunction(mux, LAST_FUNCTION);
  if (bank || node.open || banks.size === 0) return undefined;
  const owner = nodesWith(tree, 'gpio-controller').find((it) => bankName(it) === name)?.parent;
  if (owner) {
    const target = owner.labels[0] ? `&${owner.labels[0]}` : owner.name;
    return { message: `is not on ${node.name}`, help: `put it in a group under ${target}, which has bank ${name}` };
  }
  // The driver has its own list of banks, and a vendor's file may leave out the node of one that is only muxed.
  if (!ofFirstCompatible(SAMSUNG_BANK_SIZES, node)) return undefined;
  const near = nearest(name, banks.keys());
  return { message: 'does not exist', help: `the SoC has no bank ${name}${near ? `; the nearest is ${near}` : ''}` };
}

export const samsungBank: BankFamily = (node) =>
  hasCompatible(node.parent, COMPATIBLE)
    ? { count: sizeOf(node), name: (line) => `${bankName(node)}-${line}` }
    : undefined;
