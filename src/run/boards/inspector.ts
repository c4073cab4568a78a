import { Sources } from '../../dts/sources.js';
import { withAdvice } from '../../rules/advice.js';
import { ALL_RULES, RULES } from '../../rules/index.js';
import type { Rule } from '../../rules/rule.js';
import { runRules } from '../../rules/run-rules.js';
import type { Finding } from '../../source/finding.js';
import { locate } from '../../source/span.js';
import { type Loaded, loadTree } from '../../tree/load.js';
import type { OpenBindings } from '../bindings/open.js';
import type { Snapshot } from '../files/snapshot.js';
import type { Workspace } from '../files/workspace.js';
import type { Severities } from '../severities.js';
import { locateFindings } from './locate.js';
import { applySuppressions } from './suppress.js';
import { type Checked, kindByName, placeOf, type Target } from './unit.js';

export interface InspectorSettings {
  workspace: Workspace;
  severities: Severities;
  /** Whether the user supplied bindings. */
  hasSchemas: boolean;
  watched: ReadonlySet<string>;
}

/** Checks trees against one state of the files and bindings. */
export class Inspector {
  private readonly sources: Sources;
  private readonly rules: readonly Rule[];

  constructor(
    readonly files: Snapshot,
    readonly bindings: OpenBindings,
    private readonly settings: InspectorSettings,
  ) {
    this.sources = new Sources(files);
    this.rules = RULES.filter(({ id }) => this.isOn(id));
  }

  load(target: Target): Loaded {
    const preprocessing = this.settings.workspace.preprocessingOf(target);
    return loadTree(target.entry, { ...preprocessing, sources: this.sources, overlays: target.overlays });
  }

  check(target: Target, { tree, findings: syntax, suppressions, files }: Loaded): Checked {
    const { severities, hasSchemas, watched } = this.settings;
    const bound = tree ? this.bindings.check(tree) : { findings: [], nodesWithBinding: 0, nodesWithoutBinding: 0 };
    const earlier = [...syntax, ...(tree ? withAdvice(tree, bound.findings) : [])].filter(({ rule }) =>
      this.isOn(rule),
    );
    const findings: Finding[] = tree ? [...earlier, ...runRules(tree, this.rules, earlier)] : earlier;

    // Much cannot be judged in a fragment, and a comment about a binding may be meant for one that is not loaded.
    const ran = (rule: string): boolean =>
      tree?.kind === 'board' && this.isOn(rule) && (hasSchemas || !rule.startsWith('schema/'));
    const { kept, suppressed, needed } = applySuppressions(findings, suppressions, ALL_RULES, ran);
    const read = new Set(files.flatMap((file) => [file, this.files.targetOf(file)]));
    return {
      kind: tree?.kind ?? kindByName(target),
      complete: tree !== undefined,
      findings: locateFindings(kept, severities),
      suppressed: locateFindings(suppressed, severities),
      neededComments: needed.map(({ span }) => {
        const { file, range } = locate(span);
        return placeOf({ file, line: range?.line ?? null, column: range?.column ?? null });
      }),
      reached: [...read].filter((file) => watched.has(file)),
      nodesWithBinding: bound.nodesWithBinding,
      nodesWithoutBinding: bound.nodesWithoutBinding,
    };
  }

  private isOn(rule: string): boolean {
    return this.settings.severities.get(rule) !== 'off';
  }
}
