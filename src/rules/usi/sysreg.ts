import { addTo } from '../../source/collections.js';
import { count, hex } from '../../source/words.js';
import { readable, sound } from '../../tree/facts.js';
import { type Node, type Tree, UNRESOLVED } from '../../tree/model.js';
import { isCompatible } from '../../tree/values.js';
import type { Problem, Rule } from '../rule.js';
import { blame, propertyNote } from '../utils/blame.js';
import { isDefinedElsewhere } from '../utils/wrapper/children.js';
import { USI } from './utils/examples.js';
import { isPastEnd, REGISTER_BYTES, type SwConf, SYSREG, swConfOf, sysconSize } from './utils/sw-conf.js';
import { usisOf } from './utils/usi.js';

const USAGE = "give the system registers of the USI's domain and the offset of its SW_CONF, as in `<&sysreg 0x1000>`";

export const usiSysreg: Rule = {
  id: 'usi/sysreg',
  severity: 'error',
  summary: "`samsung,sysreg` names no syscon, or an offset that is unaligned or past the syscon's `reg`",
  why:
    'The driver writes the mode to the SW_CONF register that `samsung,sysreg` names, through the regmap of a syscon. ' +
    'If the target is no syscon, or the regmap refuses the offset, the USI fails to probe, and its children with it.',
  example: {
    common: USI,
    wrong: '&usi0 {\n\tsamsung,sysreg = <&sysreg 0x10020>;\n};',
    right: '&usi0 {\n\tsamsung,sysreg = <&sysreg 0x1020>;\n};',
  },
  check({ tree, report }) {
    const users = new Map<Node, SwConf[]>();
    for (const { node } of usisOf(tree)) {
      if (!node.properties.has(SYSREG)) continue;
      const swConf = swConfOf(tree, node);
      const fault = valueFault(tree, swConf);
      if (fault)
        report({
          node,
          property: SYSREG,
          ...fault,
          span: propertyNote(node, SYSREG).span,
          breaks: sound(node, SYSREG),
        });
      else if (swConf?.syscon) addTo(users, swConf.syscon, swConf);
    }
    for (const [syscon, swConfs] of users) {
      const problem = isDefinedElsewhere(syscon) ? undefined : sysconProblem(syscon, swConfs);
      if (problem) report(problem);
    }
  },
};

type Words = Pick<Problem, 'message' | 'help'>;

function valueFault(tree: Tree, swConf: SwConf | undefined): Words | undefined {
  if (!swConf) return { message: `\`${SYSREG}\` is not a phandle and an offset`, help: USAGE };
  const { phandle, syscon, offset } = swConf;
  if (!syscon && !(phandle === UNRESOLVED && !tree.isWhole)) {
    return { message: `\`${SYSREG}\` starts with ${hex(phandle)}, which is the phandle of no node`, help: USAGE };
  }
  if (offset % REGISTER_BYTES === 0) return undefined;
  const help = `SW_CONF is a 32-bit register, so give its offset in bytes, as a multiple of ${REGISTER_BYTES}`;
  return { message: `the SW_CONF offset ${hex(offset)} is not aligned`, help };
}

function sysconProblem(syscon: Node, users: SwConf[]): Problem | undefined {
  const name = syscon.name || '/';
  if (!isCompatible(syscon, 'syscon')) {
    return sharedProblem(syscon, 'compatible', users, {
      message: `\`${SYSREG}\` names ${name}, which is no syscon`,
      help: `name the system registers of the USI's domain, a node whose \`compatible\` ends in "syscon"`,
    });
  }
  if (!syscon.properties.has('reg') && !syscon.open) {
    const message = `\`${SYSREG}\` names ${name}, which has no \`reg\``;
    return sharedProblem(syscon, 'reg', users, { message, help: `add \`reg\` to ${name}` });
  }
  const size = sysconSize(syscon);
  if (size === undefined) return undefined;
  const past = users.filter(isPastEnd);
  return sharedProblem(syscon, 'reg', past, {
    message: `the SW_CONF offset ${hex(past[0]?.offset ?? 0)} is past the end of ${name}, which is ${hex(size)} bytes long`,
    help: `give the offset from the start of ${name}, or correct the size in its \`reg\``,
  });
}

/** One finding for all the USIs that a property of their syscon fails. */
function sharedProblem(syscon: Node, property: string, users: SwConf[], { message, help }: Words): Problem | undefined {
  const [first, ...others] = users.map(({ usi }) => usi);
  if (!first) return undefined;
  return {
    node: first,
    property: SYSREG,
    message: message + (others.length > 0 ? ` (and so for ${count(others.length, 'more USI')})` : ''),
    help,
    ...blame({
      suspects: [propertyNote(first, SYSREG), ...others.map((usi) => propertyNote(usi, SYSREG))],
      witnesses: [propertyNote(syscon, property)],
    }),
    offenders: users.map(({ usi, offset }) => [usi, syscon.path, offset]),
    breaks: users.flatMap(({ usi }) => readable(usi, SYSREG)),
    cases: users.map(({ usi }) => sound(usi, SYSREG)),
  };
}
