import { SourceFile } from '../source/source-file.js';
import { type ScannedFile, scanFile } from './scan.js';

/** Names with the values 0, 1, 2, ... from `first` on. */
function series(prefix: string, names: string, first = 0): string[] {
  return names.split(' ').map((name, index) => `${prefix}${name} ${first + index}`);
}

function named(prefix: string, values: Record<string, number>): string[] {
  return Object.entries(values).map(([name, value]) => `${prefix}${name} ${value}`);
}

function irqConstants(): string[] {
  return named('IRQ_TYPE_', { NONE: 0, EDGE_RISING: 1, EDGE_FALLING: 2, EDGE_BOTH: 3, LEVEL_HIGH: 4, LEVEL_LOW: 8 });
}

const HEADERS: Record<string, () => string[]> = {
  'dt-bindings/gpio/gpio.h': () => [
    ...named('GPIO_', { ACTIVE_HIGH: 0, ACTIVE_LOW: 1, PUSH_PULL: 0, SINGLE_ENDED: 2 }),
    ...named('GPIO_', { LINE_OPEN_SOURCE: 0, LINE_OPEN_DRAIN: 4, OPEN_SOURCE: 2, OPEN_DRAIN: 6 }),
    ...named('GPIO_', { PERSISTENT: 0, TRANSITORY: 8, PULL_UP: 16, PULL_DOWN: 32, PULL_DISABLE: 64 }),
  ],
  'dt-bindings/interrupt-controller/arm-gic.h': () => [
    ...irqConstants(),
    ...series('GIC_', 'SPI PPI ESPI EPPI'),
    'GIC_CPU_MASK_RAW(cpus) ((cpus) * 0x100)',
    'GIC_CPU_MASK_SIMPLE(count) (((1 << (count)) - 1) * 0x100)',
  ],
  'dt-bindings/interrupt-controller/irq.h': irqConstants,
  'dt-bindings/mfd/at91-usart.h': () => series('AT91_USART_MODE_', 'SERIAL SPI'),
  'dt-bindings/mfd/atmel-flexcom.h': () => series('ATMEL_FLEXCOM_MODE_', 'USART SPI TWI', 1),
  'dt-bindings/soc/samsung,exynos-usi.h': () => [
    ...series('USI_MODE_', 'NONE UART SPI I2C I2C1 I2C0_1 UART_I2C1'),
    ...series('USI_V2_', 'NONE UART SPI I2C'),
    ...series('USI_V1_', 'NONE I2C0 I2C1 I2C0_I2C1_DUAL SPI UART UART_I2C1_DUAL', 4),
  ],
};

/** Our stand-in for one of the few kernel headers that a lone Flexcom or USI tree needs. */
export function fallbackHeader(name: string): ScannedFile | undefined {
  const constants = Object.hasOwn(HEADERS, name) ? HEADERS[name]?.() : undefined;
  return constants && fileOfDefines(`<built-in>/${name}`, constants);
}

/** The stand-in that defines a macro, if one does. Of `arm-gic.h` and the `irq.h` that it includes, that is the last. */
export function fallbackHeadersDefining(macro: string): string[] {
  const names = Object.keys(HEADERS).filter((name) => HEADERS[name]?.().some((it) => it.split(/[ (]/)[0] === macro));
  return names.slice(-1);
}

/** A file with one `#define` for each entry. */
export function fileOfDefines(path: string, defines: readonly string[]): ScannedFile {
  return scanFile(new SourceFile(path, Buffer.from(defines.map((define) => `#define ${define}\n`).join(''))));
}
