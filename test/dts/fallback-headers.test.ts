import { expect, it } from 'vitest';
import { bytesOfTree, treeOf } from '../helpers.js';

// biome-ignore format: a table
it.each([
  ['gpio/gpio.h', 'GPIO_', { ACTIVE_HIGH: 0, ACTIVE_LOW: 1, PULL_UP: 16, PULL_DOWN: 32, PULL_DISABLE: 64 }],
  ['gpio/gpio.h', 'GPIO_', { PUSH_PULL: 0, SINGLE_ENDED: 2, OPEN_SOURCE: 2, OPEN_DRAIN: 6 }],
  ['gpio/gpio.h', 'GPIO_', { LINE_OPEN_SOURCE: 0, LINE_OPEN_DRAIN: 4, PERSISTENT: 0, TRANSITORY: 8 }],
  ['interrupt-controller/irq.h', 'IRQ_TYPE_', { NONE: 0, EDGE_RISING: 1, EDGE_FALLING: 2, EDGE_BOTH: 3, LEVEL_HIGH: 4, LEVEL_LOW: 8 }],
  ['interrupt-controller/arm-gic.h', 'GIC_', { SPI: 0, PPI: 1, ESPI: 2, EPPI: 3, 'CPU_MASK_RAW(5)': 0x500, 'CPU_MASK_SIMPLE(4)': 0xf00 }],
  ['mfd/at91-usart.h', 'AT91_USART_MODE_', { SERIAL: 0, SPI: 1 }],
  ['mfd/atmel-flexcom.h', 'ATMEL_FLEXCOM_MODE_', { USART: 1, SPI: 2, TWI: 3 }],
  ['soc/samsung,exynos-usi.h', 'USI_V2_', { NONE: 0, UART: 1, SPI: 2, I2C: 3 }],
])('%s has the values that drivers expect for %s%j', (header, prefix, values) => {
  const macros = Object.keys(values).map((name) => prefix + name);
  const tree = treeOf(`#include <dt-bindings/${header}>\n/ { a = <${macros.join(' ')}>; };`);
  const cells = Object.values(values).map((value) => value.toString(16).padStart(8, '0'));
  expect(bytesOfTree(tree)['/'].a).toBe(cells.join(''));
});
