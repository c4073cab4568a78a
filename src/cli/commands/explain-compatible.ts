import { ALL_RULES } from '../../rules/index.js';
import { lookUpCompatible } from '../../run/look-up.js';
import { projectOnDisk } from '../../run/prepare.js';
import { ruleMeantBy } from '../../settings/severities.js';
import { documentedAsJson, documentedAsText } from '../../show/compatible.js';
import { formatAnswerAsJson } from '../../show/table-json.js';
import { UsageError } from '../../source/usage-error.js';
import type { Flags } from '../flags.js';
import type { Host } from '../host.js';
import { optionsOfFlags } from '../options-of-flags.js';
import { screenOf } from '../screen.js';

/** For a word that is no rule. Of a value that is pasted with its quotes, the first string counts. */
export async function explainCompatible(word: string, flags: Flags, host: Host): Promise<string> {
  host.onWorkload?.('small');
  const project = await projectOnDisk([], await optionsOfFlags([], flags, host));
  const found = lookUpCompatible(word.trim().replace(/^"([^"]*)".*/, '$1'), project);
  project.bindings.close();
  const { display } = project.workspace;
  if (!('problem' in found)) {
    return flags.format === 'json'
      ? formatAnswerAsJson(documentedAsJson(found, display))
      : `${documentedAsText(found, { display, ...screenOf(host) }).join('\n\n')}\n`;
  }
  const mayBeRule = !word.includes(',');
  const meant = (mayBeRule ? ruleMeantBy(word, ALL_RULES) : undefined) ?? found.meant;
  const problem = mayBeRule
    ? `\`${word}\` is no rule (\`dtcheck rules\` lists them), and ${found.problem}`
    : found.problem;
  throw new UsageError(meant ? `${problem}; did you mean \`${meant}\`?` : problem);
}
