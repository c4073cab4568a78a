import type { PathTest } from '../files/globs.js';
import { globMatcher } from '../files/globs.js';
import { displayPath, hasOverlayName, isIncludeFile, isYamlFile } from '../files/paths.js';
import { Snapshot } from '../files/snapshot.js';
import type { Target } from '../files/target.js';
import { Workspace } from '../files/workspace.js';
import { placeOf } from '../report/phrases.js';
import { ALL_RULES, ruleNamed, TREE_RULES } from '../rules/index.js';
import { runRules } from '../rules/run-rules.js';
import { withAdvice } from '../rules/utils/advice.js';
import { withoutOtherForms } from '../rules/utils/other-forms.js';
import { VENDOR_PREFIXES } from '../schema/catalog/references.js';
import type { BindingResult } from '../schema/check-tree.js';
import type { CheckOptions } from '../settings/options.js';
import type { Severities } from '../settings/severities.js';
import { resolveSeverities } from '../settings/severities.js';
import type { RuleSeverity } from '../source/diagnostic.js';
import type { Finding } from '../source/finding.js';
import { FindingLimit } from '../source/finding-limit.js';
import { locate } from '../source/span.js';
import type { Tree } from '../tree/model.js';
import type { TreeVariant } from '../tree/variants.js';
import type { OpenBindings } from './bindings/open.js';
import { openBindings } from './bindings/open.js';
import type { Candidate } from './choose.js';
import { choose, hiddenFor, shownOf } from './choose.js';
import type { Examined } from './examined.js';
import { faultKeyOf } from './fault.js';
import type { EditsByFile } from './fixes/edited-sources.js';
import { type FixTrial, type Tried, tryProposals } from './fixes/try-proposals.js';
import type { Scope } from './gaps.js';
import { gapsOf } from './gaps.js';
import { locateFinding, locateFindings, locateNote } from './locate.js';
import type { Checked, Located } from './outcome.js';
import { applySuppressions } from './suppress.js';
import { TargetLoader } from './target-loader.js';
import { checkVariants } from './variants.js';

/** What a session checks by. It is plain data, so that a thread can open the same, and its paths are real. */
export interface SessionSettings {
  cwd: string;
  includePaths: readonly string[];
  defines: readonly string[];
  kernel: string | undefined;
  uBootConfigs: readonly string[];
  schemas: readonly string[];
  cache: boolean;
  jobs?: number | undefined;
  severities: Severities;
  /** What bindings and their examples are checked by, if the session is to check any. */
  forBindings?: Pick<SessionSettings, 'schemas' | 'severities'>;
  /** This is the session for those. */
  checksBindings?: boolean;
  ignore: readonly string[];
  globRoot: string;
}

const WITHOUT_KERNEL =
  "the kernel's bindings are not at hand, so nothing was checked against them; name the kernel's tree with `--kernel`";

const NO_BINDINGS: BindingResult = {
  findings: [],
  nodesWithBinding: 0,
  nodesWithoutBinding: 0,
  isSharedLine: () => false,
};

/** Checks trees against one state of the files. It stays open, so that bindings and included files are read once. */
export class Session {
  private readonly loader: TargetLoader;
  private readonly rules: typeof TREE_RULES;

  private constructor(
    private readonly settings: SessionSettings,
    readonly files: Snapshot,
    readonly bindings: OpenBindings,
    private readonly ignored: PathTest,
    private readonly ofBindings: Session | undefined,
  ) {
    this.loader = new TargetLoader(settings, files);
    // A rule that the user has turned off still runs, since it may find the cause of another's findings.
    this.rules = TREE_RULES.filter(({ id, severity }) => severity !== 'off' || this.severityOf(id) !== 'off');
  }

