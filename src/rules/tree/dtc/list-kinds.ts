/** A property whose entries are each a phandle and as many cells as that provider asks for. */
export interface ListKind {
  name: string;
  cellsName: string;
  /** The count for a provider without `cellsName`, where that is allowed. */
  byDefault?: number;
  /** How the names of dtc's two checks for it start. */
  dtcStem: string;
}

function kind(name: string, provides: string, byDefault?: number): ListKind {
  return { name, cellsName: `#${provides}-cells`, byDefault, dtcStem: name.replaceAll('-', '_') };
}

export const LIST_KINDS: readonly ListKind[] = [
  kind('clocks', 'clock'),
  kind('cooling-device', 'cooling'),
  kind('dmas', 'dma'),
  kind('hwlocks', 'hwlock'),
  kind('interrupts-extended', 'interrupt'),
  kind('io-channels', 'io-channel'),
  kind('iommus', 'iommu'),
  kind('mboxes', 'mbox'),
  kind('msi-parent', 'msi', 0),
  kind('mux-controls', 'mux-control'),
  kind('phys', 'phy'),
  kind('power-domains', 'power-domain'),
  kind('pwms', 'pwm'),
  kind('resets', 'reset'),
  kind('sound-dai', 'sound-dai'),
  kind('thermal-sensors', 'thermal-sensor'),
];

export const GPIO_CELLS = '#gpio-cells';
