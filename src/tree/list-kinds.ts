import { memoize } from '../source/collections.js';

/** How a list of phandles with arguments is split into entries. */
export interface ListKind {
  /** The property of a provider that gives the number of its arguments. */
  cellsName?: string;
  /** That number for a provider without the property, where this is allowed. */
  byDefault?: number;
  /** The property that names the entries. */
  names?: string;
}

export const GPIO_CELLS = '#gpio-cells';

/** The standard lists, by the name of their property. */
export const LIST_KINDS: ReadonlyMap<string, ListKind> = new Map([
  ['assigned-clock-parents', { cellsName: '#clock-cells' }],
  ['assigned-clocks', { cellsName: '#clock-cells' }],
  ['clocks', { cellsName: '#clock-cells', names: 'clock-names' }],
  ['cooling-device', { cellsName: '#cooling-cells' }],
  ['dmas', { cellsName: '#dma-cells', names: 'dma-names' }],
  ['gpio-ranges', { byDefault: 3 }],
  ['hwlocks', { cellsName: '#hwlock-cells', names: 'hwlock-names' }],
  ['interconnects', { cellsName: '#interconnect-cells', names: 'interconnect-names' }],
  ['interrupts-extended', { cellsName: '#interrupt-cells', names: 'interrupt-names' }],
  ['io-channels', { cellsName: '#io-channel-cells', names: 'io-channel-names' }],
  ['iommus', { cellsName: '#iommu-cells' }],
  ['mboxes', { cellsName: '#mbox-cells', names: 'mbox-names' }],
  ['memory-region', { byDefault: 0, names: 'memory-region-names' }],
  ['msi-parent', { cellsName: '#msi-cells', byDefault: 0 }],
  ['msi-ranges', { cellsName: '#interrupt-cells' }],
  ['mux-controls', { cellsName: '#mux-control-cells', names: 'mux-control-names' }],
  ['nvmem-cells', { cellsName: '#nvmem-cell-cells', byDefault: 0, names: 'nvmem-cell-names' }],
  ['phys', { cellsName: '#phy-cells', names: 'phy-names' }],
  ['power-domains', { cellsName: '#power-domain-cells', names: 'power-domain-names' }],
  ['pwms', { cellsName: '#pwm-cells', names: 'pwm-names' }],
  ['resets', { cellsName: '#reset-cells', names: 'reset-names' }],
  ['sound-dai', { cellsName: '#sound-dai-cells' }],
  ['thermal-sensors', { cellsName: '#thermal-sensor-cells' }],
]);

/** For a property that holds phandles. The count of any other plural follows from its name, as dt-schema has it. */
export const listKindOf = memoize((name): ListKind | undefined => {
  if (isGpioList(name)) return { cellsName: GPIO_CELLS };
  return (
    LIST_KINDS.get(name) ?? (/^(?!.*gpio).*s$/.test(name) ? { cellsName: `#${name.slice(0, -1)}-cells` } : undefined)
  );
});

/** `nr-gpios` and `num-gpios` are numbers of lines. */
export function isGpioList(name: string): boolean {
  return name.includes('gpio') && /(?:^|-)gpios?$/.test(name) && !/\b(?:nr|num)-gpios$/.test(name);
}

/** The lists whose entries a `*-names` property may name. */
export function listsNamedBy(names: string): string[] {
  if (names === 'reg-names') return ['reg'];
  if (names === 'interrupt-names') return ['interrupts', 'interrupts-extended'];
  return [...LIST_KINDS].flatMap(([list, kind]) => (kind.names === names ? list : []));
}
