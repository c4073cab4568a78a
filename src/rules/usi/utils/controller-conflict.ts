import { addTo } from '../../../source/collections.js';
import { hex } from '../../../source/words.js';
import { ownUnitAddress, soleController, sound } from '../../../tree/facts.js';
import type { Problem, RuleContext } from '../../rule.js';
import { blame, propertyNote, statusNote } from '../../utils/blame.js';
import { childNames } from '../../utils/wrapper/children.js';
import { addressKeyOf } from './mode-register.js';
import { ownSwConfOf, type SwConf, selfSelectingOf, USI_OFFSET, USI_PHANDLE } from './sw-conf.js';

/** Each of these controllers writes its own mode when it probes, so of two that name one register only the last works. */
export function checkSelfSelecting({ tree, report }: RuleContext): void {
  const claims = new Map<string, SwConf[]>();
  for (const node of selfSelectingOf(tree)) {
    // A board may yet disable what a partial tree leaves open.
    const isOn = node.enabled && (!node.open || node.properties.has('status'));
    const swConf = isOn ? ownSwConfOf(tree, node) : undefined;
    if (swConf?.syscon) addTo(claims, `${swConf.phandle} ${swConf.offset}`, swConf);
  }
  for (const [first, ...others] of claims.values()) if (first && others.length > 0) report(describe(first, others));
}

/** Controllers at one address belong to one USI, so a `status` is wrong. Else an offset is. */
function describe(first: SwConf, others: readonly SwConf[]): Problem {
  const nodes = [first, ...others].map(({ usi }) => usi);
  const isOneUsi = new Set(nodes.map(addressKeyOf)).size === 1;
  const [offsets, statuses] = [nodes.map((node) => propertyNote(node, USI_OFFSET)), nodes.map(statusNote)];
  const [suspect = statusNote(first.usi), ...suspects] = isOneUsi ? statuses : offsets;
  return {
    node: nodes.at(-1) ?? first.usi,
    property: isOneUsi ? 'status' : USI_OFFSET,
    message: `${childNames(nodes.map((node) => ({ node })))} are enabled, and write their modes to one SW_CONF register, at ${hex(first.offset)} in ${first.syscon?.name}`,
    help: isOneUsi
      ? 'a USI runs one controller, so disable all but one'
      : "their addresses differ, so give each the offset of its own USI's SW_CONF register",
    ...blame({ suspects: [suspect, ...suspects], triggers: isOneUsi ? [] : statuses }),
    offenders: nodes.map((node) => [node, first.offset]),
    breaks: isOneUsi ? [...nodes.flatMap(ownUnitAddress), ...nodes.flatMap(soleController)] : [],
    dependsOn: nodes.flatMap((node) => sound(node, USI_PHANDLE, USI_OFFSET)),
  };
}
