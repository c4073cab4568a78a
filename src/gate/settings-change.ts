import type { Workspace } from '../files/workspace.js';
import type { RunOptions, SourceOptions } from '../settings/options.js';
import type { Change } from './change.js';

export interface SettingsChange {
  /** The include paths and macros from before the change, if it has altered them. */
  earlier: SourceOptions | undefined;
  notices: string[];
}

/**
 * Include paths and macros are part of what a board is, so each side has its own. The other settings say how to
 * judge it, and hold for both: turning a rule on does not make old faults new.
 */
export async function settingsChange(
  { settingsFile, includePaths = [], defines = [] }: RunOptions,
  change: Change,
  workspace: Workspace,
): Promise<SettingsChange> {
  if (!settingsFile) return { earlier: undefined, notices: [] };
  const path = workspace.resolve(settingsFile.path);
  const name = workspace.display(path);
  const notices = change.after.overrides.has(path)
    ? [`${name} was used as it is in the work tree, which is not what is staged`]
    : [];
  const content = change.changed.has(path) ? change.before.peek(path) : undefined;
  const old = content && (await settingsFile.optionsFrom(content));
  const differs = old && JSON.stringify([old.includePaths, old.defines]) !== JSON.stringify([includePaths, defines]);
  return { earlier: differs ? old : undefined, notices };
}
