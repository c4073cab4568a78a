import type { Suppression } from '../../dts/suppression.js';
import type { RuleInfo } from '../../rules/rule.js';
import { unknownSuppressedRule } from '../../rules/suppression/unknown-rule.js';
import { unusedSuppression } from '../../rules/suppression/unused.js';
import type { Finding } from '../../source/finding.js';
import { lastAtOrBefore } from '../../source/source-file.js';
import { compareSpans, contains, type Origin, type Span } from '../../source/span.js';
import { nearest } from '../../source/words.js';
import { addTo } from '../../tree/lookup.js';

export interface Silenced {
  /** What is left, with the findings about the comments themselves. */
  kept: Finding[];
  suppressed: Finding[];
  needed: Suppression[];
}

/** Applies one board's comments. `ran` tells whether a rule had its chance to report. */
export function applySuppressions(
  findings: Finding[],
  comments: readonly Suppression[],
  rules: readonly RuleInfo[],
  ran: (rule: string) => boolean,
): Silenced {
  if (comments.length === 0) return { kept: findings, suppressed: [], needed: [] };
  const byId = new Map(rules.map((rule) => [rule.id, rule]));
  const isValid = ({ rule, misspelt }: Suppression): boolean => !misspelt && byId.has(rule) && !byId.get(rule)?.fatal;
  const targets = new Targets(comments.filter(isValid));
  const needed = new Set<Suppression>();
  const kept: Finding[] = [];
  const suppressed: Finding[] = [];
  const sift = (finding: Finding): void => {
    const silencers = [finding, ...(finding.notes ?? [])].flatMap(({ span }) => targets.around(finding.rule, span));
    for (const comment of silencers) needed.add(comment);
    (silencers.length > 0 ? suppressed : kept).push(finding);
  };

  findings.forEach(sift);
  for (const comment of comments) if (!isValid(comment)) sift(invalid(comment, byId));
  const idle = comments.filter((comment) => isValid(comment) && ran(comment.rule) && !needed.has(comment));
  // A comment about this very rule can be judged only once the others have been.
  for (const comment of idle) if (comment.rule !== unusedSuppression.id) sift(unused(comment));
  for (const comment of idle)
    if (comment.rule === unusedSuppression.id && !needed.has(comment)) kept.push(unused(comment));
  return { kept, suppressed, needed: [...needed] };
}

function invalid({ rule, misspelt, span }: Suppression, rules: ReadonlyMap<string, RuleInfo>): Finding {
  const problem = (message: string, help: string): Finding => ({ rule: unknownSuppressedRule.id, message, help, span });
  const form = 'write `dtcheck-disable-next <rule> -- <reason>`, with one comment for each rule';
  if (misspelt) return problem(`\`${misspelt}\` silences nothing`, form);
  if (rule === '') return problem('the comment names no rule to silence', form);
  if (rules.has(rule)) {
    return problem(`\`${rule}\` cannot be silenced`, 'a board with that finding cannot be checked; remove the comment');
  }
  const meant = nearest(rule, rules.keys());
  const otherwise = /[\s,*]/.test(rule) ? form : '`dtcheck rules` lists the rules';
  return problem(`there is no rule \`${rule}\` to silence`, meant ? `did you mean \`${meant}\`?` : otherwise);
}

function unused({ rule, span, target }: Suppression): Finding {
  return {
    rule: unusedSuppression.id,
    message: target ? `there is no \`${rule}\` finding here to silence` : 'no property or node follows the comment',
    help: 'remove the comment, or put it right before the property or node that is reported',
    span,
  };
}

interface Nested {
  comment: Suppression;
  target: Span;
  /** The nearest target of the same rule that holds this one. */
  outer: Nested | undefined;
}

/** Finds the comments whose targets hold a span. Targets nest like nodes, so that takes a search and a short climb. */
class Targets {
  private readonly lists = new Map<Origin, Map<string, Nested[]>>();
  private readonly starts = new Map<Nested[], number[]>();

  constructor(comments: readonly Suppression[]) {
    const aimed = comments.flatMap((comment) => (comment.target ? [{ comment, target: comment.target }] : []));
    for (const { comment, target } of aimed.sort((a, b) => compareSpans(a.target, b.target))) {
      const byRule = this.lists.get(target.origin) ?? new Map<string, Nested[]>();
      this.lists.set(target.origin, byRule);
      addTo(byRule, comment.rule, { comment, target, outer: innermost(byRule.get(comment.rule)?.at(-1), target) });
      addTo(this.starts, byRule.get(comment.rule) ?? [], target.start);
    }
  }

  around(rule: string, span: Span): Suppression[] {
    const list = this.lists.get(span.origin)?.get(rule) ?? [];
    const last = list[lastAtOrBefore(this.starts.get(list) ?? [], span.start)];
    const found: Suppression[] = [];
    for (let at = innermost(last, span); at; at = at.outer) found.push(at.comment);
    return found;
  }
}

function innermost(from: Nested | undefined, span: Span): Nested | undefined {
  let at = from;
  while (at && !contains(at.target, span)) at = at.outer;
  return at;
}
