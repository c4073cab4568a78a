import type { Log } from '../dts/log.js';
import type { Finding } from '../source/finding.js';
import type { BuiltNode } from './built.js';
import type { Fixup } from './fixups.js';
import { fragmentAround, isDormant } from './linked-overlay.js';
import { DORMANT_BODY, isFragment, OVERLAY_BODY } from './overlay-fragments.js';
import type { Setting } from './parameters.js';
import { spanOfBytes } from './places.js';

const RULE = 'overlay/ignored';

/** Reports the nodes of an overlay that never reach the base. */
export class LeftOut {
  private readonly reported = new Map<BuiltNode, Finding>();

  constructor(private readonly log: Log) {}

  report(root: BuiltNode, settings: readonly Setting[], isMisnamed: (node: BuiltNode) => boolean): void {
    const switched = new Set(settings.flatMap(({ switches }) => [...switches.keys()]));
    for (const node of root.children) {
      const words = isMisnamed(node) ? misnamed(node) : isFragment(node) ? ifAlwaysOff(node, switched) : ifStray(node);
      if (words) this.warn(node, { rule: RULE, ...words, span: node.span });
    }
  }

  /** For a reference to a node that was not applied. libfdt takes it, and leaves a phandle that no node has. */
  noteReference(target: BuiltNode, { property, offset }: Fixup): void {
    const span = spanOfBytes(property, offset, offset + 4);
    const known = this.reported.get(fragmentAround(target)) ?? this.reported.get(target);
    if (known) known.notes ??= [{ message: `\`${property.name}\` is left with the phandle of no node`, span }];
    if (known || isInBody(target)) return;
    const message = `\`${property.name}\` refers to \`${target.name}\`, which applying the overlay leaves out`;
    this.warn(target, { rule: RULE, message, help: 'put the label on a node inside an `__overlay__`', span });
  }

  private warn(node: BuiltNode, finding: Finding): void {
    this.reported.set(node, finding);
    this.log.warn(finding);
  }
}

type Words = Pick<Finding, 'message' | 'help'> | undefined;

function misnamed({ name }: BuiltNode): Words {
  return {
    message: `a Raspberry Pi applies only fragments named \`fragment@N\` or \`fragment-N\`, so \`${name}\` is left out, and it is not checked`,
    help: 'name it `fragment@N`, with a number that no other fragment has',
  };
}

function ifAlwaysOff(fragment: BuiltNode, switched: ReadonlySet<string>): Words {
  if (!isDormant(fragment) || switched.has(fragment.name)) return undefined;
  return {
    message: `no parameter switches \`${fragment.name}\` on, so it is never applied, and it is not checked`,
    help: 'switch it on from a parameter in `__overrides__`, or remove it',
  };
}

/** Tables such as `__fixups__`, and the `metadata` that describes an overlay of Radxa's, are meant to be passed over. */
function ifStray({ name }: BuiltNode): Words {
  if (name.startsWith('__') || name === 'metadata') return undefined;
  return {
    message: `\`${name}\` is in no fragment, so applying the overlay leaves it out, and it is not checked`,
    help: name.startsWith('fragment')
      ? 'put its content in an `__overlay__` node'
      : 'write `&{/} { ... };` in place of `/ { ... };`',
  };
}

function isInBody({ path }: BuiltNode): boolean {
  return [OVERLAY_BODY, DORMANT_BODY].includes(path.split('/')[2] ?? '');
}
