import { LimitExceeded } from '../dts/faults.js';
import type { Log } from '../dts/log.js';
import { textOfBytes } from '../source/bytes.js';
import { LIMITS } from '../source/limits.js';
import type { Span } from '../source/span.js';
import { hex, quotedValue } from '../source/words.js';
import { type BuiltNode, builtChild } from './built.js';
import { isMisnamedFragment } from './dtmerge.js';
import { fragmentAround, isDormant, type LinkedOverlay } from './linked-overlay.js';
import type { Property } from './model.js';
import { assignmentOf, NUMBER_WIDTHS, OVERRIDES, type Override, readOverrides } from './overrides.js';
import { spanOfBytes } from './places.js';
import { readCell } from './values.js';

/** A parameter of a Raspberry Pi overlay, set so that it switches dormant fragments on. */
export interface Setting {
  /** As config.txt has it: `name` or `name=off`. */
  name: string;
  span: Span;
  parameter: string;
  /** Undefined if any value would switch the same fragments, so that nothing tells which is meant. */
  value: boolean | undefined;
  /** Whether each fragment that it changes is on, by the fragment's name. */
  switches: ReadonlyMap<string, boolean>;
}

/** `+` and `-` switch a fragment on and off, `=` makes it follow the parameter's value, and `!` the opposite. */
interface Switch {
  sign: string;
  fragment: BuiltNode;
}

/** Whether each fragment is on. */
type States = Map<BuiltNode, boolean>;

const SWITCHES = /^(?:[-+=!](?:0x[\da-f]+|\d+))*$/i;

/**
 * Checks `__overrides__` as dtmerge reads it, and gives each setting that switches a dormant fragment on. The labels
 * in `missing` have a finding already.
 */
export function readParameters(overlay: LinkedOverlay, missing: ReadonlySet<string>, log: Log): Setting[] {
  const fragments = fragmentsByName(overlay.root);
  const written = [...(builtChild(overlay.root, OVERRIDES)?.properties.values() ?? [])];
  const excess = written[LIMITS.overlayParameters];
  if (excess) throw new LimitExceeded(excess.span, `the overlay has more than ${LIMITS.overlayParameters} parameters`);
  const parameters = written.map((parameter) => ({
    parameter,
    switches: new ParameterReader(parameter, overlay, fragments, missing, log).read(),
  }));
  const wakers = wakersOf(parameters.map(({ switches }) => switches));
  const settings = new Map<string, Setting>();
  for (const { parameter, switches } of parameters) {
    const setsValues = readOverrides(parameter).overrides.some(({ phandle }) => phandle !== 0);
    for (const value of switches.some(({ sign }) => '=!'.includes(sign)) ? [true, false] : [undefined]) {
      const changes = changesOf(statesOf(switches, value), wakers, overlay);
      const key = setsValues ? `${parameter.name} ${value}` : [...changes].map(String).sort().join();
      if (![...changes.values()].includes(true) || settings.has(key)) continue;
      const name = parameter.name + (value === false ? '=off' : '');
      settings.set(key, { name, span: parameter.span, parameter: parameter.name, value, switches: changes });
    }
    if (settings.size > LIMITS.overlaySettings) {
      throw new LimitExceeded(
        parameter.span,
        `the parameters switch fragments on in more than ${LIMITS.overlaySettings} ways`,
      );
    }
  }
  return [...settings.values()];
}

/** A misnamed fragment has a finding of its own, so it also answers to the name that it should have. */
function fragmentsByName({ children }: BuiltNode): Map<string, BuiltNode> {
  return new Map([
    ...children.filter(isMisnamedFragment).map((node) => [`fragment@${node.name.split(/\D/).at(-1)}`, node] as const),
    ...children.map((node) => [node.name, node] as const),
  ]);
}

function statesOf(switches: readonly Switch[], value = true): States {
  return new Map(switches.map(({ sign, fragment }) => [fragment, sign === '+' || sign === (value ? '=' : '!')]));
}

/** For each dormant fragment, all that the first parameter to switch it on does. */
function wakersOf(parameters: readonly Switch[][]): Map<BuiltNode, States> {
  const wakers = new Map<BuiltNode, States>();
  for (const states of parameters.flatMap((switches) => [statesOf(switches, true), statesOf(switches, false)])) {
    for (const [fragment, isOn] of states)
      if (isOn && isDormant(fragment) && !wakers.has(fragment)) wakers.set(fragment, states);
  }
  return wakers;
}

