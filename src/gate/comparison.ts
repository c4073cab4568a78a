import type { Unit } from '../files/plan.js';
import { Revision, type RevisionData } from '../files/revision.js';
import type { OpenBindings } from '../session/bindings/open.js';
import type { Examined } from '../session/examined.js';
import type { FixTrial, Tried } from '../session/fixes/try-proposals.js';
import type { Checked, Located } from '../session/outcome.js';
import type { SessionSettings } from '../session/session.js';
import { Session } from '../session/session.js';
import { checkVariants } from '../session/variants.js';
import type { SourceOptions } from '../settings/options.js';
import { UnreadableFile } from '../source/reader.js';
import { keyOfVariant, type TreeVariant } from '../tree/variants.js';
import { changeTest } from './changed-properties.js';
import { confinement, type Trust } from './confinement.js';
import { inheritanceTest } from './inherited.js';
import { dateBindingFindings, dateFindings } from './old-or-new.js';

interface States {
  before: RevisionData;
  after: RevisionData;
  /** Undefined if the change may read anything. */
  trust: Trust | undefined;
}

/** What a thread needs to know of a change. It is plain data. */
export interface ChangeSetup extends States {
  /** Undefined if they were the same. */
  earlierOptions: SourceOptions | undefined;
  /** The files whose content is new. */
  edited: ReadonlySet<string>;
  bindingsChanged: boolean;
}

export function revisionsOf({ trust, ...states }: States): { before: Revision; after: Revision } {
  const before = new Revision(states.before);
  return { before, after: new Revision(states.after, trust && confinement(trust, before)) };
}

/** A session for each side of a change. It checks as a session does, and gives each finding its age. */
export class Comparison {
  private constructor(
    private readonly before: Session,
    private readonly after: Session,
    private readonly files: Pick<Revision, 'isUntracked'>,
    private readonly edited: ReadonlySet<string>,
  ) {}

  static async open(settings: SessionSettings, change: ChangeSetup): Promise<Comparison> {
    const files = revisionsOf(change);
    const after = await Session.open(settings, files.after);
    const before = await Session.open(
      { ...settings, ...change.earlierOptions },
      files.before,
      change.bindingsChanged ? undefined : after.bindings,
    );
    return new Comparison(before, after, files.after, change.edited);
  }

  get bindings(): OpenBindings {
    return this.after.bindings;
  }

  get notices(): string[] {
    return this.after.notices;
  }

  check(unit: Unit): Checked {
    const { before: target } = unit;
    let earlier: TreeVariant[] | undefined;
    const examineEarlier = (variant: TreeVariant): Examined | undefined => {
      earlier ??= target && this.before.variantsOf(target);
      const same = earlier?.find((it) => keyOfVariant(it) === keyOfVariant(variant));
      // A parameter that is new is compared with the tree that the overlay gave without it.
      const counterpart = same ?? (variant.parameter && earlier?.[0]);
      return target && counterpart && this.before.examine(target, counterpart);
    };
    return checkVariants(this.after.variantsOf(unit), (variant) =>
      this.compare(this.after.examine(unit, variant), () => ifReadable(() => examineEarlier(variant))),
    );
  }

  private compare(now: Examined, examineEarlier: () => Examined | undefined): Checked {
    const { after, edited } = this;
    const untracked = now.files.filter((file) => this.files.isUntracked(file));
    if (now.groups.length === 0) return { ...after.conclude(now), untracked };
    const earlier = examineEarlier();
    const isEdited = (file: string): boolean => edited.has(file) || edited.has(after.files.targetOf(file));
    dateFindings(now, earlier, earlier?.loaded.tree ? undefined : inheritanceTest(now.loaded, isEdited, after.files));
    const checked = after.conclude(now, changeTest(now.loaded.tree, earlier?.loaded.tree, isEdited));
    // A file that the board no longer reads is part of its change too.
    return { ...checked, untracked, reached: [...new Set([...checked.reached, ...(earlier?.files ?? [])])] };
  }

  tryFixes(trial: FixTrial): Tried {
    return this.after.tryFixes(trial);
  }

  checkBindings(): Located[] {
    const findings = this.after.checkBindings();
    dateBindingFindings(findings, this.before.checkBindings());
    return findings;
  }

  close(): void {
    this.after.close();
  }
}

function ifReadable(examine: () => Examined | undefined): Examined | undefined {
  try {
    return examine();
  } catch (error) {
    // The change may be what fixed a corrupt blob or a dangling link.
    if (error instanceof UnreadableFile) return undefined;
    throw error;
  }
}
