/**
 * Shortens Ajv's code without changing what it does. Most parts run only a few times, so the time that V8 takes to
 * read their code is most of their cost. No replacement adds or removes a quote, so strings stay strings.
 */
export function compact(code: string): string {
  const shorter = code
    .replace(
      /if\(vErrors === null\)\{vErrors = \[(err\d+)\];\}else \{vErrors\.push\(\1\);\}/g,
      '(vErrors??=[]).push($1);',
    )
    .replace(/const (err\d+) = \{\};\(vErrors\?\?=\[\]\)\.push\(\1\);/g, '(vErrors??=[]).push(0);');
  const copyOfSchema = /const schema0 = \{(?:"(?:[^"\\]|\\.)*"|[^";])*;/;
  return shorter.split('schema0', 3).length > 2 ? shorter : shorter.replace(copyOfSchema, '');
}