  /**
   * `bindings` are those of another session that has the same. A front end that keeps bindings open passes its own
   * `open`. Throws `UsageError` if the bindings cannot be used.
   */
  static async open(
    settings: SessionSettings,
    files = new Snapshot(),
    bindings?: OpenBindings,
    open = bindingsOf,
  ): Promise<Session> {
    const ignored = await globMatcher(settings.ignore, settings.globRoot);
    const own = bindings ?? (await open(settings, files));
    const { forBindings, ...common } = settings;
    const shared = forBindings?.schemas.join('\0') === settings.schemas.join('\0') ? own : undefined;
    const ofBindings =
      forBindings && (await Session.open({ ...common, ...forBindings, checksBindings: true }, files, shared, open));
    return new Session(settings, files, own, ignored, ofBindings);
  }

  /** Gives a source new content, which need not be saved. Without content it is read from the disk anew. */
  edit(path: string, content?: Uint8Array): void {
    const name = this.loader.workspace.resolve(path);
    this.files.replace(name, content);
    this.ofBindings?.edit(path, content);
    this.loader.forget(name);
  }

  /** Throws `UnreadableFile` if the board itself cannot be read. */
  check(target: Target): Checked {
    return checkVariants(this.variantsOf(target), (variant) => this.conclude(this.examine(target, variant)));
  }

  /** Checks the board with the fixes made in memory, to tell which of them hold. */
  tryFixes(trial: FixTrial): Tried {
    return tryProposals(trial.proposals, (edits) => {
      const [first, ...others] = this.variantsOf(trial, edits);
      const examined = this.examine(trial, first);
      return { ...examined, groups: [...examined.groups, ...others.flatMap((it) => this.examine(trial, it).groups)] };
    });
  }

  variantsOf(target: Target, edits?: EditsByFile): [TreeVariant, ...TreeVariant[]] {
    if (!isYamlFile(target.entry)) return this.loader.variantsOf(target, edits);
    const { loader, bindings, settings } = this.ofBindings ?? this;
    return [{ load: () => loader.loadBinding(target, { edits, bindings, severities: settings.severities }) }];
  }

  examine(target: Target, variant: TreeVariant = this.variantsOf(target)[0]): Examined {
    if (this.ofBindings && isYamlFile(target.entry)) return this.ofBindings.examine(target, variant);
    const loaded = variant.load();
    const { tree, suppressions } = loaded;
    const limit = new FindingLimit();
    const admitted = (findings: Finding[]): Finding[][] =>
      findings.filter(({ rule }) => limit.admits(rule)).map((it) => [it]);
    const { findings: ofBindings, isSharedLine, ...bound } = tree ? this.bindings.check(tree, limit) : NO_BINDINGS;
    const found = [
      ...admitted(loaded.findings),
      ...(tree
        ? runRules(tree, this.rules, withAdvice(tree, withoutOtherForms(tree, ofBindings)), limit, isSharedLine)
        : []),
    ];
    // Much cannot be judged in a partial source, and a comment about a binding may be meant for one that is not loaded.
    const ran = (rule: string): boolean =>
      (tree?.isWhole === true || tree?.isExample === true) &&
      limit.cut.size === 0 &&
      this.severityOf(rule) !== 'off' &&
      (this.settings.schemas.length > 0 || !rule.startsWith('schema/'));
    const { aboutComments, silenced, needed } = applySuppressions(found.flat(), suppressions, ran);
    const groups = [...found, ...admitted(aboutComments)].map((group) =>
      group.map((finding) => this.candidateOf(finding, tree, silenced.has(finding))),
    );
    const files = [...new Set(loaded.files.flatMap((file) => [file, this.files.targetOf(file)]))];
    const cut = [...limit.cut].filter((rule) => this.severityOf(rule) !== 'off');
    return { target, loaded, files, groups, neededComments: needed, bound, cut };
  }

