import type { BindingRule } from '../rule.js';
import { matchesIn } from '../utils/yaml/lines.js';
import { FAN, HEAD, wholeSample } from '../utils/yaml/samples.js';

const LICENCE = '(GPL-2.0-only OR BSD-2-Clause)';

export const styleLicence: BindingRule = {
  id: 'style/licence',
  severity: 'off',
  summary: 'A binding that is not under both GPL-2.0-only and BSD-2-Clause',
  why: 'Other projects use the bindings too, so checkpatch asks for this pair in a new one.',
  example: wholeSample(
    `# SPDX-License-Identifier: GPL-2.0-only\n${HEAD}\n\n${FAN}`,
    `# SPDX-License-Identifier: ${LICENCE}\n${HEAD}\n\n${FAN}`,
  ),
  checkBinding({ file, report }) {
    const [line] = matchesIn(file, file.source.text, /^.*/g);
    const named = /SPDX-License-Identifier:(.*)/.exec(line?.found[0] ?? '')?.[1];
    if (!line || (named && /GPL-2\.0(?!\+|-or-later).* OR .*BSD-2-Clause|BSD-2-Clause.* OR .*GPL-2\.0/.test(named)))
      return;
    report(
      line,
      named ? 'the licence is not the usual pair' : 'the first line names no licence',
      `start with \`# SPDX-License-Identifier: ${LICENCE}\``,
    );
  },
};
