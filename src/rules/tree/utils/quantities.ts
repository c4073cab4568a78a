import { isI2cBus } from '../../../hardware/buses.js';
import { childNamed, perNode } from '../../../tree/lookup.js';
import type { Node } from '../../../tree/model.js';
import { baseName, isCompatible, readCell, readString } from '../../../tree/values.js';

/** A unit, with its thousandth and its multiples by a thousand, as far as people confuse them. */
export interface Scale {
  /** From the smallest up. */
  units: readonly string[];
  /** The one that the property is in. */
  own: number;
}

/** What a property measures, and the widest range that any hardware has. 0 always passes, as it means "none". */
export interface Quantity extends Scale {
  names: readonly string[];
  least: number;
  /** A number below this may be meant as it is, as a level is. */
  levelsBelow?: number;
  /** Only where the unit has a smaller one that a value may have been meant in. */
  most?: number;
  /** Advice takes the first unit that gives at least this, so that 24 is read as MHz and not as kHz. */
  likely?: number;
  /** Where the name has that meaning. */
  on?(node: Node): boolean;
  /** Its numbers have 64 bits. */
  isWide?: true;
}

const FREQUENCY = ['Hz', 'kHz', 'MHz', 'GHz'];
const TIME = ['ps', 'ns', 'µs', 'ms', 's'];

const HERTZ: Scale = { units: FREQUENCY, own: 0 };
const MICROVOLTS: Scale = { units: ['µV', 'mV', 'V'], own: 0 };
const MICROAMPS: Scale = { units: ['µA', 'mA', 'A'], own: 0 };
const PICOSECONDS: Scale = { units: TIME, own: 0 };
const MICROSECONDS: Scale = { units: TIME, own: 2 };
const MILLISECONDS: Scale = { units: TIME, own: 3 };
const MILLIDEGREES: Scale = { units: ['m°C', '°C'], own: 0 };
const BAUD: Scale = { units: ['bit/s', 'kbit/s', 'Mbit/s'], own: 0 };
const MEGABITS: Scale = { units: ['bit/s', 'kbit/s', 'Mbit/s', 'Gbit/s'], own: 2 };

/** Qualcomm's kernels put corners and levels, which go up to 513, in the place of a voltage. */
const RAIL = { ...MICROVOLTS, least: 15_000, levelsBelow: 600 };

const isFixedClock = (node: Node): boolean => isCompatible(node, 'fixed-clock');
const isMmcHost = (node: Node): boolean =>
  node.properties.has('bus-width') || /mmc|sdhc|sdio/.test(node.name || node.path);
const isEthernet = (node: Node): boolean => baseName(node) === 'ethernet-phy' || node.properties.has('phy-mode');

export const QUANTITIES: readonly Quantity[] = [
  {
    names: ['regulator-min-microvolt', 'regulator-max-microvolt', 'regulator-suspend-microvolt'],
    ...RAIL,
  },
  // The table of a cluster of CPUs. A GPU's driver may read its own in mV.
  { names: ['opp-microvolt'], on: ({ parent }) => parent?.properties.has('opp-shared') === true, ...RAIL },
  {
    names: ['voltage-min-design-microvolt', 'voltage-max-design-microvolt', 'constant-charge-voltage-max-microvolt'],
    ...MICROVOLTS,
    least: 100_000,
  },
  { names: ['regulator-max-microamp', 'constant-charge-current-max-microamp'], ...MICROAMPS, least: 5001 },
  { names: ['led-max-microamp', 'flash-max-microamp'], ...MICROAMPS, least: 100 },
  { names: ['drive-strength-microamp'], ...MICROAMPS, least: 50 },
  { names: ['drive-strength'], ...MICROAMPS, own: 1, least: 1, most: 999 },
  { names: ['clock-frequency'], on: isI2cBus, ...HERTZ, least: 1000, likely: 10_000 },
  // A crystal in MHz. An emulator may really run a sleep clock at a few hundred Hz, and a pulse per second is 1.
  { names: ['clock-frequency'], on: isFixedClock, ...HERTZ, least: 100, levelsBelow: 8, likely: 1e6 },
  { names: ['spi-max-frequency'], ...HERTZ, least: 1000, likely: 200_000 },
  { names: ['max-frequency'], on: isMmcHost, ...HERTZ, least: 300_000 },
  // Tables without voltages may hold bandwidths.
  {
    names: ['opp-hz'],
    on: ({ properties }) => properties.has('opp-microvolt'),
    isWide: true,
    ...HERTZ,
    least: 10_000,
    likely: 10e6,
  },
  { names: ['current-speed'], ...BAUD, least: 50 },
  { names: ['max-bitrate'], ...BAUD, least: 5000 },
  { names: ['speed'], on: (node) => node.name === 'fixed-link', ...MEGABITS, least: 10, most: 800_000 },
  { names: ['max-speed'], on: isEthernet, ...MEGABITS, least: 10, most: 800_000 },
  { names: ['rx-internal-delay-ps', 'tx-internal-delay-ps'], ...PICOSECONDS, least: 10 },
  {
    names: ['startup-delay-us', 'off-on-delay-us', 'reset-assert-us', 'reset-deassert-us', 'power-off-delay-us'],
    ...MICROSECONDS,
    least: 1,
    most: 19e6,
  },
  {
    names: ['post-power-on-delay-ms', 'debounce-interval', 'debounce-delay-ms'],
    ...MILLISECONDS,
    least: 1,
    most: 9999,
  },
  { names: ['polling-delay', 'polling-delay-passive'], ...MILLISECONDS, least: 1, most: 99_999 },
  { names: ['temperature'], on: isTrip, ...MILLIDEGREES, least: 1000 },
];

/** A zone without a critical trip may watch something else, such as the charge of a battery. */
function isTrip({ parent }: Node): boolean {
  const zone = parent?.name === 'trips' && hasCriticalTrip(parent) ? parent.parent : undefined;
  return zone !== undefined && !countsInDegrees(zone.parent ?? zone);
}

const hasCriticalTrip = perNode(({ children }) => children.some((trip) => readString(trip, 'type') === 'critical'));

/** Some vendors' kernels take whole degrees, and then all the trips of the tree are so. */
const countsInDegrees = perNode(({ children: zones }): boolean => {
  const trips = zones.flatMap((zone) => childNamed(zone, 'trips')?.children ?? []);
  return trips.length > 3 && trips.every((trip) => (readCell(trip, 'temperature') ?? 0) < 1000);
});
