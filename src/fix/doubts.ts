import { scanFile } from '../dts/scan.js';
import { isUBootAddition, isYamlFile } from '../files/paths.js';
import type { Bytes } from '../source/bytes.js';
import { memoize } from '../source/collections.js';
import type { DiagnosticEdit } from '../source/diagnostic.js';
import type { Naming } from '../source/fix.js';
import { SourceFile } from '../source/source-file.js';
import { isRespelling } from '../source/typos.js';
import { baseName } from '../tree/values.js';
import { applyEdits, type EditsByFile, editsByFile, filesEditedBy } from './edits/apply.js';
import type { Neighbourhood } from './neighbourhood.js';
import { conditionalText, hintAt, spellingTest } from './spellings.js';
import type { Proposal } from './trial.js';

/** The files that may be read together with those of a fix. */
interface Related {
  /** Those that a board of the run has read with them. */
  checked: string[];
  unchecked: string[];
}

const WITNESSES_PER_COPY = 10;

/** What no trial can show: that text which was not checked depends on a name, or that the name is no typo after all. */
export class Doubts {
  private readonly edits: EditsByFile;
  private knownSuspects: string[] | undefined;

  constructor(
    private readonly proposals: readonly Proposal[],
    private readonly around: Neighbourhood,
  ) {
    this.edits = editsByFile(proposals);
  }

  about(proposal: Proposal): boolean {
    const { naming } = proposal;
    const files = filesEditedBy(proposal);
    // The example of a binding runs on no board.
    if (!naming || files.some(isYamlFile)) return false;
    const related = this.relatedTo(files.join('\0'));
    return this.isUsedUnseen(naming, files, related) || this.mayBeNoTypo(proposal, related);
  }

  private isUsedUnseen({ kind, written, meant }: Naming, files: readonly string[], related: Related): boolean {
    if (kind === 'string') return false;
    const { textOf, companions } = this.around;
    const [hasOld, hasNew] = [spellingTest(kind, written), spellingTest(kind, meant)];
    // A property or a node cannot be defined twice in one block.
    if (kind !== 'symbol' && files.some((file) => hasNew(this.branchesOf(file)))) return true;
    if (kind !== 'symbol' && written === meant) return false;
    const isLeftIn = (file: string): boolean => hasOld(textOf(file)) && hasOld(this.branchesAfterEdits(file));
    const isUsedIn = (file: string): boolean => hasOld(textOf(file)) && !related.checked.includes(file);
    // An overlay has macros of its own, and its labels are not the board's.
    const others = kind === 'symbol' ? companions.filter(isUBootAddition) : companions;
    return related.checked.some(isLeftIn) || [...related.unchecked, ...others].some(isUsedIn);
  }

  /** A spelling that others use is no typo, and one binding may itself have the typo. */
  private mayBeNoTypo(proposal: Proposal, { checked }: Related): boolean {
    const naming = doubtfulNaming(proposal);
    if (!naming) return false;
    const { kind, written, meant } = naming;
    const { needsWitness } = proposal;
    const alike = this.editedFilesSpelling(JSON.stringify([kind, written]));
    if (!alike) return true;
    // The same typo in other boards, which the run would fix too, is one only beside far more that spell the name right.
    const needed = alike.filter((file) => !checked.includes(file)).length * WITNESSES_PER_COPY;
    return (needed > 0 || needsWitness) && !this.hasWitnesses(JSON.stringify([kind, meant, needed, needsWitness]));
  }

  /** Undefined if one of the files that spell the name is not edited. */
  private readonly editedFilesSpelling = memoize((key): string[] | undefined => {
    const [kind, name]: [Naming['kind'], string] = JSON.parse(key);
    const edited: string[] = [];
    for (const file of this.filesSpelling(kind, name, this.suspects)) {
      const target = this.around.project.files.targetOf(file);
      if (!this.edits.has(target)) return undefined;
      edited.push(target);
    }
    return edited;
  });

  private readonly hasWitnesses = memoize((key): boolean => {
    const [kind, name, needed, needsWitness]: [Naming['kind'], string, number, boolean] = JSON.parse(key);
    let witnesses = 0;
    for (const file of this.filesSpelling(kind, name, this.around.speakers)) {
      witnesses++;
      if (witnesses >= needed && (!needsWitness || witnesses > 1 || !isYamlFile(file))) return true;
    }
    return false;
  });

  /** The files that may have a doubtful spelling. One search for them all is several times as quick as one for each. */
  private get suspects(): string[] {
    if (this.knownSuspects) return this.knownSuspects;
    const namings = this.proposals.flatMap((it) => doubtfulNaming(it) ?? []);
    // Of a list of strings, the one with the typo is the rarest.
    const rarest = ({ written, meant }: Naming): string =>
      written.split('\0').find((it) => !meant.split('\0').includes(it)) ?? written;
    this.knownSuspects = this.around.speakersWith(hintAt(namings.map((it) => ({ kind: it.kind, name: rarest(it) }))));
    return this.knownSuspects;
  }

  /** One at a time, since a common name is in thousands of files and the first few settle the question. */
  private *filesSpelling(kind: Naming['kind'], name: string, among: readonly string[]): Generator<string> {
    const spells = spellingTest(kind, name);
    for (const file of among) if (spells(this.around.textOf(file))) yield file;
  }

  private readonly relatedTo = memoize((key): Related => {
    const files = key.split('\0');
    const { readers, project } = this.around;
    const boards = new Set(files.flatMap((file) => readers.get(file) ?? []));
    const all = new Set(this.around.filesReadBy(this.around.readersOf(files)).map((it) => project.files.targetOf(it)));
    const isChecked = (file: string): boolean => readers.get(file)?.some((it) => boards.has(it)) ?? false;
    return { checked: [...all].filter(isChecked), unchecked: [...all].filter((file) => !isChecked(file)) };
  });

  private readonly branchesOf = memoize((file): Bytes => this.branchesIn(file, []));
  private readonly branchesAfterEdits = memoize((file): Bytes => this.branchesIn(file, this.edits.get(file) ?? []));

  private branchesIn(file: string, edits: readonly DiagnosticEdit[]): Bytes {
    const content = applyEdits(this.around.project.files.peek(file) ?? Buffer.of(), edits);
    return conditionalText(scanFile(new SourceFile(file, content)));
  }
}

/** The renaming without unit addresses, if what is written might be no typo. */
function doubtfulNaming({ naming, needsWitness }: Proposal): Naming | undefined {
  if (!naming) return undefined;
  const { kind } = naming;
  const [written = '', meant = ''] = [naming.written, naming.meant].map((name) =>
    kind === 'node' ? baseName({ name }) : name,
  );
  if (kind === 'symbol' || written === meant) return undefined;
  // A standard name with a letter wrong is a typo however often it was copied. With an `s` more or less, it may not be.
  const isDoubtful = needsWitness || isRespelling(written.replace(/s$/, ''), meant.replace(/s$/, ''));
  return isDoubtful ? { kind, written, meant } : undefined;
}
