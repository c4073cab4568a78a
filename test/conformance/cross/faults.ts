// Faults to plant in any board. Each takes a tree and a function that picks from a list, and gives one line of source
// to put after the board, or nothing if the board has no place for that fault.
import { ascending } from '../../../src/source/collections.js';
import { addressCells, regionsOf, sizeCells, windowsOf } from '../../../src/tree/addresses.js';
import { nodeAt } from '../../../src/tree/lookup.js';
import { interruptRouteOf, readPhandleList } from '../../../src/tree/phandles.js';
import { cpuAddress } from '../../../src/tree/translate.js';
import { baseName, cellsOf, readString, stringsOf } from '../../../src/tree/values.js';

const at = (node, text) => node && `&{${node.path}} { ${text} };`;
const disable = (node) => at(node, 'status = "disabled";');
const devices = (tree) => tree.nodes.filter((node) => node.parent && node.enabled && node.properties.has('compatible'));
const newDevice = (tree, text) => at(tree.root, `planted { compatible = "acme,planted"; ${text} };`);

function cellsFor(value, count) {
  return Array.from({ length: count }, (_, index) =>
    BigInt.asUintN(32, value >> BigInt(32 * (count - 1 - index))),
  ).join(' ');
}

const reg = (bus, address, size) =>
  `reg = <${cellsFor(address, addressCells(bus))} ${cellsFor(size, sizeCells(bus))}>;`;

function entries(tree, pattern, cellsName) {
  return devices(tree).flatMap((node) =>
    [...node.properties.values()]
      .filter(({ name }) => pattern.test(name))
      .flatMap((property) => readPhandleList(tree, property, { cellsName, byDefault: 0 }).entries)
      .filter(({ provider }) => provider?.enabled),
  );
}

const provider = (pattern, cellsName) => (tree, pick) => disable(pick(entries(tree, pattern, cellsName))?.provider);

function groupsInUse(tree) {
  return devices(tree)
    .filter((node) => stringsOf(node.properties.get('pinctrl-names'))?.[0] === 'default')
    .flatMap((node) => cellsOf(node.properties.get('pinctrl-0')) ?? [])
    .flatMap((phandle) => tree.byPhandle.get(phandle) ?? []);
}

function samePin(tree, pick) {
  const copies = groupsInUse(tree).flatMap((group) => {
    const [name] = stringsOf(group.properties.get('samsung,pins')) ?? [];
    const atmel = cellsOf(group.properties.get('atmel,pins'))?.slice(0, 4).join(' ');
    const pio4 =
      /sama/.test(tree.root.properties.get('compatible')?.value) && cellsOf(group.properties.get('pinmux'))?.[0];
    if (name) return { group, text: `samsung,pins = "${name}"; samsung,pin-function = <1>;` };
    if (atmel) return { group, text: `atmel,pins = <${atmel}>;` };
    return pio4 ? { group, text: `pinmux = <${pio4 & 0xffff}>;` } : [];
  });
  const copy = pick(copies);
  const user = newDevice(tree, 'pinctrl-names = "default"; pinctrl-0 = <&planted>;');
  return copy && `${at(copy.group.parent, `planted: planted { ${copy.text} };`)} ${user}`;
}

const mapped = (tree) =>
  devices(tree).filter((node) => {
    const region = regionsOf(node)?.[0];
    return (
      region?.size > 0n &&
      cpuAddress(tree, node, region.address) !== undefined &&
      node.parent.name !== 'reserved-memory'
    );
  });

/** Moves a device onto a sibling, by a share of that sibling's size. */
const moveOnto = (halves) => (tree, pick) => {
  const candidates = mapped(tree).filter((node) => node.properties.has('interrupts') && regionsOf(node).length === 1);
  const node = pick(candidates);
  const other = pick(candidates.filter((it) => it !== node && it.parent === node.parent));
  const { address, size } = other ? regionsOf(other)[0] : {};
  return other && at(node, reg(node.parent, address + (size / 2n) * halves, size));
};

