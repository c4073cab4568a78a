/** How a binding may describe a property whose type the core schemas give. */
export type PropertyKind = 'list' | 'number' | 'flag' | 'strings' | 'supply' | 'unit';

const KINDS: readonly (readonly [PropertyKind, RegExp])[] = [
  ['strings', /^(compatible|\$nodename)$|-names$/],
  ['supply', /-supply$/],
  ['number', /^(#.*-cells|(clock|bus)-frequency|ngpios)$/],
  ['flag', /^(clock-ranges|gpio-controller|interrupt-controller)$/],
  ['list', /^(reg|ranges|memory-region|clocks|clock-indices|assigned-clock(s|-parents|-rates(-u64)?|-sscs))$/],
  ['list', /^(dmas|hwlocks|io-channels|iommus|mboxes|shmem|nvmem(-cells)?|phys|power-domains|pwms|resets)$/],
  ['list', /^(interrupts|interrupt-map(-mask)?|gpios|gpio-ranges)$|(?<!,nr)-gpios?$/],
  ['unit', /-(bps|kBps|percent|bp|db|m?hz|sec|[unp]s|mm|(nano|micro)amp|micro(amp|watt)-hours|microvolt)$/],
  ['unit', /-((femto|pico)farads|(milli)?celsius|kelvin|k?pascal)$/],
  // These few names are older than the rule on units.
  ['unit', /(?<!ti,[xy]-plate)-ohms$|(?<!ti,reset)-bits$|(?<!rvell,wakeup-gap|refresh-interval)-ms$/],
];

export function kindOfProperty(name: string): PropertyKind | undefined {
  return KINDS.find(([, names]) => names.test(name))?.[0];
}

const NAMED_LISTS = ['clock', 'dma', 'hwlock', 'io-channel', 'nvmem-cell', 'phy', 'power-domain', 'pwm', 'reset'];

/** For each property, those of which a node must also have one. */
export const PARTNERS: ReadonlyMap<string, readonly string[]> = new Map([
  ...NAMED_LISTS.map((stem): [string, string[]] => [`${stem}-names`, [`${stem}s`]]),
  ...['reg', 'memory-region', 'nvmem'].map((name): [string, string[]] => [`${name}-names`, [name]]),
  ...['parents', 'rates', 'rates-u64', 'sscs'].map((end): [string, string[]] => [
    `assigned-clock-${end}`,
    ['assigned-clocks'],
  ]),
  ['mbox-names', ['mboxes']],
  ['shmem', ['mboxes']],
  ['assigned-clocks', ['clocks']],
  ['clock-ranges', ['clocks']],
  ['clock-output-names', ['#clock-cells']],
  ['clock-indices', ['#clock-cells']],
  ['gpio-controller', ['#gpio-cells']],
  ['#gpio-cells', ['gpio-controller']],
  ['gpio-ranges', ['gpio-controller']],
  ['ngpios', ['gpio-controller']],
  ['#size-cells', ['#address-cells']],
  ['#interrupt-cells', ['interrupt-controller', 'interrupt-map']],
  ['interrupt-map', ['#interrupt-cells']],
  ['interrupt-map-mask', ['interrupt-map']],
]);
