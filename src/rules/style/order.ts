import type { Entry } from '../../binding/entry.js';
import type { BindingRule } from '../rule.js';
import { bindingWith, sample } from '../utils/yaml/samples.js';
import { isNodeSchema } from '../utils/yaml/schemas.js';

/** `allOf` may also stand before the properties, if it only includes other schemas. */
const TOP_ORDER = [
  ['$id'],
  ['$schema'],
  ['title'],
  ['maintainers', 'description'],
  ['select'],
  ['properties'],
  ['patternProperties'],
  ['required'],
  ['additionalProperties', 'unevaluatedProperties'],
  ['examples'],
];

export const styleOrder: BindingRule = {
  id: 'style/order',
  severity: 'off',
  summary: 'Keys, properties or `required` names that are not in the usual order',
  why:
    "The top follows the kernel's example-schema.yaml. `compatible` and `reg` come first and a vendor's properties " +
    'last, and `required` has the order of `properties`.',
  example: sample(
    bindingWith('reg:\n  maxItems: 1', 'required:\n  - reg\n  - compatible\n\nadditionalProperties: false'),
    bindingWith('reg:\n  maxItems: 1', 'required:\n  - compatible\n  - reg\n\nadditionalProperties: false'),
  ),
  checkBinding({ file: { top }, report }) {
    const check = (entries: readonly Entry[] = [], rankOf: (name: string) => number): void => {
      const ranked = entries
        .map((entry) => ({ entry, name: entry.parent?.kind === 'list' ? (entry.text ?? '') : entry.name }))
        .map((it) => ({ ...it, rank: rankOf(it.name) }))
        .filter(({ rank }) => rank >= 0);
      const late = ranked.findIndex(({ rank }, index) => rank < (ranked[index - 1]?.rank ?? 0));
      const [early, next] = [ranked[late - 1], ranked[late]];
      if (early && next)
        report(early.entry, `\`${early.name}\` comes before \`${next.name}\``, `move it after \`${next.name}\``, {
          notes: [{ message: `\`${next.name}\` is`, span: next.entry.span }],
        });
    };
    const properties = top.get('properties')?.entries ?? [];
    check(top.entries, (name) => TOP_ORDER.findIndex((keys) => keys.includes(name)));
    check(properties, (name) =>
      name === '$nodename' || properties.find((it) => it.name === name && isNodeSchema(it)) ? -1 : rankOfProperty(name),
    );
    check(top.get('required')?.items, (name) => properties.findIndex((it) => it.name === name));
  },
};

function rankOfProperty(name: string): number {
  if (/^ports?$/.test(name)) return -1;
  return name === 'compatible' ? 0 : name === 'reg' ? 1 : name.includes(',') ? 3 : 2;
}
