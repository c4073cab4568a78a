// Sorts the findings of the rules that mirror dtc by what dtc said about the same board.
import { DTC_RULES } from '../../helpers.js';

const CELLS = ['address_cells_is_cell', 'size_cells_is_cell'];
const PCI = ['pci_bridge', 'device_type_is_string', ...CELLS];

/** dtc skips a check for the whole board if one of these fails anywhere. */
const PREREQUISITES = {
  reg_format: CELLS,
  ranges_format: CELLS,
  dma_ranges_format: CELLS,
  avoid_default_addr_size: CELLS,
  avoid_unnecessary_addr_size: ['avoid_default_addr_size', ...CELLS],
  unique_unit_address: ['avoid_default_addr_size', ...CELLS],
  unique_unit_address_if_enabled: ['avoid_default_addr_size', ...CELLS],
  unit_address_format: ['compatible_is_string_list', ...PCI],
  simple_bus_reg: ['reg_format', 'compatible_is_string_list', ...CELLS],
  pci_bridge: ['device_type_is_string', ...CELLS],
  pci_device_reg: ['reg_format', ...PCI],
  i2c_bus_bridge: CELLS,
  i2c_bus_reg: ['reg_format', 'i2c_bus_bridge', ...CELLS],
  spi_bus_bridge: CELLS,
  spi_bus_reg: ['reg_format', 'spi_bus_bridge', ...CELLS],
  interrupt_provider: ['interrupts_extended_is_cell'],
  interrupt_map: ['interrupt_provider', 'interrupts_extended_is_cell', ...CELLS],
};

const checksOf = new Map(DTC_RULES.map((rule) => [rule.id, rule.dtc]));

export const CONFIRMED = 'dtc gives it too';
export const UNEXPLAINED = 'dtc does not give it';

export function mirrors({ rule, node }, warning) {
  return warning.node === node && checksOf.get(rule).includes(warning.check);
}

export function verdictOn({ rule, node, property = '' }, warnings, findings) {
  const checks = checksOf.get(rule);
  if (warnings.some((it) => mirrors({ rule, node }, it))) return CONFIRMED;
  const isShared = property.startsWith('#') || ['interrupt-parent', 'bus-range'].includes(property);
  if (isShared && warnings.some((it) => checks.includes(it.check) && !findings.some((ours) => ours.node === it.node))) {
    return 'dtc names each node that the fault bears on';
  }
  if (checks.includes('graph_child_address')) return 'dtc 1.8.1 has no such check';
  const prerequisites = checks.flatMap((check) => PREREQUISITES[check] ?? check.replace(/_property$/, '_is_cell'));
  const failed = warnings.find(({ check }) => prerequisites.includes(check) && !checks.includes(check));
  return failed ? `dtc skipped the check after ${failed.check} failed` : UNEXPLAINED;
}
