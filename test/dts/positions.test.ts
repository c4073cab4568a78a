import { describe, expect, it } from 'vitest';
import { compareSpans } from '../../src/source/span.js';
import { spanOfCells, spanOfMissing, spanOfString } from '../../src/tree/places.js';
import { bytesOfTree, load, place, treeOf } from '../helpers.js';

const property = (source, files) => treeOf(source, files).root.properties.get('p');

describe('places', () => {
  it('of a property, its cells and its strings', () => {
    const p = property('/ {\n\tp = <1 (2 + 3)>,\n\t    <&{/}>;\n};');
    expect(place(p.span)).toMatchObject({ file: 'board.dts', at: '2:2' });
    expect(place(spanOfCells(p, 1))).toMatchObject({ at: '2:9', text: '(2 + 3)' });
    expect(place(spanOfCells(p, 2))).toMatchObject({ at: '3:7', text: '&{/}' });
    expect(place(spanOfString(property('/ { p = "é", &{/}, "b"; };'), 2))).toMatchObject({ at: '1:20', text: '"b"' });
  });

  it('of a value from a macro is where the macro is used', () => {
    const p = property('#include "m.h"\n/ { p = <ONE PAIR(2, 3) 4>; };', {
      'm.h': '#define ONE 1\n#define PAIR(a, b) a b',
    });
    const texts = [0, 1, 2, 3].map((cell) => place(spanOfCells(p, cell)).text);
    expect(texts).toEqual(['ONE', 'PAIR(2, 3)', 'PAIR(2, 3)', '4']);
    expect(place(p.span)).toMatchObject({ file: 'board.dts', text: 'p = <ONE PAIR(2, 3) 4>;' });
  });

  it('in UTF-16 code units', () => {
    expect(place(property('/ { /* é 温 😀 */ p; };').span)).toMatchObject({ at: '1:18', text: 'p;' });
  });

  it('after continued lines', () => {
    expect(place(property('#define A \\\n 1\n/ { \\\n  p = <A>; };').span)).toMatchObject({ at: '4:3' });
  });

  it.each(['#include', '/include/'])('in a file read by %s, and after it', (directive) => {
    const { root } = treeOf(`${directive} "soc.dtsi"\n/ { q; };`, { 'soc.dtsi': '\n\n/ { p; q; };' });
    const [p, q] = [root.properties.get('p').span, root.properties.get('q').span];
    expect([place(p), place(q)]).toMatchObject([
      { file: 'soc.dtsi', at: '3:5' },
      { file: 'board.dts', at: '2:5' },
    ]);
    expect(compareSpans(p, q)).toBeLessThan(0);
  });

  it.each(['# 40 "soc/a.dtsi" 1', '#line 40 "soc/a.dtsi"'])('after %s', (marker) => {
    expect(place(property(`${marker}\n/ {\n p; };`).span)).toMatchObject({
      file: 'soc/a.dtsi',
      at: '41:2',
      text: 'p;',
    });
  });

  it.each([
    ['&n { /delete-property/ p; };\n&n { status = "okay"; };', '/delete-property/ p;'],
    ['/delete-node/ &n;\n/ { node { }; };', 'node'],
  ])('of a property that is gone after %j', (edit, text) => {
    const [node] = treeOf(`/ { n: node { p; }; };\n${edit}`).root.children;
    expect(place(spanOfMissing(node, 'p'))).toMatchObject({ text });
  });
});

describe('however a file is saved', () => {
  const source = '/dts-v1/;\n#define A \\\n 1\n/ { /* café */ p = <A>, "x"; }; // end';
  const utf16 = (text) => Buffer.from(text, 'utf16le');

  it.each([
    ['with a byte-order mark', `\ufeff${source}\n`],
    ['with CRLF', source.replaceAll('\n', '\r\n')],
    ['with CR', source.replaceAll('\n', '\r')],
    ['in Latin-1', Buffer.from(source, 'latin1')],
    ['in UTF-16LE', utf16(`\ufeff${source}`)],
    ['in UTF-16BE', utf16(`\ufeff${source}`).swap16()],
    ['in UTF-16LE with no mark', utf16(source)],
  ])('%s', (_, content) => {
    const tree = treeOf(content, {}, { raw: true });
    expect(bytesOfTree(tree)).toEqual({ '/': { p: '000000017800' } });
    expect(place(tree.root.properties.get('p').span)).toMatchObject({ at: '4:16', text: 'p = <A>, "x";' });
  });
});

describe('suppression comments', () => {
  it.each([
    ['/ {\n// dtcheck-disable-next a/b\np = <1>;\nq; };', 'a/b', 'p = <1>;'],
    ['/ { /* dtcheck-disable-next a/b -- why */ l: n { p; }; };', 'a/b', 'l: n { p; };'],
    ['/*\n * dtcheck-disable-next a/b\n */\n#define A\n/ { };', 'a/b', '/ { };'],
    ['/ { p;\n// dtcheck-disable-next\n};\n/ { };', '', undefined],
  ])('%j', (source, rule, target) => {
    const found = load(source).suppressions.map((it) => ({
      rule: it.rule,
      target: it.target && place(it.target).text,
    }));
    expect(found).toEqual([{ rule, target }]);
  });

  it('are not taken from skipped text, strings or prose', () => {
    const source =
      '#if 0\n// dtcheck-disable-next a\n#endif\n// see dtcheck-disable-next\n/ { p = "// dtcheck-disable-next a"; };';
    expect(load(source).suppressions).toEqual([]);
  });
});
