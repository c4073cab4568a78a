const HEAD = '"use strict";module.exports = validate0;module.exports.default = validate0;';
const SIGNATURE = 'function validate0(data, {instancePath=""';
const ADD_ERROR = /if\(vErrors === null\)\{vErrors = \[(err\d+)\];\}else \{vErrors\.push\(\1\);\}/g;
const ADD_BLANK_ERROR = /const (err\d+) = \{\};\(vErrors\?\?=\[\]\)\.push\(\1\);/g;
const COPY_OF_SCHEMA = /const schema0 = \{(?:"(?:[^"\\]|\\.)*"|[^";])*;/;

/**
 * Makes Ajv's code quicker to load without changing what it does. Most parts run only a few times, so the time that
 * V8 takes to read their code is most of their cost. Text from a binding is always in quotes, and stays there.
 */
export function compact(code: string): string {
  const shorter = code
    .replace(ADD_ERROR, '(vErrors??=[]).push($1);')
    .replace(ADD_BLANK_ERROR, '(vErrors??=[]).push(0);');
  const usesSchema = shorter.split('schema0', 3).length > 2;
  return compiledAtOnce(usesSchema ? shorter : shorter.replace(COPY_OF_SCHEMA, ''));
}

/** V8 reads a function twice, first only for its end, unless it is in parentheses. */
function compiledAtOnce(code: string): string {
  const start = code.indexOf(SIGNATURE);
  if (!code.startsWith(HEAD) || start < 0) return code;
  return `"use strict";${code.slice(HEAD.length, start)}module.exports = (${code.slice(start)});`;
}
