import { CORE_PREFIX } from '../dialect/value-types.js';

/** The file that shows that dt-schema's core schemas are present. */
export const CORE_FILE = 'dt-core.yaml';

/** The core schemas that other bindings refer to. */
const CORE_SCHEMAS =
  /^(aliases|cache(-controller)?|chosen|cpus?|graph|interrupt-controller|interrupts|memory|reg|root-node|serial|simple-bus|types|clock\/clock|dma\/dma|gpio\/gpio(-hog|-consumer|-nexus-node)?|i2c\/i2c-controller|iio\/iio|isa\/isa-(bus|bridge)|mbox\/mbox-(consumer|controller)|opp\/opp|pci\/pci-(bus|bus-common|device|host-bridge|iommu|pci-bridge)|reset\/reset|thermal\/thermal|iommu\/iommu(-provider)?|phy\/phy-(consumer|provider)|power\/power-controller|reserved-memory\/(framebuffer|memory-region|reserved-memory|shared-dma-pool))\.yaml$/;

export function isCoreSchema(id: string): boolean {
  return id.startsWith(CORE_PREFIX) && CORE_SCHEMAS.test(id.slice(CORE_PREFIX.length));
}

/** Whether the core schemas might document a property or `compatible`. They hold nothing of a single vendor. */
export function mayBeStandard(name: string): boolean {
  return !name.includes(',') || /^(#|(linux|u-boot|qemu|pci\w*|usb\w*),)/.test(name);
}

/** The nodes whose bindings are among the core schemas. */
export function isStandardNode(path: string): boolean {
  return /^\/(chosen|cpus|memory|options|reserved-memory)([@/]|$)/.test(path);
}
