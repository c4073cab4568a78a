import fc from 'fast-check';

const pick = fc.constantFrom;
const many = (item, maxLength, separator = ' ') => fc.array(item, { maxLength }).map((items) => items.join(separator));
const some = (item, maxLength, separator) =>
  fc.array(item, { minLength: 1, maxLength }).map((items) => items.join(separator));
const join = (...parts) =>
  fc.tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part))).map((all) => all.join(''));
const maybe = (item) => fc.oneof(fc.constant(''), fc.constant(''), fc.constant(''), item);

const BINARY = ['+', '-', '*', '/', '%', '<<', '>>', '&', '|', '^', '<', '>', '<=', '>=', '==', '!=', '&&', '||'];

function expressions(leaf) {
  return fc.letrec((tie) => ({
    any: fc.oneof(
      { maxDepth: 4 },
      leaf,
      join(pick('- ', '~', '!'), tie('any')),
      join('(', tie('any'), ')'),
      join(tie('any'), ' ', pick(...BINARY), ' ', tie('any')),
      join(tie('any'), ' ? ', tie('any'), ' : ', tie('any')),
    ),
  })).any;
}

const number = pick('0', '1', '2', '7', '010', '63', '64', '255', '0x100', '0xffffffff', '5U', '3ULL', "'a'", "'\\n'");
const wideNumber = fc.oneof(number, pick('0x8000000000000000', '0xffffffffffffffff', '9007199254740993'));

/** Text for the preprocessor alone: macros that call, quote and paste one another, and conditionals. */
export const macroProgram = (() => {
  const word = pick('A', 'B', 'C', 'x', 'y', 'F', 'G', 'V', 'name', '1', '0x2e', '"s\\n"');
  const mark = pick('@', '-', '+', '<', '>', '=', '&', ':', '.', ';', '/* c */');
  const gap = pick('', '', ' ');
  const { text } = fc.letrec((tie) => ({
    text: many(join(tie('item'), gap), 4, ''),
    item: fc.oneof(
      { maxDepth: 3 },
      join(word, pick(' ', '-', '@')),
      mark,
      join('F', gap, '(', tie('text'), ')'),
      join('G(', tie('text'), ',', tie('text'), ')'),
      join('V(', some(tie('text'), 3, ','), ')'),
    ),
  }));
  const operand = pick('x', 'y', 'A', 'F', 'name', '1', '-', '@');
  const pasted = join(operand, gap, '##', gap, operand, ' ');
  const body = (...extra) => many(join(fc.oneof(text, word, pasted, ...extra), gap), 3, '');
  const quoted = pick('#x ', '# y ', '#name-cells ');
  const rest = pick(' __VA_ARGS__ ', ', ##__VA_ARGS__ ', ' #__VA_ARGS__ ', ' __VA_OPT__(, x) ');
  const condition = expressions(fc.oneof(wideNumber, pick('N', 'unset', 'defined A', 'defined(B)')));
  const line = fc.oneof(
    join('#define ', pick('A', 'B', 'C'), ' ', body()),
    join('#define F(x) ', body(quoted)),
    join('#define G(x, y) ', body(quoted)),
    join('#define V(x, ...) ', body(quoted, rest)),
    join('#undef ', pick('A', 'F')),
    join('#if ', condition, '\nfirst\n#elif ', condition, '\nsecond\n#else\nthird\n#endif'),
    join('; ', text, ' ;'),
    join('; ', text, ' ;'),
  );
  const start = join('#define N -3\n#define F(x) ', body(quoted), '\n#define G(x, y) ', body(quoted));
  return join(start, '\n#define V(x, ...) ', body(quoted, rest), '\n', some(line, 8, '\n'), '\n');
})();

/** Source for dtc alone. It has few names, so that overrides, deletions and clashes are common. */
export const treeProgram = (() => {
  const label = pick('a', 'b', 'c');
  const reference = fc.oneof(join('&', label), pick('&{/}', '&{/n}', '&{/n/m@1}', '&{/o}', '&{a/n}'));
  const integer = fc.oneof(wideNumber, join('(', expressions(wideNumber), ')'));
  const part = fc.oneof(
    join('<', many(fc.oneof(integer, reference, reference), 3), '>'),
    join('/bits/ ', pick('8', '16', '64'), ' <', many(integer, 2), '>'),
    join('"', many(pick('a', ' ', '\\0', '\\x4', '\\101', '\\t', '\\"', '\\\\', '\\q', 'é', '//'), 4, ''), '"'),
    join('[', many(pick('00', 'ab', '1F2e'), 3), ']'),
    reference,
  );
  const name = pick('p', 'q', '#r-s', 'p,q');
  const rareLabel = maybe(maybe(join(pick('a', 'd', 'e', 'f'), ': ')));
  const property = fc.oneof(
    { weight: 8, arbitrary: join(rareLabel, name, ' = ', some(join(part, ' ', rareLabel), 2, ', '), ';') },
    { weight: 2, arbitrary: join(name, ';') },
    { weight: 4, arbitrary: join('/delete-property/ ', name, ';') },
    { weight: 1, arbitrary: pick('phandle = <2>;', 'linux,phandle = <1>;', 'phandle = <&a>;', 'name = "n";') },
  );
  const nodeName = pick('n', 'm@1', 'o', 'k');
  const { block } = fc.letrec((tie) => ({
    block: join('{\n', many(property, 2, '\n'), '\n', many(tie('child'), 2, '\n'), '\n};'),
    child: fc.oneof(
      { maxDepth: 3 },
      join('/delete-node/ ', nodeName, ';'),
      join(maybe(pick('/omit-if-no-ref/ ')), rareLabel, nodeName, ' ', tie('block')),
      join(rareLabel, nodeName, ' ', tie('block')),
    ),
  }));
  const statement = fc.oneof(
    { weight: 3, arbitrary: join('/ ', block) },
    { weight: 5, arbitrary: join(rareLabel, reference, ' ', block) },
    { weight: 1, arbitrary: join(pick('/delete-node/ ', '/omit-if-no-ref/ '), pick('&b', '&c', '&{/n/m@1}'), ';') },
  );
  const first = '/ { a: n { p = <1>; b: m@1 { }; n { }; }; c: o { }; };\n';
  return join('/dts-v1/;\n', maybe(pick('/plugin/;\n')), first, some(statement, 3, '\n'), '\n');
})();
