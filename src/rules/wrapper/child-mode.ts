import type { Note } from '../../source/finding.js';
import { list } from '../../source/words.js';
import { spanOfMissing } from '../../tree/places.js';
import { readCell } from '../../tree/values.js';
import { blame, enablingNotes, propertyNote, statusNote } from '../blame.js';
import { isMisspelt } from '../misspelt.js';
import type { Problem, RuleContext } from '../rule.js';
import { enabledChildren, isStub, namesOf } from './children.js';
import { modeHelp } from './mode-help.js';
import type { Child, Mode, Role, Wrapper } from './model.js';
import { leftOut, modeConstant, modeFor, modeName, roleName, writtenMode } from './modes.js';

type KnownChild = Child & { role: Role };
type Children = [KnownChild, ...KnownChild[]];

/** Holds the enabled children of an enabled wrapper against its mode. */
export function checkChildMode(wrapper: Wrapper, context: RuleContext): void {
  const { node, variant, mode } = wrapper;
  if (!node.enabled) return;
  if (!mode && !variant.modeInChild) checkUnusableMode(wrapper, context);

  const [first, ...others] = enabledChildren(wrapper).flatMap((child) => withRole(child, wrapper, context) ?? []);
  if (!first) return;
  const enabled: Children = [first, ...others];
  const needed = modeFor(variant, enabled);
  if (!needed) context.report(tooManyChildren(wrapper, enabled));
  else if (mode && leftOut(mode, enabled).length > 0) {
    context.report(variant.modeInChild ? wrongOpmode(first, mode, needed) : wrongMode(wrapper, mode, needed, enabled));
  }
}

/** What is already reported about a child's address is not held against the mode as well. */
function withRole(child: Child, { mode }: Wrapper, { reported, reportedName }: RuleContext): KnownChild | undefined {
  if (isStub(child.node) && reportedName(child.node)) return undefined;
  if (!child.node.properties.has('compatible') && !child.seat && reported(child.node, 'reg')) return undefined;
  const excused = child.seat === mode && (reported(child.node, 'reg') || reported(child.node, 'compatible'));
  const role = (excused && child.seat?.allows[0]) || child.role;
  return role && { ...child, role };
}

/** The built-in bindings report this first, but a supplied one may not, and none applies to a bare `&label` block. */
function checkUnusableMode(wrapper: Wrapper, { report, reported }: RuleContext): void {
  const { node, variant } = wrapper;
  const property = variant.modeProperty;
  const written = node.properties.get(property);
  if (reported(node, property) || (!written && (node.open || isMisspelt(node, property, reported)))) return;
  // Whether a Flexcom needs the property depends on its form, which a faulty count leaves in doubt.
  if (!written && reported(node, '#address-cells')) return;
  // A string of three letters is as long as a cell.
  const value = written?.pieces[0]?.kind === 'string' ? undefined : readCell(node, property);
  const fault = value === undefined ? 'is not one cell' : `is ${value}, which is no mode of a ${variant.name}`;
  const message = `\`${property}\` ${written ? fault : 'is missing'}`;
  report({ node, property, message, help: modeHelp(wrapper), span: written?.span ?? spanOfMissing(node, property) });
}

function wrongMode(wrapper: Wrapper, mode: Mode, needed: Mode, enabled: Children): Problem {
  const { node, variant, children } = wrapper;
  const unwanted = leftOut(mode, enabled);
  const idle = children.filter((child) => !child.node.enabled && child.role && mode.allows.includes(child.role));
  const roles = list(
    enabled.map(({ role }) => roleName(role)),
    'and',
  );
  const swap = idle.length > 0 && unwanted.length === enabled.length;
  const otherWay = `${swap ? `enable ${namesOf(idle, 'or')} in place of` : 'disable'} ${namesOf(unwanted)}`;
  const modeNote = propertyNote(node, variant.modeProperty);
  return {
    node,
    property: variant.modeProperty,
    message: `the mode selects ${modeName(mode)}, but the enabled ${enabled.length > 1 ? 'children are' : 'child is'} ${roles}`,
    help: `use ${modeConstant(needed)}, or ${otherWay}`,
    ...blame({
      suspects: [modeNote, ...unwanted.map((child) => statusNote(child.node))],
      triggers: [...enablingNotes(node), ...unwanted.flatMap(roleNotes)],
    }),
  };
}

function wrongOpmode(child: KnownChild, mode: Mode, needed: Mode): Problem {
  const { node, role } = child;
  return {
    node,
    property: 'reg',
    message: `opmode ${mode.value} selects ${modeName(mode)}, but the enabled child is ${roleName(role)}`,
    help: `use opmode ${needed.value} in the first cell of \`reg\` and in the unit address`,
    ...blame({ suspects: [propertyNote(node, 'reg')], witnesses: roleNotes(child), triggers: enablingNotes(node) }),
  };
}

function tooManyChildren(wrapper: Wrapper, enabled: Children): Problem {
  const { node, variant } = wrapper;
  const [first, ...others] = enabled;
  const mode = writtenMode(node, variant);
  const unwanted = mode ? leftOut(mode, enabled) : others;
  const roles = enabled.slice(0, 3).map(({ role }) => role);
  const limit = variant.modes.some(({ allows }) => allows.length > 1)
    ? `no mode runs ${roles.join(' beside ')}`
    : `a ${variant.name} runs one at a time`;
  return {
    node: (unwanted[0] ?? first).node,
    property: 'status',
    message: `${namesOf(enabled)} are enabled together, but ${limit}`,
    help:
      mode && unwanted.length < enabled.length
        ? `disable ${namesOf(unwanted)}, as the mode selects ${modeName(mode)}`
        : `leave one of them enabled${mode ? ', and set the mode for it' : ''}`,
    ...blame({
      suspects: [statusNote(first.node), ...others.map((child) => statusNote(child.node))],
      witnesses: mode ? [propertyNote(node, variant.modeProperty)] : [],
      triggers: [...enablingNotes(node), ...enabled.flatMap(roleNotes)],
    }),
  };
}

/** What makes a child what it is. */
function roleNotes({ node, role }: Child): Note[] {
  const properties = role === 'I2C0' || role === 'I2C1' ? ['compatible', 'reg'] : ['compatible'];
  return properties.map((name) => propertyNote(node, name));
}
