// Faults to plant in a real board, each as source text to append to it.
import { byProperty } from '../../../src/tree/lookup.js';
import { cellsOf } from '../../../src/tree/values.js';

const LISTS = /^(clocks|dmas|resets|phys|pwms|iommus|mboxes|power-domains|interrupts-extended|(.*-)?gpios)$/;
const CELLS = /^(reg|ranges|dma-ranges|bus-range|interrupts|interrupt-map|interrupt-map-mask)$/;
const COUNTS = /^#(address|size|clock|gpio|interrupt|dma|reset|phy|pwm|power-domain)-cells$/;
const STRINGS = /^(compatible|status|model|label|device_type|bootargs|stdout-path|clock-names)$/;
const LINKS = /^(interrupt-parent|remote-endpoint)$/;
const NEEDED = /^(reg|ranges|interrupt-controller|interrupt-map)$/;
const CHILDREN = ['part', 'part@5', 'part@0x5', 'part@05', 'endpoint', 'chosen', 'status'];
const CHILD_BODIES = ['', 'reg = <5>;', 'reg = <0xa0>;', 'reg = <0x10800 0 0 0 0>;', 'spi-max-frequency = <1>;'];

const block = (node, text) => `&{${node.path}} { ${text} };`;

/** `pick` returns a random item of an array. Each function gives undefined if the board has nothing to break. */
export function faultsOf(tree, pick) {
  const use = (...patterns) => {
    const name = pick([...byProperty(tree).keys()].filter((it) => patterns.some((pattern) => pattern.test(it))));
    return name && pick(byProperty(tree).get(name));
  };
  const wordsOf = (property) => {
    const references = new Set(property.pieces.filter((it) => it.kind === 'phandle').map((it) => it.offset / 4));
    return (cellsOf(property) ?? []).map((cell, at) =>
      references.has(at) ? `&{${tree.byPhandle.get(cell).path}}` : `${cell}`,
    );
  };
  const rewrite = (patterns, text) => () => {
    const found = use(...patterns);
    return found && block(found.node, text(found.property.name, wordsOf(found.property)));
  };
  const edit = (patterns, removed, added) =>
    rewrite(patterns, (name, words) => {
      const at = pick([...words.keys()]) ?? 0;
      return `${name} = <${words.toSpliced(at, removed, ...added(words[at])).join(' ')}>;`;
    });
  const anyNode = () => `&{${pick([...tree.byPhandle.values(), tree.root]).path}}`;
  const addChild = (names) => () => {
    const parent = pick(tree.nodes.filter((node) => names.test(node.name)));
    return parent && block(parent, `${pick(CHILDREN)} { ${pick(CHILD_BODIES)} };`);
  };

  return {
    'cell dropped': edit([LISTS, CELLS], 1, () => []),
    'cell added': edit([LISTS, CELLS], 0, () => [pick([0, 1, 7, 4000])]),
    'address changed': edit([/^(reg|bus-range)$/], 1, (word) => [`(${word} ^ ${pick([1, 0x80, 0x10000])})`]),
    'count changed': edit([COUNTS], 1, (word) => [word === '0' ? 1 : Number(word) + pick([-1, 1])]),
    'reference changed': rewrite(
      [LISTS, LINKS],
      (name, words) => `${name} = <${anyNode()} ${words.slice(1).join(' ')}>;`,
    ),
    'property deleted': rewrite([COUNTS, LINKS, NEEDED], (name) => `/delete-property/ ${name};`),
    'cells for a string': rewrite([STRINGS], (name) => `${name} = ${pick(['<1>', '"a", "b"'])};`),
    'string for cells': rewrite([LISTS, CELLS, COUNTS], (name) => `${name} = "1";`),
    'child added to a bus': addChild(/^(i2c|spi|pcie?|port|soc)(@|$)/),
    'child added anywhere': addChild(/^/),
  };
}
