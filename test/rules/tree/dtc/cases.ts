import { describe, expect, test } from 'vitest';
import { check, DTC_RULES } from '../../../helpers.js';

export const DEFAULT_RULES = DTC_RULES.filter((rule) => rule.severity !== 'off');

/** A root with cell counts around `body`. */
export const root = (body) => `/ { #address-cells = <1>; #size-cells = <1>; ${body} };`;

/**
 * Runs a rule among all that are on by default, so that each case also shows that no other rule repeats it.
 * An invalid case is the source, then the node, the underlined text and the message of its only finding.
 * `fragments` are `.dtsi` files that must give nothing.
 */
export function ruleCases(id, { valid, invalid, fragments = {} }) {
  const rules = DTC_RULES.filter((rule) => rule.severity !== 'off' || rule.id === id);
  describe(id, () => {
    test.each(Object.entries(valid))('accepts %s', (_, source) => {
      expect(check(source, rules)).toEqual([]);
    });
    test.each(Object.entries(invalid))('reports %s', (_, [source, node, text, message, help]) => {
      expect(check(source, rules)).toMatchObject([{ rule: id, node, text, message, help: help ?? expect.any(String) }]);
    });
    test.each(Object.entries(fragments))('does not judge a fragment with %s', (_, source) => {
      expect(check(source, rules, {}, { name: 'part.dtsi' })).toEqual([]);
    });
  });
}