  /** Decides what to show. Under a change, `isChanged` tells the properties that it has touched. */
  conclude(
    { target, loaded, files, groups, neededComments, bound, cut }: Examined,
    isChanged?: Scope['includes'],
  ): Checked {
    const { tree } = loaded;
    const choices = groups.map(choose);
    const isInSight: Scope['includes'] = (_, { span }) =>
      this.settings.ignore.length === 0 || !this.ignored(locate(span).file);
    const scope: Scope = {
      includes: (node, property) => (isChanged?.(node, property) ?? true) && isInSight(node, property),
      isChange: isChanged !== undefined,
    };
    return {
      kind: kindOf(target, tree),
      complete: tree !== undefined,
      findings: [...choices.flatMap(shownOf), ...choices.flatMap((choice) => hiddenFor('old', choice))],
      suppressed: choices.flatMap((choice) => hiddenFor('silenced', choice)),
      gaps: tree ? gapsOf(tree, choices, scope) : [],
      neededComments: neededComments.map(({ span }) => placeOf(locateNote({ message: '', span }))),
      read: files,
      reached: files,
      cut,
      skipped: loaded.skipped,
      ...bound,
    };
  }

  /** Those that the nodes in a file are checked against. */
  bindingsFor(entry: string): OpenBindings {
    return ((isYamlFile(entry) && this.ofBindings) || this).bindings;
  }

  /** The findings about the bindings themselves, which belong to no board. */
  checkBindings(): Located[] {
    return locateFindings(this.bindings.findings, this.settings.severities).filter(({ file }) => !this.ignored(file));
  }

  close(): void {
    this.bindings.close();
    this.ofBindings?.close();
  }

  /** What is to be said once of the bindings in use. */
  get notices(): string[] {
    const isAlone =
      this.settings.checksBindings && !this.bindings.set.library.store.catalog.ids.includes(VENDOR_PREFIXES);
    return [
      ...new Set([...this.bindings.notices, ...(isAlone ? [WITHOUT_KERNEL] : []), ...(this.ofBindings?.notices ?? [])]),
    ];
  }

  private candidateOf(finding: Finding, tree: Tree | undefined, isSilenced: boolean): Candidate {
    const severity = this.severityOf(finding.rule);
    const located = locateFinding(finding, severity === 'off' ? 'warning' : severity);
    located.fault = faultKeyOf(finding, tree);
    for (const edit of located.fixes.flatMap(({ edits }) => edits)) edit.file = this.files.targetOf(edit.file);
    // An error that leaves a board unchecked is reported even from an ignored file.
    const isIgnored = !ruleNamed(finding.rule)?.fatal && this.ignored(located.file);
    return { finding, located, severity, hidden: isIgnored ? 'ignored' : isSilenced ? 'silenced' : undefined };
  }

  private severityOf(rule: string): RuleSeverity {
    return this.settings.severities.get(rule) ?? 'error';
  }
}

/** Throws `UsageError` for a rule that does not exist. */
export async function sessionSettingsOf(
  options: CheckOptions,
  workspace = new Workspace(options),
): Promise<SessionSettings> {
  const { cwd, includePaths, defines, globRoot } = workspace;
  const { rules = [], cache = true, jobs, ignore = [] } = options;
  const severities = await resolveSeverities(ALL_RULES, rules);
  return {
    cwd,
    includePaths,
    defines,
    kernel: workspace.kernelRoot,
    uBootConfigs: workspace.uBoot.configs.map(({ path }) => path),
    schemas: workspace.resolveAll(options.schemas),
    cache,
    jobs,
    severities,
    ignore,
    globRoot,
  };
}

/** Syntax errors leave only the name to tell by. */
export function kindOf({ entry }: Target, tree: Tree | undefined): Checked['kind'] {
  if (isYamlFile(entry)) return 'binding';
  if (tree?.isExample) return 'board';
  return tree?.kind ?? (isIncludeFile(entry) || hasOverlayName(entry) ? 'partial' : 'board');
}

export function bindingsOf(
  { schemas: paths, cache, jobs, cwd, checksBindings: areChecked }: SessionSettings,
  files: Snapshot,
): Promise<OpenBindings> {
  return openBindings({ paths, cache, jobs, files, areChecked, display: (path) => displayPath(cwd, path) });
}
