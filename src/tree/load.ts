import { extname } from 'node:path';
import type { Document } from '../dts/ast.js';
import type { IncludeOptions } from '../dts/includes.js';
import type { Macros } from '../dts/macro.js';
import { hasFatal, readDocument } from '../dts/read.js';
import type { Suppression } from '../dts/suppression.js';
import type { Finding } from '../source/finding.js';
import { UnreadableFile } from '../source/reader.js';
import type { Span } from '../source/span.js';
import { readBlob } from './blob.js';
import { type Built, finishTree } from './built.js';
import { compile } from './compile.js';
import { type MergeMode, Merger } from './merge.js';
import type { Tree } from './model.js';
import { markOpenNodes } from './openness.js';
import { applyOverlay, detachOverlay, hasFragments } from './overlay.js';
import { asPlugin, isPlainOverlay } from './overlay-fragments.js';
import { adoptSymbols } from './symbols.js';

export interface LoadOptions extends IncludeOptions {
  /** Each is `NAME` or `NAME=value`. */
  defines: readonly string[];
  /** Applied in order to the board. */
  overlays?: readonly string[];
}

export interface Loaded {
  /** Undefined after a fatal finding. */
  tree: Tree | undefined;
  findings: Finding[];
  suppressions: Suppression[];
  /** Every file that was read. */
  files: string[];
}

/** The tree to check. Paths are absolute. Throws `UnreadableFile` if an input is missing or is a corrupt blob. */
export function loadTree(path: string, options: LoadOptions): Loaded {
  const loader = new Loader(options);
  const input = loader.load(path);
  if (!input) return loader.result(undefined);
  let { built } = input;
  adoptSymbols(built);
  if (input.kind === 'overlay') built = detachOverlay(built, loader.findings);
  if (input.kind !== 'board') markOpenNodes(built, input.kind === 'include');
  return loader.result(finishTree(built, input.kind === 'board' ? 'board' : 'fragment'));
}

/** The same, but the tree is as dtc writes it: an overlay keeps its fragments and fixups, and a blob its symbols. */
export function compileTree(path: string, options: LoadOptions): Loaded {
  const loader = new Loader(options);
  const input = loader.load(path);
  return loader.result(input && finishTree(input.built, input.kind === 'board' ? 'board' : 'fragment'));
}

interface Input {
  built: Built;
  kind: 'board' | 'include' | 'overlay';
}

/** A source file, parsed, or a blob. */
type Layer = { document: Document; start: Span; isPartial: boolean } | { built: Built };

class Loader {
  readonly findings: Finding[] = [];
  private readonly suppressions: Suppression[] = [];
  private readonly files = new Set<string>();
  private baseMacros: Macros | undefined;

  constructor(private readonly options: LoadOptions) {}

  result(tree: Tree | undefined): Loaded {
    const { findings, suppressions } = this;
    return { tree: hasFatal(findings) ? undefined : tree, findings, suppressions, files: [...this.files] };
  }

  load(path: string): Input | undefined {
    const [main, ...rest] = [path, ...(this.options.overlays ?? [])].map((it, layer) => this.read(it, layer));
    if (!main || hasFatal(this.findings)) return undefined;
    const overlays = rest.filter((layer) => layer !== undefined);
    const input = this.build(main, overlays);
    for (const overlay of overlays) {
      if (hasFatal(this.findings)) return undefined;
      const built =
        'built' in overlay ? overlay.built : this.compile([asPlugin(overlay.document)], overlay.start, 'plugin');
      adoptSymbols(input.built);
      adoptSymbols(built);
      if (!hasFatal(this.findings)) applyOverlay(input.built, built, this.findings);
    }
    return input;
  }

  /** Takes from `overlays` the leading ones that are plain source, as in Zephyr, and so go on where the board ends. */
  private build(main: Layer, overlays: Layer[]): Input {
    if ('built' in main) return { built: main.built, kind: hasFragments(main.built) ? 'overlay' : 'board' };
    const { document, start, isPartial } = main;
    if (document.plugin || (isPartial && !isPlainOverlay(document))) {
      return { built: this.compile([document], start, 'plugin'), kind: 'overlay' };
    }
    const documents = [document];
    for (let [next] = overlays; next && 'document' in next && isPlainOverlay(next.document); [next] = overlays) {
      documents.push(next.document);
      overlays.shift();
    }
    const built = this.compile(documents, start, isPartial ? 'fragment' : 'board');
    return { built, kind: isPartial ? 'include' : hasFragments(built) ? 'overlay' : 'board' };
  }

  private compile(documents: Document[], start: Span, mode: MergeMode): Built {
    const merger = new Merger(mode, start, this.findings);
    for (const document of documents) merger.add(document);
    // A block whose target is unknown is lost, and references to the labels in it would only repeat that error.
    const findings = hasFatal(this.findings) ? [] : this.findings;
    return compile(merger, (this.options.overlays?.length ?? 0) > 0, findings);
  }

  private read(path: string, layer: number): Layer | undefined {
    const extension = extname(path).toLowerCase();
    const { sources } = this.options;
    if (extension === '.dtb' || extension === '.dtbo') {
      const content = sources.read(path) ?? missing(path);
      this.files.add(content.path);
      return { built: readBlob(content, layer) };
    }
    const file = sources.open(path) ?? missing(path);
    const isPartial = extension === '.dtsi' || extension === '.h' || extension === '.overlay';
    const macros = extension === '.overlay' ? this.baseMacros : undefined;
    const role = !isPartial ? 'whole' : layer > 0 ? 'addition' : 'fragment';
    const read = readDocument(file, { ...this.options, role, layer, macros });
    if (layer === 0) this.baseMacros = read.macros;
    for (const finding of read.findings) this.findings.push(finding);
    for (const suppression of read.document?.suppressions ?? []) this.suppressions.push(suppression);
    for (const included of read.files) this.files.add(included);
    return read.document && { document: read.document, start: { origin: file.origin, start: 0, end: 0 }, isPartial };
  }
}

function missing(path: string): never {
  throw new UnreadableFile(path, 'there is no such file');
}
