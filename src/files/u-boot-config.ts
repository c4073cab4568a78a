import type { Snapshot } from './snapshot.js';

const ASSIGNMENT = /^(CONFIG_\w+)=(.*?)\r?$/gm;

/** A `.config` of U-Boot, as `make <board>_defconfig` writes it. */
export class UBootConfig {
  /** As they are written, so a string has its quotes. */
  private readonly values = new Map<string, string>();

  /** A file that cannot be read has no options. */
  constructor(
    readonly path: string,
    files: Snapshot,
  ) {
    const text = Buffer.from(files.peek(path) ?? []).toString();
    for (const [, name = '', value = ''] of text.matchAll(ASSIGNMENT)) this.values.set(name, value);
  }

  /** A defconfig leaves out what has its default value, as this option always has. */
  get isComplete(): boolean {
    return this.text('SYS_ARCH') !== '';
  }

  /** The boards that it names, as paths without `.dts`. */
  get boards(): string[] {
    return [...new Set(['DEFAULT_DEVICE_TREE', 'OF_LIST', 'SPL_OF_LIST'].flatMap((option) => this.words(option)))];
  }

  /** The same for overlays, without `.dtso`. */
  get overlays(): string[] {
    return this.words('OF_OVERLAY_LIST');
  }

  /** Options are named without `CONFIG_`. */
  isOn(option: string): boolean {
    return this.values.get(`CONFIG_${option}`) === 'y';
  }

  text(option: string): string {
    return this.values.get(`CONFIG_${option}`)?.replace(/^"(.*)"$/, '$1') ?? '';
  }

  words(option: string): string[] {
    return this.text(option).match(/\S+/g) ?? [];
  }

  /** The options as macros, like the build's autoconf.h. One that `-D` has defined stays as it is. */
  header(): string {
    const define = ([name, value]: [string, string]): string =>
      `#ifndef ${name}\n#define ${name} ${value === 'y' ? 1 : value}\n#endif\n`;
    return [...this.values].map(define).join('');
  }
}
