import { addTo } from '../../source/collections.js';
import { hex } from '../../source/words.js';
import { ownUnitAddress, sound } from '../../tree/facts.js';
import type { Node } from '../../tree/model.js';
import type { Rule, RuleContext } from '../rule.js';
import { blame, propertyNote } from '../utils/blame.js';
import { USI } from './utils/examples.js';
import { addressKeyOf, modeRegistersOf } from './utils/mode-register.js';
import { isPastEnd, REGISTER_BYTES, type SwConf, SYSREG, swConfOf } from './utils/sw-conf.js';
import { usisOf } from './utils/usi.js';

function secondUsi(offset: string): string {
  return `/ {
	usi@138b00c0 {
		compatible = "samsung,exynos850-usi";
		reg = <0x138b00c0 0x20>;
		samsung,sysreg = <&sysreg ${offset}>;
		status = "disabled";
	};
};`;
}

export const usiSharedSysreg: Rule = {
  id: 'usi/shared-sysreg',
  severity: 'warning',
  summary: 'Two USIs name one SW_CONF register',
  why:
    'Each USI has a SW_CONF register of its own. When a copied node keeps the offset, one USI never gets its mode, and ' +
    "it overwrites the other's if it probes later. Disabled USIs count, as the next board will enable them.",
  example: { common: USI, wrong: secondUsi('0x1020'), right: secondUsi('0x1030') },
  check(context) {
    const { tree, report } = context;
    checkModeRegisters(context);
    const swConfs = usisOf(tree).flatMap(({ node }) => swConfOf(tree, node) ?? []);
    const claims = new Map<string, SwConf[]>();
    for (const swConf of swConfs) {
      if (swConf.syscon) addTo(claims, `${swConf.phandle} ${swConf.offset}`, swConf);
    }

    const fit = fitOfEach(swConfs.filter((swConf) => swConf.offset % REGISTER_BYTES === 0 && !isPastEnd(swConf)));
    for (const claimants of claims.values()) {
      const [owner, ...others] = claimants.toSorted((a, b) => (fit.get(b.usi) ?? 0) - (fit.get(a.usi) ?? 0));
      if (!owner) continue;
      for (const { usi, syscon, offset } of others) {
        report({
          node: usi,
          property: SYSREG,
          message: `${usi.name} and ${owner.usi.name} both name the SW_CONF register at ${hex(offset)} in ${syscon?.name}`,
          help: 'give each USI the offset of its own SW_CONF register',
          ...blame({ suspects: [propertyNote(usi, SYSREG)], witnesses: [propertyNote(owner.usi, SYSREG)] }),
          offenders: [
            [usi, offset],
            [owner.usi, offset],
          ],
          dependsOn: [...sound(usi, SYSREG), ...sound(owner.usi, SYSREG)],
        });
      }
    }
  },
};

/** In Samsung's kernels, a USI's `reg` is its SW_CONF. */
function checkModeRegisters({ tree, report }: RuleContext): void {
  const owners = new Map<string | undefined, Node>();
  for (const { node } of modeRegistersOf(tree)) {
    const place = addressKeyOf(node);
    const owner = owners.get(place);
    if (place !== undefined && !owner) owners.set(place, node);
    if (!owner) continue;
    report({
      node,
      property: 'reg',
      message: `${node.name} and ${owner.name} have the same SW_CONF register as their \`reg\``,
      help: 'give each USI the address of its own SW_CONF register',
      ...blame({ suspects: [propertyNote(node, 'reg'), propertyNote(owner, 'reg')] }),
      offenders: [[node], [owner]],
      breaks: [...ownUnitAddress(node), ...ownUnitAddress(owner), ...sound(node, 'reg')],
    });
  }
}

/**
 * How well each USI's offset fits between those of the USIs before and after it. A syscon's SW_CONF registers come
 * in the order of their USIs and evenly spaced, so the claimant that fits best is the register's owner.
 */
function fitOfEach(swConfs: readonly SwConf[]): Map<Node, number> {
  const steps = swConfs.map(({ phandle, offset }, index) => {
    const before = swConfs[index - 1];
    return before?.phandle === phandle ? offset - before.offset : 0;
  });
  const spacing = steps.reduce((least, step) => (step > 0 && step < least ? step : least), Infinity);
  const score = (step = 0): number => (step === 0 ? 0 : step === spacing ? 2 : -1);
  return new Map(swConfs.map(({ usi }, index) => [usi, score(steps[index]) + score(steps[index + 1])]));
}
