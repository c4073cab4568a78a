import { hex } from '../../../source/words.js';
import type { Region } from '../../../tree/addresses.js';
import { rightName } from '../../../tree/facts.js';
import { spanOfMissing } from '../../../tree/places.js';
import { baseName } from '../../../tree/values.js';
import type { Problem, RuleContext } from '../../rule.js';
import { blame, propertyNote } from '../../utils/blame.js';
import { childNames, isStub, protocolIn } from '../../utils/wrapper/children.js';
import type { Mode, Role } from '../../utils/wrapper/model.js';
import { modeName, roleName } from '../../utils/wrapper/modes.js';
import { namedAddress } from '../../utils/wrapper/unit-address.js';
import {
  BLOCK_SIZE,
  type Flexcom,
  type FlexcomChild,
  modeOfRole,
  offsetOf,
  splitAddress,
  WINDOW_SIZE,
} from './flexcom.js';
import { rangesHelp, strayWindow } from './ranges.js';

/** Each child starts at the registers of its protocol and lies inside the window. */
export function checkChildAddresses(flexcom: Flexcom, { report }: RuleContext): void {
  const placed: FlexcomChild[] = [];
  for (const child of flexcom.children) {
    const problem = child.regions?.length ? misplaced(flexcom, child) : unusableReg(flexcom, child);
    if (!problem) placed.push(child);
    else report({ ...problem, dependsOn: isStub(child.node) ? rightName(child.node) : [] });
  }
  // In the opmode form each child has a range of its own, which flexcom/opmode checks.
  const problem = flexcom.variant.modeInChild || strayWindow(flexcom) ? undefined : outsideWindow(flexcom, placed);
  if (problem) report(problem);
}

function unusableReg(flexcom: Flexcom, { node, role }: FlexcomChild): Problem | undefined {
  const home = modeOfRole(role);
  if (!home) return undefined;
  const help = regHelp(flexcom, home);
  if (node.properties.has('reg')) {
    const message = `\`reg\` is not ${flexcom.variant.modeInChild ? 'an opmode, ' : ''}an offset and a size`;
    return { node, property: 'reg', message, help, ...blame({ suspects: [propertyNote(node, 'reg')] }) };
  }
  if (!node.enabled || node.open) return undefined;
  const message = `${node.name} is enabled, but has no \`reg\``;
  const typo = node.properties.has('compatible')
    ? ''
    : ' with a `compatible`, or give the exact name of a child that exists';
  return { node, property: 'reg', message, help: help + typo, span: spanOfMissing(node, 'reg') };
}

function misplaced(flexcom: Flexcom, child: FlexcomChild): Problem | undefined {
  const { node, role, seat, regions } = child;
  const home = modeOfRole(role);
  const address = regions?.[0]?.address;
  if (!role || !home || address === undefined) return undefined;
  let found: string;
  if (flexcom.variant.modeInChild) {
    const { offset } = splitAddress(address);
    // An unknown opmode is for flexcom/opmode, and the wrong one on an enabled child for flexcom/child-mode.
    if (!seat || (seat === home ? offset === 0n : node.enabled)) return undefined;
    found = seat === home ? `${hex(offset)} into its registers` : `at opmode ${seat.value}, which is ${modeName(seat)}`;
  } else {
    if (address === flexcom.origin + offsetOf(home)) return undefined;
    found = `at ${hex(address)}${seat ? `, where the ${modeName(seat)} registers are` : ''}`;
  }
  const message = `${node.name} is ${roleName(role)}, but \`reg\` puts it ${found}`;
  return { node, message, ...remedy(flexcom, child, home) };
}

/** Where the name and `reg` agree on one protocol, it is the `compatible` that is the odd one out. */
function remedy(flexcom: Flexcom, child: FlexcomChild, home: Mode): Omit<Problem, 'node' | 'message'> {
  const { node, seat, regions } = child;
  const [reg, compatible] = [propertyNote(node, 'reg'), propertyNote(node, 'compatible')];
  const namedForReg = namedAddress(node) === regions?.[0]?.address;
  if (seat && seat !== home && namedForReg && isNamedAs(child, seat.allows[0])) {
    const help = `use the \`compatible\` of the ${modeName(seat)} block, or describe ${modeName(home)} in a child of its own`;
    return { property: 'compatible', help, ...blame({ suspects: [compatible], witnesses: [reg] }) };
  }
  const help = `${regHelp(flexcom, home)}${namedForReg ? ', and change the unit address to match' : ''}`;
  return { property: 'reg', help, ...blame({ suspects: [reg], witnesses: [compatible] }) };
}

function isNamedAs({ node }: FlexcomChild, role: Role | undefined): boolean {
  return protocolIn(baseName(node)) === (role === 'USART' ? 'UART' : role);
}

function regHelp({ variant, origin }: Flexcom, home: Mode): string {
  const address = variant.modeInChild ? `${home.value} 0` : hex(origin + offsetOf(home));
  return `use \`reg = <${address} ${hex(BLOCK_SIZE)}>;\``;
}

/** One finding for all the children that the window leaves out. */
function outsideWindow(flexcom: Flexcom, children: readonly FlexcomChild[]): Problem | undefined {
  const { node, origin, windows } = flexcom;
  if (!windows?.length) return undefined;
  // A Flexcom has four blocks, so more windows than that map nothing new.
  const useful = windows.slice(0, 4);
  const covered = (region: Region): boolean => useful.some((window) => covers(window, region));
  const outside = children.filter(({ regions }) => regions?.some((region) => !covered(region)));
  const [first] = outside;
  if (!first) return undefined;

  const ranges = propertyNote(node, 'ranges');
  const mapped = windows.length === 1 && windows[0] ? `the ${hex(windows[0].size)} bytes that` : 'what';
  const message = `${childNames(outside)} ${outside.length > 1 ? 'reach' : 'reaches'} outside ${mapped} \`ranges\` maps`;
  const offenders = outside.map((child) => [child.node, child.node.properties.get('reg')?.value] as const);
  const whole = { address: origin, size: WINDOW_SIZE };
  const oversized = outside.find(({ regions }) => regions?.some((region) => !covers(whole, region)));
  if (!oversized) {
    const witnesses = outside.map((child) => propertyNote(child.node, 'reg'));
    return {
      node,
      property: 'ranges',
      message,
      offenders,
      help: rangesHelp(flexcom),
      ...blame({ suspects: [ranges], witnesses }),
    };
  }
  const home = modeOfRole(oversized.role);
  return {
    node: oversized.node,
    property: 'reg',
    message,
    offenders,
    help: home ? regHelp(flexcom, home) : `keep \`reg\` within the Flexcom's ${hex(WINDOW_SIZE)} bytes`,
    ...blame({ suspects: [propertyNote(oversized.node, 'reg')], witnesses: [ranges] }),
  };
}

type Stretch = Pick<Region, 'address' | 'size'>;

export function covers(outer: Stretch, { address, size }: Stretch): boolean {
  const end = outer.address + outer.size;
  return outer.address <= address && address < end && address + size <= end;
}
