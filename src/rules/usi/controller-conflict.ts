import { addTo } from '../../source/collections.js';
import { hex } from '../../source/words.js';
import { ownUnitAddress, soleController, sound } from '../../tree/facts.js';
import type { Problem, Rule } from '../rule.js';
import { blame, propertyNote, statusNote } from '../utils/blame.js';
import { childNames } from '../utils/wrapper/children.js';
import { addressKeyOf } from './utils/mode-register.js';
import { ownSwConfOf, type SwConf, selfSelectingOf, USI_OFFSET, USI_PHANDLE } from './utils/sw-conf.js';

const CONTROLLERS = `/ {
	#address-cells = <1>;
	#size-cells = <1>;

	sysreg: syscon@10821000 {
		compatible = "samsung,exynos-sysreg", "syscon";
		reg = <0x10821000 0x1000>;
	};

	hsi2c@10900000 {
		compatible = "samsung,exynos5-hsi2c";
		reg = <0x10900000 0x1000>;
		samsung,usi-phandle = <&sysreg>;
		samsung,usi-offset = <0x0>;
	};

	uart: uart@10910000 {
		compatible = "samsung,exynos-uart";
		reg = <0x10910000 0x100>;
		samsung,usi-phandle = <&sysreg>;
	};
};`;

export const usiControllerConflict: Rule = {
  id: 'usi/controller-conflict',
  severity: 'error',
  summary: 'Two enabled controllers write their modes to one SW_CONF register',
  why:
    "In Google's kernels, and Samsung's later ones, a USI has no node. Each controller names the SW_CONF register in " +
    '`samsung,usi-phandle` and `samsung,usi-offset`, and writes its own mode there when it probes. Of two that name one ' +
    'register, only the one that probes last works.',
  example: {
    common: CONTROLLERS,
    wrong: '&uart {\n\tsamsung,usi-offset = <0x0>;\n};',
    right: '&uart {\n\tsamsung,usi-offset = <0x4>;\n};',
  },
  check({ tree, report }) {
    const claims = new Map<string, SwConf[]>();
    for (const node of selfSelectingOf(tree)) {
      // A board may yet disable what a partial tree leaves open.
      const isOn = node.enabled && (!node.open || node.properties.has('status'));
      const swConf = isOn ? ownSwConfOf(tree, node) : undefined;
      if (swConf?.syscon) addTo(claims, `${swConf.phandle} ${swConf.offset}`, swConf);
    }
    for (const [first, ...others] of claims.values()) if (first && others.length > 0) report(describe(first, others));
  },
};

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
