import { UnreadableFile } from '../../source/reader.js';
import { UsageError } from '../../source/usage-error.js';
import type { Loaded } from '../../tree/load.js';
import { nodeAt } from '../../tree/lookup.js';
import { type OpenBindings, openBindings } from '../bindings/open.js';
import { displayPath, isWithin } from '../files/paths.js';
import { type Overrides, Snapshot } from '../files/snapshot.js';
import { Workspace } from '../files/workspace.js';
import { oldFindings, type Side } from '../gate/compare.js';
import { inheritanceTest } from '../gate/inherited.js';
import type { SourceOptions } from '../options.js';
import type { Severities } from '../severities.js';
import { Inspector } from './inspector.js';
import { locateFindings } from './locate.js';
import { type Checked, failureOf, type Located, nameOf, type Outcome, type Unit } from './unit.js';

/** All that a thread needs to check units. It is plain data, and its paths are absolute. */
export interface Setup {
  cwd: string;
  includePaths: readonly string[];
  defines: readonly string[];
  schemas: readonly string[];
  cache: boolean;
  severities: Severities;
  overrides: Overrides;
  watched: ReadonlySet<string>;
  change: ChangeSetup | undefined;
}

export interface ChangeSetup {
  before: Overrides;
  /** Undefined if they were the same. */
  earlierOptions: SourceOptions | undefined;
  /** The files whose content is new. */
  edited: ReadonlySet<string>;
  bindingsChanged: boolean;
}

/** Checks units one by one and, under a change, tells their old findings from the new. */
export class Checker {
  private constructor(
    private readonly setup: Setup,
    private readonly after: Inspector,
    private readonly before: Inspector | undefined,
  ) {}

  static async open(setup: Setup): Promise<Checker> {
    const { severities, watched, change } = setup;
    const settings = { workspace: new Workspace(setup), severities, watched, hasSchemas: setup.schemas.length > 0 };
    const readBlob = change && new (await import('../gate/git.js')).Git(setup.cwd).readBlob;
    const files = new Snapshot(setup.overrides, readBlob);
    const after = new Inspector(files, await bindingsOf(files, setup), settings);
    if (!change) return new Checker(setup, after, undefined);
    const oldFiles = new Snapshot(change.before, readBlob);
    const oldBindings = change.bindingsChanged ? await bindingsOf(oldFiles, setup) : after.bindings;
    const workspace = change.earlierOptions
      ? new Workspace({ ...setup, ...change.earlierOptions })
      : settings.workspace;
    return new Checker(setup, after, new Inspector(oldFiles, oldBindings, { ...settings, workspace }));
  }

  /** Never throws, so that one board cannot cost the others their results. */
  check(unit: Unit): Outcome {
    try {
      const loaded = this.after.load(unit);
      const checked = this.after.check(unit, loaded);
      if (this.before && checked.findings.length > 0) this.date(unit, checked, loaded, this.before);
      return checked;
    } catch (error) {
      if (error instanceof UnreadableFile) return failureOf(error);
      const reason = error instanceof Error ? error.message : String(error);
      const message = error instanceof UsageError ? reason : `dtcheck failed on it, which is a bug: ${reason}`;
      return { kind: 'failed', file: nameOf(unit), message };
    }
  }

  /** Ends the use of the bindings, and returns what there is to say about them. */
  close(): { findings: readonly Located[]; notices: readonly string[] } {
    const sideOfBindings = ({ bindings }: Inspector): Side => ({
      findings: locateFindings(bindings.findings, this.setup.severities),
      hasNode: () => true,
    });
    const now = sideOfBindings(this.after);
    for (const finding of this.before ? oldFindings(sideOfBindings(this.before), now) : []) finding.age = 'old';
    this.after.bindings.close();
    return { findings: now.findings, notices: this.after.bindings.notices };
  }

  private date(unit: Unit, checked: Checked, loaded: Loaded, before: Inspector): void {
    const earlier = checkEarlier(unit, before);
    for (const file of earlier?.checked.reached ?? []) if (!checked.reached.includes(file)) checked.reached.push(file);
    const old = earlier ? oldFindings(sideOf(earlier.checked, earlier.loaded), sideOf(checked, loaded)) : undefined;
    const edited = this.setup.change?.edited ?? new Set();
    const isInherited = earlier?.checked.complete ? undefined : inheritanceTest(loaded, edited, this.after.files);
    for (const finding of checked.findings) {
      if (old?.has(finding)) finding.age = 'old';
      else if (isInherited) finding.age = isInherited(finding) ? 'inherited' : 'added';
    }
  }
}

function checkEarlier({ before: target }: Unit, before: Inspector): { checked: Checked; loaded: Loaded } | undefined {
  if (!target) return undefined;
  try {
    const loaded = before.load(target);
    return { loaded, checked: before.check(target, loaded) };
  } catch (error) {
    // The change may be what mended a corrupt blob or a dangling link.
    if (error instanceof UnreadableFile) return undefined;
    throw error;
  }
}

function sideOf({ findings }: Checked, { tree }: Loaded): Side {
  return { findings, hasNode: (path) => !tree || nodeAt(tree, path) !== undefined };
}

function bindingsOf(files: Snapshot, { schemas: paths, cache, cwd }: Setup): Promise<OpenBindings> {
  const replaced = [...files.overrides.keys()].filter((file) => paths.some((path) => isWithin(file, path)));
  const overrides = new Map(replaced.map((file) => [file, files.peek(file) ?? null]));
  return openBindings({ paths, cache, overrides, display: (path) => displayPath(cwd, path) });
}
