import { Bases } from '../files/bases.js';
import { Git } from '../files/git.js';
import type { PathTest } from '../files/globs.js';
import type { Plan, PlanContext } from '../files/plan.js';
import type { Workspace } from '../files/workspace.js';
import { isAmongBindings } from '../session/bindings/binding-files.js';
import type { RunOptions } from '../settings/options.js';
import { UsageError } from '../source/usage-error.js';
import { readChange } from './change.js';
import type { ChangeSetup } from './comparison.js';
import { planChange } from './plan-change.js';
import { settingsChange } from './settings-change.js';

export interface Gate {
  plan: Plan;
  context: PlanContext;
  change: ChangeSetup;
}

/** Reads the change that `--since` or `--staged` means, and works out what it calls for. */
export async function openGate(
  paths: readonly string[],
  options: RunOptions,
  workspace: Workspace,
  ignored: PathTest,
): Promise<Gate> {
  if (options.staged && options.since !== undefined) throw new UsageError('give --since or --staged, not both');
  const schemas = workspace.resolveAll(options.schemas);
  const change = await readChange(new Git(workspace.cwd), options, schemas);
  const { earlier, notices } = await settingsChange(options, change, workspace);
  const changedBindings = [...change.changed].filter((file) => isAmongBindings(file, schemas));
  const bindingWords =
    changedBindings.length > 0
      ? (await import('./binding-words.js')).wordsOfBindings(changedBindings, schemas, change)
      : [];
  const context = {
    workspace,
    ignored,
    files: change.after,
    bases: await Bases.open(workspace, change.after, options),
  };
  const basesBefore = await Bases.open(workspace, change.before, options);
  const settingsChanged = earlier !== undefined;
  const plan = planChange(paths, { ...context, change, basesBefore, changedBindings, bindingWords, settingsChanged });
  return {
    plan: { ...plan, notices: [...plan.notices, ...notices] },
    context,
    change: {
      before: change.before.overrides,
      earlierOptions: earlier,
      edited: new Set([...change.changed].filter((file) => !change.moved.has(file))),
      bindingsChanged: changedBindings.length > 0,
    },
  };
}
