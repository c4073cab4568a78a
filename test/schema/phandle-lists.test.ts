import { describe, expect, test } from 'vitest';
import { deviceBinding, openFiles, TYPES } from './bindings.js';

/** `one` takes one cell and `two` takes two, so that rows of equal width cannot fit a list of both. */
function board(line, count = '#interrupt-cells') {
  const providers = `one: one { ${count} = <1>; }; two: two { ${count} = <2>; };`;
  return `/ { ${providers}\ndev { compatible = "acme,dev";\n${line}\n}; };`;
}

const listOf = (name) =>
  openFiles(deviceBinding(`'${name}': { $ref: '${TYPES}/phandle-array', minItems: 1, maxItems: 2 }`));

describe('the entries of a list are counted', () => {
  test.each([
    ['assigned-clocks', '#clock-cells'],
    ['assigned-clock-parents', '#clock-cells'],
    ['cooling-device', '#cooling-cells'],
    ['interrupts-extended', '#interrupt-cells'],
    ['mboxes', '#mbox-cells'],
    ['msi-parent', '#msi-cells'],
    ['sound-dai', '#sound-dai-cells'],
    ['resets', '#reset-cells'],
    ['enable-gpio', '#gpio-cells'],
  ])('in `%s` by the `%s` of each provider', (name, count) => {
    const { check } = listOf(name);
    const three = `${name} = <&one 70 &two 80 90 &one 71>;`;
    expect(check(board(`${name} = <&one 70 &two 80 90>;`, count))).toEqual([]);
    expect(check(board(three, count))).toMatchObject([
      {
        rule: 'schema/length',
        at: '3:1',
        text: three,
        message: `\`${name}\` has 3 entries, the binding allows at most 2`,
      },
    ]);
  });

  test.each([
    ['gpio-ranges', 'as a phandle and three cells', '&one 0 70 8', '&two 8 80 4'],
    ['memory-region', 'as bare phandles', '&one', '&two'],
    ['msi-ranges', 'as an interrupt and a length', '&one 70 32', '&two 80 90 32'],
  ])('in `%s` %s', (name, _, first, second) => {
    const { check } = listOf(name);
    const three = `${name} = <${first} ${second} ${first}>;`;
    expect(check(board(`${name} = <${first} ${second}>;`))).toEqual([]);
    expect(check(board(three))).toMatchObject([
      {
        rule: 'schema/length',
        at: '3:1',
        text: three,
        message: `\`${name}\` has 3 entries, the binding allows at most 2`,
      },
    ]);
  });
});
