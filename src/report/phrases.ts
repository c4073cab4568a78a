import type { Diagnostic, DiagnosticNote } from '../source/diagnostic.js';
import { count, list } from '../source/words.js';
import type { Failure, Report, Summary } from './report.js';

// Wording that the formats share. The results hold users' text as it is; each format escapes it in its own way.

const BOARDS_NAMED = 2;

export function placeOf({ file, line, column }: Pick<Diagnostic, 'file' | 'line' | 'column'>): string {
  return [file, line, column].filter((part) => part !== null).join(':');
}

function noteText(note: DiagnosticNote): string {
  return `${note.message} ${note.line === null ? 'in' : 'at'} ${placeOf(note)}`;
}

/** For a format that gives the note's place beside its text. */
export function noteAtItsPlace({ message, line }: DiagnosticNote): string {
  return `${message} ${line === null ? 'in this file' : 'here'}`;
}

export function failureText({ file, message }: Failure): string {
  return `cannot check ${file}: ${message}`;
}

/** A line under a finding, such as "help: ...". */
export interface Detail {
  label: 'node' | 'property' | 'note' | 'help' | 'fix' | 'possible fix' | 'board' | 'boards';
  text: string;
}

/** What follows a finding's message and place. */
export function detailsOf(diagnostic: Diagnostic, summary: Summary): Detail[] {
  const details = diagnostic.notes.map((note): Detail => ({ label: 'note', text: noteText(note) }));
  if (diagnostic.help !== null) details.push({ label: 'help', text: diagnostic.help });
  return details.concat(boardsOf(diagnostic, summary));
}

/** A fix that edits no part of the finding's file says where it does. */
export function fixesOf({ fixes, file }: Diagnostic): Detail[] {
  return fixes.map(({ title, certain, edits }) => {
    const elsewhere = edits[0] && edits.every((edit) => edit.file !== file) ? ` at ${placeOf(edits[0])}` : '';
    return { label: certain ? 'fix' : 'possible fix', text: title + elsewhere };
  });
}

export function nodeOf({ node }: Diagnostic): Detail[] {
  return node === null ? [] : [{ label: 'node', text: node }];
}

export function detailText({ label, text }: Detail): string {
  return `${label}: ${text}`;
}

/** Nothing where the reader knows the board already. */
export function boardsOf({ boards, file }: Diagnostic, summary: Summary): Detail[] {
  if (inputsOf(summary) < 2 || boards.every((board) => board === file)) return [];
  const more = boards.length - BOARDS_NAMED;
  const named = more > 1 ? [...boards.slice(0, BOARDS_NAMED), `${more} more`] : boards;
  return [{ label: boards.length === 1 ? 'board' : 'boards', text: list(named, 'and') }];
}

export function inputsOf({ boards, fragments, bindings }: Summary): number {
  return boards + fragments + bindings;
}

/** The verdict, then what it does not cover. These lines hold no text of the user's. */
export function summaryLines({ summary, failures, isOfChange }: Report): string[] {
  const lines = [verdict(summary, isOfChange ? 'old finding' : 'inherited finding')];
  const nodes = summary.nodesWithBinding + summary.nodesWithoutBinding;
  if (inputsOf(summary) > summary.unchecked) {
    const split = `${summary.nodesWithBinding} with a binding, ${summary.nodesWithoutBinding} without`;
    lines.push(`${count(nodes, 'node')} with a \`compatible\`: ${split}`);
  }
  if (summary.unchecked > 0) {
    lines.push(`errors in the source kept the nodes of ${count(summary.unchecked, 'input')} from being checked`);
  }
  if (failures.length > 0) lines.push(`${count(failures.length, 'input')} could not be checked`);
  return lines;
}

function verdict(summary: Summary, heldBack: string): string {
  const read = counted([summary.boards, 'board'], [summary.fragments, 'partial tree'], [summary.bindings, 'binding']);
  const found = counted([summary.errors, 'error'], [summary.warnings, 'warning']);
  const clauses = [read ? `checked ${read}: ${found || 'no errors, no warnings'}` : 'checked no boards'];
  if (!read && found) clauses.push(found);
  if (summary.heldBack > 0) clauses.push(`${count(summary.heldBack, heldBack)} held back`);
  if (summary.suppressed > 0) clauses.push(`${count(summary.suppressed, 'finding')} silenced by comments`);
  return clauses.join('; ');
}

/** "2 errors and 1 warning", leaving out what there is none of. */
function counted(...amounts: [number, string][]): string {
  return amounts.flatMap(([amount, noun]) => (amount > 0 ? count(amount, noun) : [])).join(' and ');
}

export function joinLines(lines: readonly string[]): string {
  return lines.length === 0 ? '' : `${lines.join('\n')}\n`;
}

export function crashMessage(reason: string): string {
  return `dtcheck crashed (${reason}); please report this bug with the output of \`--debug\``;
}
