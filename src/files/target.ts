import { isYamlFile } from './paths.js';

/** What gives one tree: a board with the overlays to apply to it, a partial source, or a binding. Paths are absolute. */
export interface Target {
  entry: string;
  overlays: readonly string[];
}

export function alone(entry: string): Target {
  return { entry, overlays: [] };
}

/** Its tree is that of its examples. */
export function isBinding({ entry }: Target): boolean {
  return isYamlFile(entry);
}

export function filesOf({ entry, overlays }: Target): string[] {
  return [entry, ...overlays];
}

export function keyOf(target: Target): string {
  return target.overlays.length === 0 ? target.entry : filesOf(target).join('\0');
}

/** The file that users would call the target by: its last overlay, or else the board. */
export function mainFileOf({ entry, overlays }: Target): string {
  return overlays.at(-1) ?? entry;
}

/** The first of each. */
export function distinct<T extends Target>(targets: readonly T[]): T[] {
  const byKey = new Map<string, T>();
  for (const target of targets) if (!byKey.has(keyOf(target))) byKey.set(keyOf(target), target);
  return [...byKey.values()];
}
