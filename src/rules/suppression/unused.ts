import type { RuleInfo } from '../rule.js';

export const unusedSuppression: RuleInfo = {
  id: 'suppression/unused',
  severity: 'warning',
  summary: 'A `dtcheck-disable-next` comment that silences nothing',
  why:
    'The finding was fixed, or the comment is above the wrong line. Left in place, it would hide the next ' +
    'real fault there. It is not reported where its rule did not run, nor while another board needs it.',
  example: {
    wrong: `/ {
	// dtcheck-disable-next flexcom/no-child -- the add-on board enables it
	model = "Example board";
};`,
    right: `/ {
	model = "Example board";
};`,
  },
};
