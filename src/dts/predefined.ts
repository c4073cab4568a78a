import { memoize } from '../source/collections.js';
import { fileOfDefines } from './fallback-headers.js';
import type { ScannedFile } from './scan.js';

/** What `cpp -undef -D__DTS__ -x assembler-with-cpp` starts with. `expand.ts` computes those that stand for themselves. */
const PREDEFINED = [
  '__DTS__ 1',
  '__ASSEMBLER__ 1',
  '__STDC__ 1',
  '__STDC_HOSTED__ 1',
  '__FILE__ __FILE__',
  '__FILE_NAME__ __FILE_NAME__',
  '__BASE_FILE__ __BASE_FILE__',
  '__LINE__ __LINE__',
  '__INCLUDE_LEVEL__ __INCLUDE_LEVEL__',
  '__COUNTER__ __COUNTER__',
  '__has_include __has_include',
  '__has_include_next __has_include_next',
  '_Pragma(text)',
  // cpp's spelling of an unknown time, since the same input must give the same tree.
  '__DATE__ "??? ?? ????"',
  '__TIME__ "??:??:??"',
  '__TIMESTAMP__ "??? ??? ?? ??:??:?? ????"',
];

/** The built-in macros and those of `-D NAME[=value]`, as a file to be read before the board. */
export function predefinedFile(defines: readonly string[]): ScannedFile {
  return fileFor(JSON.stringify(defines));
}

const fileFor = memoize((json) => {
  const defines: string[] = JSON.parse(json);
  const given = defines.map((define) => {
    const [firstLine = ''] = define.split(/[\r\n]/);
    return firstLine.includes('=') ? firstLine.replace('=', ' ') : `${firstLine} 1`;
  });
  return fileOfDefines('<command line>', [...given, ...PREDEFINED.filter((line) => !isGiven(line, given))]);
}, 10);

function isGiven(line: string, given: readonly string[]): boolean {
  const name = `${line.split(' ')[0]} `;
  return given.some((define) => define.startsWith(name));
}
