import { addTo } from '../../source/collections.js';
import { hex } from '../../source/words.js';
import type { Window } from '../../tree/addresses.js';
import { sound } from '../../tree/facts.js';
import type { Problem, Rule, RuleContext } from '../rule.js';
import { blame, enablingNotes, propertyNote } from '../utils/blame.js';
import { enabledChildren } from '../utils/wrapper/children.js';
import { modeConstant, modeName, modeNumbered, writtenMode } from '../utils/wrapper/modes.js';
import { covers } from './utils/child-address.js';
import { OPMODE_FLEXCOM } from './utils/examples.js';
import {
  BLOCK_SIZE,
  FLEXCOM_MODE,
  type Flexcom,
  type FlexcomChild,
  flexcomsOf,
  modeOfRole,
  splitAddress,
} from './utils/flexcom.js';
import { entryNote, impliedBase, opmodeEntry, rangesHelp, strayWindow } from './utils/ranges.js';

const OPMODES = 'the opmodes are 1 (USART), 2 (SPI) and 3 (I2C)';

export const flexcomOpmode: Rule = {
  id: 'flexcom/opmode',
  severity: 'error',
  summary: 'In the opmode form: an opmode is unknown, is missing or wrong in `ranges`, or disagrees with the mode',
  why:
    'With `#address-cells = <2>`, the first cell of an address is the opmode: 1 for the USART, 2 for SPI and 3 for I2C. ' +
    "`ranges` maps each opmode once, to its own registers, and the enabled child's `reg` selects one. A wrong entry " +
    "sends the child's driver to the registers of another function, and a missing one leaves it with no address.",
  example: {
    common: OPMODE_FLEXCOM,
    wrong: '&flx0 {\n\tranges = <2 0 0xf8034600 0x200>;\n};',
    right: '&flx0 {\n\tranges = <2 0 0xf8034400 0x200>;\n};',
  },
  breaks: sound,
  check(context) {
    for (const flexcom of flexcomsOf(context.tree)) {
      if (flexcom.variant.modeInChild && flexcom.hasForm) checkOpmodes(flexcom, context);
    }
  },
};

function checkOpmodes(flexcom: Flexcom, { report }: RuleContext): void {
  const entries = new Map<number, Window[]>();
  for (const window of flexcom.windows ?? []) addTo(entries, splitAddress(window.address).opmode, window);
  const base = strayWindow(flexcom) ? undefined : flexcom.base;
  const faults = [...entries].flatMap(([opmode, windows]) => entryProblem(flexcom, base, opmode, windows) ?? []);
  for (const fault of faults) report(fault);

  // A mistyped opmode in `ranges` also leaves a child without its entry.
  const trustRanges = faults.length === 0 && entries.size > 0;
  for (const child of flexcom.children) {
    const problem = childProblem(flexcom, child, entries, trustRanges);
    // A child that is off its registers is for flexcom/window.
    if (problem) report({ ...problem, dependsOn: sound(child.node, 'reg') });
  }

  const problem = contradiction(flexcom);
  if (problem) report(problem);
}

/** What is wrong with the entries of one opmode. `base` is undefined if it is in doubt. */
function entryProblem(
  flexcom: Flexcom,
  base: bigint | undefined,
  opmode: number,
  windows: Window[],
): Problem | undefined {
  const { node, variant } = flexcom;
  const mode = modeNumbered(variant, opmode);
  const stray = windows.find((window) => base !== undefined && impliedBase(flexcom, window) !== base);
  const culprit = stray ?? windows.at(-1);
  if (!culprit) return undefined;
  const suspects = [entryNote(flexcom, culprit)] as const;
  const about = { node, property: 'ranges' };
  if (!mode) {
    const message = `\`ranges\` maps opmode ${opmode}, but ${OPMODES}`;
    return { ...about, message, help: rangesHelp(flexcom), ...blame({ suspects }) };
  }
  if (windows.length > 1) {
    const others = windows.filter((window) => window !== culprit);
    const witnesses = others.map((window) => ({ ...entryNote(flexcom, window), message: 'it is also mapped' }));
    const message = `\`ranges\` maps opmode ${opmode} more than once`;
    return { ...about, message, help: rangesHelp(flexcom), ...blame({ suspects, witnesses }) };
  }
  return (
    stray && {
      ...about,
      message: `opmode ${opmode} is mapped to ${hex(stray.parentAddress)}, off the ${modeName(mode)} registers`,
      help: `use \`${opmodeEntry(flexcom, mode)}\``,
      ...blame({ suspects, witnesses: [propertyNote(node, 'reg')] }),
      dependsOn: sound(node, 'reg'),
    }
  );
}

function childProblem(
  flexcom: Flexcom,
  { node, role, seat, regions }: FlexcomChild,
  entries: ReadonlyMap<number, Window[]>,
  trustRanges: boolean,
): Problem | undefined {
  const region = regions?.[0];
  if (!region) return undefined;
  const { opmode } = splitAddress(region.address);
  const home = modeOfRole(role);
  const window = entries.get(opmode)?.[0];
  const reg = propertyNote(node, 'reg');
  const about = { node, property: 'reg' };
  if (!seat) {
    if (window) return undefined;
    const help = home && `use opmode ${home.value} in the first cell of \`reg\` and in the unit address`;
    return { ...about, message: `\`reg\` has opmode ${opmode}, but ${OPMODES}`, help, ...blame({ suspects: [reg] }) };
  }
  if (!trustRanges || (home && home !== seat)) return undefined;
  const entry = opmodeEntry(flexcom, seat);
  if (!window) {
    const message = `\`ranges\` has no entry for opmode ${opmode}, which ${node.name} uses`;
    const place = blame({ suspects: [reg, propertyNote(flexcom.node, 'ranges')] });
    return { ...about, message, help: `add \`${entry}\` to \`ranges\``, ...place };
  }
  if (regions.every((each) => covers(window, each))) return undefined;
  const message = `\`reg\` runs past the ${hex(window.size)} bytes that \`ranges\` maps for opmode ${opmode}`;
  const range = entryNote(flexcom, window);
  if (regions.length === 1 && region.size <= BLOCK_SIZE) {
    return {
      ...about,
      message,
      help: `use \`${entry}\` in \`ranges\``,
      ...blame({ suspects: [range], witnesses: [reg] }),
    };
  }
  const help = `use \`reg = <${opmode} 0 ${hex(BLOCK_SIZE)}>;\``;
  return { ...about, message, help, ...blame({ suspects: [reg], witnesses: [range] }) };
}

/** An `atmel,flexcom-mode` beside the one enabled child, which is where it belongs. */
function contradiction(flexcom: Flexcom): Problem | undefined {
  const { node, variant, mode } = flexcom;
  const [child, ...others] = enabledChildren(flexcom);
  if (!mode || !child || others.length > 0 || (child.role && modeOfRole(child.role) !== mode)) return undefined;
  const written = writtenMode(node, variant);
  if (!node.properties.has(FLEXCOM_MODE) || written === mode) return undefined;
  const selected = written ? modeName(written) : 'no mode';
  return {
    node,
    property: FLEXCOM_MODE,
    message: `\`${FLEXCOM_MODE}\` selects ${selected}, but ${child.node.name} has opmode ${mode.value}, which is ${modeName(mode)}`,
    help: `delete \`${FLEXCOM_MODE}\`, which the opmode form does not need, or use ${modeConstant(mode)}`,
    ...blame({
      suspects: [propertyNote(node, FLEXCOM_MODE)],
      witnesses: [propertyNote(child.node, 'reg')],
      triggers: enablingNotes(child.node),
    }),
  };
}