function outsideRanges(tree, pick) {
  const node = pick(mapped(tree).filter((it) => windowsOf(it.parent)?.length > 0 && regionsOf(it).length === 1));
  const end =
    node &&
    windowsOf(node.parent)
      .map((it) => it.address + it.size)
      .sort(ascending)
      .at(-1);
  return node && end < 1n << BigInt(32 * addressCells(node.parent)) && at(node, reg(node.parent, end, 4n));
}

const sameAddress = (bus) => (tree, pick) => {
  const node = pick(devices(tree).filter((it) => baseName(it.parent) === bus && it.properties.has('reg')));
  const address = node && cellsOf(node.properties.get('reg'))[0];
  return at(node?.parent, `planted@${address?.toString(16)} { compatible = "acme,planted"; reg = <${address}>; };`);
};

const names = (change) => (tree, pick) => {
  const lists = devices(tree).flatMap((node) =>
    ['clock', 'dma', 'interrupt', 'reg', 'reset', 'phy']
      .map((kind) => ({ node, name: `${kind}-names`, strings: stringsOf(node.properties.get(`${kind}-names`)) }))
      .filter(({ strings }) => strings?.length > 1),
  );
  const list = pick(lists);
  return list && at(list.node, `${list.name} = "${change(list.strings).join('", "')}";`);
};

function consoleOf(tree) {
  const [chosen, aliases] = [nodeAt(tree, '/chosen'), nodeAt(tree, '/aliases')];
  const path = chosen && readString(chosen, 'stdout-path')?.split(':')[0];
  const node = path && (nodeAt(tree, path) ?? (aliases && nodeAt(tree, readString(aliases, path))));
  return node?.enabled ? node : undefined;
}

function deleteByLabel(tree, pick) {
  const node = pick(devices(tree).filter(({ labels, name }) => labels.length > 0 && labels[0] !== name));
  return at(node?.parent, `/delete-node/ ${node?.labels[0]};`);
}

export const FAULTS = {
  'A supply disabled': provider(/-supply$/, ''),
  'A GPIO controller disabled': provider(/-gpios$/, '#gpio-cells'),
  'A PHY disabled': provider(/^phys$/, '#phy-cells'),
  'An ADC disabled': provider(/^io-channels$/, '#io-channel-cells'),
  'An interrupt parent disabled': (tree, pick) =>
    disable(
      pick(
        devices(tree).flatMap(
          (node) => (node.properties.has('interrupts') && interruptRouteOf(tree, node).controller) || [],
        ),
      ),
    ),
  'A pin group claimed twice': (tree, pick) => {
    const group = pick(groupsInUse(tree));
    return group && newDevice(tree, `pinctrl-names = "default"; pinctrl-0 = <&{${group.path}}>;`);
  },
  'An Atmel or Samsung pin claimed twice': samePin,
  'A GPIO line claimed twice': (tree, pick) => {
    const line = pick(entries(tree, /-gpios$/, '#gpio-cells'));
    return line && newDevice(tree, `gpios = <&{${line.provider.path}} ${line.args.join(' ')}>;`);
  },
  "A device moved onto another's registers": moveOnto(0n),
  "A device moved halfway into another's registers": moveOnto(1n),
  'A `reg` outside `ranges`': outsideRanges,
  'An I2C address taken twice': sameAddress('i2c'),
  'A chip select taken twice': sameAddress('spi'),
  'A name too many': names((strings) => [...strings, 'planted']),
  'A name too few': names((strings) => strings.slice(0, -1)),
  'A `stdout-path` to nowhere': (tree) => at(nodeAt(tree, '/chosen'), 'stdout-path = "serial99:115200n8";'),
  'An alias to nowhere': (tree) => at(nodeAt(tree, '/aliases'), 'spi9 = "/soc/spi@dead0000";'),
  'The console disabled': (tree) => disable(consoleOf(tree)),
  '`/delete-node/` with a label': deleteByLabel,
  '`status = "disable"`': (tree, pick) => at(pick(devices(tree)), 'status = "disable";'),
};
