import { posix } from 'node:path';
import { fallbackHeadersDefining } from '../../dts/fallback-headers.js';
import { includeEdit } from '../../dts/include-edit.js';
import type { Headers } from '../../files/headers.js';
import type { Preprocessing } from '../../files/workspace.js';
import type { Finding } from '../../source/finding.js';
import { fixOf } from '../../source/fix.js';
import { firstFew, MOST_LISTED } from '../../source/words.js';

/** Names the headers that define the macro which a finding misses. `read` are the files of the board. */
export function withHeader(
  finding: Finding,
  headers: Headers,
  { includePaths, fallbackHeaders }: Preprocessing,
  read: readonly string[],
): Finding {
  const { missingMacro: macro, span, fixes = [] } = finding;
  if (macro === undefined) return finding;
  const found = headers.defining(macro, includePaths);
  const all = found.length === 0 && fallbackHeaders ? fallbackHeadersDefining(macro) : found;
  const paths = read.map((path) => path.replaceAll('\\', '/'));
  const isRead = (header: string): boolean => paths.some((path) => path.endsWith(`/${header}`));
  const late = all.find(isRead);
  if (late) return { ...finding, help: `<${late}> defines it: \`#include\` that before this line`, fixes: [] };

  // A board that has its SoC's clock header has no use for that of another SoC.
  const isRival = (header: string): boolean =>
    /[\d,]/.test(posix.basename(header)) && paths.some((path) => path.includes(`/${posix.dirname(header)}/`));
  const apt = all.filter((header) => !isRival(header));
  if (apt.length === 0) return finding;
  const respellings = fixes.map((fix) => ({ ...fix, certain: false }));
  const certain = all.length === 1 && finding.rule === 'syntax/parse' && !fixes.some((fix) => fix.certain);
  const includes = (apt.length > MOST_LISTED ? [] : apt).flatMap((header) =>
    fixOf(`add \`#include <${header}>\``, certain, [includeEdit(span, header)]),
  );
  const names = firstFew(
    apt.map((header) => `<${header}>`),
    'or',
  );
  const help =
    apt.length === 1
      ? `add \`#include ${names}\`, which defines it`
      : `\`#include\` the one for this hardware among the headers that define it: ${names}`;
  return {
    ...finding,
    help: respellings[0] ? `${help}; or ${respellings[0].title}` : help,
    fixes: [...includes, ...respellings],
  };
}
