import type { RuleInfo } from '../rule.js';

export const unknownSuppressedRule: RuleInfo = {
  id: 'suppression/unknown-rule',
  severity: 'warning',
  summary: 'A `dtcheck-disable-next` comment that does not name one rule that can be silenced',
  why:
    'Such a comment does nothing, though it reads as if a finding had been dealt with. It takes the id of exactly ' +
    'one rule, and then a reason after `--`. Errors that leave a board unchecked cannot be silenced.',
  example: {
    wrong: `/ {
	// dtcheck-disable-next flexcom/no-chld
	model = "Example board";
};`,
    right: `/ {
	model = "Example board";
};`,
  },
};