function changesOf(
  states: States,
  wakers: ReadonlyMap<BuiltNode, States>,
  overlay: LinkedOverlay,
): Map<string, boolean> {
  // A fragment that adds to a dormant one does nothing without the parameter that switches that one on.
  for (const [fragment, isOn] of states) {
    const target = isOn ? overlay.ownNode(readCell(fragment, 'target')) : undefined;
    const needed = target && !states.has(fragmentAround(target)) ? wakers.get(fragmentAround(target)) : undefined;
    for (const [other, state] of needed ?? []) if (!states.has(other)) states.set(other, state);
  }
  return new Map(
    [...states].flatMap(([fragment, isOn]) => (isOn === isDormant(fragment) ? [[fragment.name, isOn]] : [])),
  );
}

class ParameterReader {
  constructor(
    private readonly parameter: Property,
    private readonly overlay: LinkedOverlay,
    private readonly fragments: ReadonlyMap<string, BuiltNode>,
    private readonly missing: ReadonlySet<string>,
    private readonly log: Log,
  ) {}

  read(): Switch[] {
    const { overrides, fault } = readOverrides(this.parameter);
    if (fault) {
      const help = 'write each entry as `<&label>, "property"`, or as `<0>, "+1"` to switch a fragment on';
      this.warn(fault.offset, `cannot be read: ${fault.what}`, help);
    }
    for (const override of overrides) if (override.phandle !== 0) this.checkTarget(override);
    return overrides.flatMap((override) => (override.phandle === 0 ? this.switchesIn(override) : []));
  }

  private checkTarget(override: Override): void {
    const { offset, phandle } = override;
    const label = this.overlay.fixupAt(this.parameter, offset)?.label;
    const node = this.overlay.ownNode(phandle);
    if (label !== undefined) {
      if (this.missing.has(label)) return;
      const help = `if \`&${label}\` is in the base, add a fragment that targets it, label its \`__overlay__\`, and use that label`;
      this.warn(offset, `sets a property of \`&${label}\`, which is not a node of this overlay`, help);
    } else if (!node) {
      const help = 'start each entry with `<&label>`, or with `<0>` to switch fragments';
      this.warn(offset, `has an entry that starts with ${hex(phandle)}, which is the phandle of no node`, help);
    } else this.checkOffset(override, node);
  }

  private checkOffset({ offset: start, text }: Override, node: BuiltNode): void {
    const { property, type, offset } = assignmentOf(text);
    const width = NUMBER_WIDTHS.get(type) ?? 1;
    const { length } = node.properties.get(property)?.value ?? '';
    // A 64-bit number may start at any cell, and a string of bytes may have a number anywhere.
    const step = Math.min(width, 4);
    if (offset % step === 0 || length % step !== 0) return;
    const mayBeIndex = offset > 0 && (offset < step || offset * width < length);
    const help = mayBeIndex
      ? `offsets count bytes, so write \`${property}${type}${offset * width}\` for the number at index ${offset}`
      : `offsets count bytes, so give a multiple of ${step}`;
    this.warn(start + 4, `writes at byte ${offset} of \`${property}\`, which is in the middle of a number`, help);
  }

  private switchesIn({ offset, text }: Override): Switch[] {
    if (!SWITCHES.test(text)) {
      const help = 'after `<0>`, write `+`, `-`, `=` or `!` before the number of each fragment, as in "+1-2"';
      this.warn(offset + 4, `has ${quotedValue(textOfBytes(text))}, which is no list of fragments`, help);
      return [];
    }
    return [...text.matchAll(/(\W)(\w+)/g)].flatMap(([, sign = '', digits = '']) => {
      const number = /^0\d/.test(digits) ? Number.parseInt(digits, 8) : Number(digits);
      const fragment = this.fragments.get(`fragment@${number}`) ?? this.fragments.get(`fragment-${number}`);
      if (fragment) return { sign, fragment };
      const help = 'give the decimal number after the `@` of the fragment that is meant';
      this.warn(offset + 4, `switches \`fragment@${number}\`, which does not exist`, help);
      return [];
    });
  }

  private warn(offset: number, what: string, help: string): void {
    const { parameter } = this;
    const message = `the parameter \`${parameter.name}\` ${what}`;
    this.log.warn({ rule: 'overlay/parameter', message, help, span: spanOfBytes(parameter, offset, offset + 1) });
  }
}
