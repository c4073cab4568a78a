import { Bases } from '../files/bases.js';
import { bindingsAround } from '../files/binding-targets.js';
import { globMatcher, type PathTest } from '../files/globs.js';
import { isAtOrUnder } from '../files/paths.js';
import type { PlanContext } from '../files/plan.js';
import { Snapshot } from '../files/snapshot.js';
import { isBinding, type Target } from '../files/target.js';
import { Workspace } from '../files/workspace.js';
import type { EditsByFile } from '../fix/edits/apply.js';
import type { LineRange } from '../format/line-ranges.js';
import { ALL_RULES } from '../rules/index.js';
import { asForExamples } from '../rules/sets.js';
import type { Settings } from '../settings/settings.js';
import { applySettings, type SetBy, type Severities } from '../settings/severities.js';
import { memoize } from '../source/collections.js';
import { type Inputs, inputsIn } from './inputs.js';
import type { Inquiry } from './inquiry.js';

/**
 * One state of the files, with the settings to read and judge them by. The command, the gate's two sides, a thread
 * and the language server each hold one, and everything else is a function of it.
 */
export interface Project extends Inputs, PlanContext {
  settings: Settings;
  /** The real paths of the bindings that the settings name. */
  schemas: readonly string[];
  /** For boards, and for bindings with their examples. */
  severities: Record<'board' | 'binding', Severities>;
  setBy: SetBy;
  focus: Focus;
  /** Whether a file is among those of the focus. */
  isNamed: PathTest;
  /** What `withEdits` has made in its sources. */
  edits?: EditsByFile;
  /** The lines of a file that a change has added or edited. If it is given, style is judged only there. */
  newLinesIn?: (file: string) => readonly LineRange[];
  /** Takes note of what a result rests on, while one is made for the cache. */
  inquiry?: Inquiry;
}

/** What a run is about, which decides what is the user's own. It is plain data. */
export interface Focus {
  /** The files and directories that were named, or that the change has edited. */
  named: ReadonlySet<string>;
  /** The paths of all the bindings that the bindings among the targets are checked with. */
  bindings: readonly string[];
  /** The old name of each file that the change has renamed. */
  oldNames?: ReadonlyMap<string, string>;
  /** It has so many targets that more entries in the cache repay the time to write and to trim them. */
  isLarge?: boolean;
}

const TARGETS_OF_LARGE_RUN = 500;

/** Throws `UsageError` for a rule that does not exist, or a base that is ambiguous. */
export async function openProject(settings: Settings, inputs = inputsIn(new Snapshot())): Promise<Project> {
  const { files, fingerprints, sources, headers, bindings } = inputs;
  const { rules = [], ignore = [] } = settings;
  const workspace = new Workspace(settings, files);
  const { severities: board, setBy } = await applySettings(ALL_RULES, rules);
  const { severities: binding } = await applySettings(ALL_RULES.map(asForExamples), rules);
  return {
    files,
    fingerprints,
    sources,
    headers,
    bindings,
    settings,
    workspace,
    bases: await Bases.open(workspace, files, settings),
    ignored: await globMatcher(ignore, workspace.globRoot),
    schemas: workspace.resolveAll(settings.schemas),
    severities: { board, binding },
    setBy,
    focus: { named: new Set(), bindings: [] },
    isNamed: () => false,
  };
}

export function focusOn({ schemas, workspace, files }: Project, named: Focus['named'], targets: Target[]): Focus {
  const checked = targets.filter(isBinding).map(({ entry }) => entry);
  const present = checked.filter((path) => files.has(path));
  const bindings = checked.length > 0 ? bindingsAround(present, schemas, workspace, files) : [];
  return { named, bindings, isLarge: targets.length >= TARGETS_OF_LARGE_RUN };
}

export function withFocus(project: Project, focus: Focus): Project {
  const isNamed = memoize((file) => [file, project.files.targetOf(file)].some((it) => isAtOrUnder(it, focus.named)));
  return { ...project, focus, isNamed };
}

/** The settings that a target's result rests on, as plain data, so that a thread can open the same project. */
export function plainSettings({ settings, workspace, schemas }: Project): Settings {
  const { cwd, globRoot, includePaths, defines, kernelRoot: kernel } = workspace;
  const uBootConfigs = workspace.uBoot.configs.map(({ path }) => path);
  const { kernelBindings, cache, jobs, rules, all, ignore } = settings;
  return {
    cwd,
    globRoot,
    includePaths,
    defines,
    kernel,
    uBootConfigs,
    schemas,
    kernelBindings,
    cache,
    jobs,
    rules,
    all,
    ignore,
  };
}
