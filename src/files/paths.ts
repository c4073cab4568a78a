import { dirname, isAbsolute, relative, sep } from 'node:path';

/** The name under which standard input is read and reported. */
export const STDIN_NAME = '<stdin>';

/** Relative to the working directory, with forward slashes. */
export function displayPath(cwd: string, path: string): string {
  // The built-in bindings and headers have names that are no paths.
  if (!isAbsolute(path)) return path;
  return relative(cwd, path).replaceAll(sep, '/') || '.';
}

/** Whether `path` is `top` or lies under it. */
export function isWithin(path: string, top: string): boolean {
  return path === top || path.startsWith(top.endsWith(sep) ? top : top + sep);
}

export function isAtOrUnder(path: string, tops: ReadonlySet<string>): boolean {
  if (tops.has(path)) return true;
  const parent = dirname(path);
  return parent !== path && isAtOrUnder(parent, tops);
}

/** The source of a board or an overlay, as opposed to a file that they include. */
export function isEntrySource(path: string): boolean {
  return /\.(dts|dtso|overlay)$/i.test(path);
}

/** Devicetree source by its name alone, which a header need not be. */
export function isSourceFile(path: string): boolean {
  return isEntrySource(path) || /\.dtsi$/i.test(path);
}

/** A compiled tree, or an image of some. */
export function isBlob(path: string): boolean {
  return /\.dtbo?$/i.test(path) || isImageName(path);
}

export function isImageName(path: string): boolean {
  return /(\.dtbo?\.gz|\.itb|\bdtbo?\.img)$/i.test(path);
}

export function isIncludeFile(path: string): boolean {
  return /\.(dtsi|h)$/i.test(path);
}

export function hasOverlayName(path: string): boolean {
  return /\.(dtso|overlay|dtbo|dtbo\.gz)$/i.test(path);
}

/** A file that U-Boot's build appends to a board. */
export function isUBootAddition(path: string): boolean {
  return path.endsWith('u-boot.dtsi');
}

/** A change as it is mailed, and no file of a tree. */
export function isPatchFile(path: string): boolean {
  return /\.(patch|diff|mbox|mbx|eml)$/i.test(path);
}

/** A file that is checked as a binding, if it is named. */
export function isYamlFile(path: string): boolean {
  return /\.ya?ml$/i.test(path);
}
