import { basename, dirname, isAbsolute, relative, resolve } from 'node:path';
import type { Finding } from '../source/finding.js';
import { LIMITS } from '../source/limits.js';
import { linkAsText, UnreadableFile } from '../source/reader.js';
import { SourceFile } from '../source/source-file.js';
import type { Span } from '../source/span.js';
import { mebibytes, shortList } from '../source/words.js';
import { type BuildSteps, throughLink } from './build-steps.js';
import { fallbackHeader } from './fallback-headers.js';
import { Fault, LimitExceeded } from './faults.js';
import { itemsIn, type ScannedFile, scanFile } from './scan.js';
import type { LastBoard } from './shared-statements.js';
import type { Sources } from './sources.js';
import type { Trace } from './trace.js';
import { UnknownOptions } from './unknown-options.js';

export interface IncludeOptions {
  sources: Sources;
  /** Absolute. */
  includePaths: readonly string[];
  /** Whether our own small dt-bindings headers stand in for those that are not found. */
  fallbackHeaders: boolean;
  /** The directories of `--kernel`, where a file that is found nowhere else must be in only one. */
  kernelDirectories?: readonly string[] | undefined;
  steps?: BuildSteps | undefined;
  trace?: Trace;
}

/** A file may include itself a few times under conditionals, but not this often. */
const MOST_REENTRIES = 16;

/** A file that the source asks for. */
export interface Request {
  name: string;
  /** Where to look, in order. */
  directories: readonly string[];
  span: Span;
}

/** Finds the files that one board includes, and adds them to `files`. */
export class Includes {
  private readonly chain: string[];
  private opened = 0;
  private bytes = 0;
  private items = 0;

  constructor(
    private readonly options: IncludeOptions,
    readonly main: ScannedFile,
    private readonly files: Set<string>,
    /** Set for a U-Boot source that has no `.config`. A board and its overlays share one. */
    readonly unknownOptions?: UnknownOptions,
  ) {
    this.files.add(main.path);
    this.chain = [main.path];
    if (options.steps?.config) this.files.add(options.steps.config);
    else if (options.steps) this.unknownOptions ??= new UnknownOptions((name, includer) => this.peek(name, includer));
    this.count(main, { origin: main.origin, start: 0, end: 0 });
  }

  get lastBoard(): LastBoard {
    return this.options.sources.lastBoard;
  }

  get trace(): Trace | undefined {
    return this.options.trace;
  }

  /** How many includes lead to the file that is being read. */
  get depth(): number {
    return this.chain.length - 1;
  }

  /** The directories of these files, then the include paths. */
  beside(...files: string[]): string[] {
    return [...files.map((file) => dirname(file)), ...this.options.includePaths];
  }

  find(request: Request): ScannedFile | undefined {
    const file = this.search(request, (path) => this.open(path));
    return file ?? (this.options.fallbackHeaders ? fallbackHeader(request.name) : undefined);
  }

  /** Calls `read` with the file, and guards against an include that never ends. */
  enter(request: Request, read: (file: ScannedFile) => void): void {
    const file = this.find(request);
    if (!file) throw this.notFound(request);
    if (this.chain.length > LIMITS.includeDepth)
      throw new LimitExceeded(request.span, `includes nest more than ${LIMITS.includeDepth} deep`);
    if (this.chain.filter((path) => path === file.path).length >= MOST_REENTRIES) throw cycle(request);
    const link = linkAsTextFinding(file, request.span);
    if (link) throw new Fault(link);
    this.count(file, request.span);
    this.trace?.included(request.span, file.path);
    this.chain.push(file.path);
    read(file);
    this.chain.pop();
  }

  readBinary(request: Request): Uint8Array {
    const content = this.search(request, (path) => this.options.sources.read(path));
    if (!content) throw this.notFound(request);
    return content.bytes;
  }

  private open(path: string): ScannedFile | undefined {
    const { sources, steps } = this.options;
    const generated = steps?.generated.get(path);
    if (generated === undefined) return sources.open(throughLink(path, steps?.link));
    return scanFile(new SourceFile(`<generated>/${basename(path)}`, Buffer.from(generated)));
  }

  /** For an include that is not carried out, and so cannot fail. */
  private peek(name: string, { path, origin }: ScannedFile): ScannedFile | undefined {
    try {
      return this.find({ name, directories: this.beside(path), span: { origin, start: 0, end: 0 } });
    } catch (error) {
      if (error instanceof Fault) return undefined;
      throw error;
    }
  }

  private count(file: ScannedFile, span: Span): void {
    const refuse = (limit: string): LimitExceeded => new LimitExceeded(span, `the board reads more than ${limit}`);
    this.bytes += file.origin.text.length;
    this.items += itemsIn(file);
    if (++this.opened > LIMITS.includeCount) throw refuse(`${LIMITS.includeCount} files`);
    if (this.bytes > LIMITS.boardBytes) throw refuse(`${mebibytes(LIMITS.boardBytes)} of source`);
    if (this.items > LIMITS.sourceItems) throw refuse(`${LIMITS.sourceItems} words and directives`);
  }

  private search<File extends { path: string }>(
    request: Request,
    open: (path: string) => File | undefined,
  ): File | undefined {
    const { name, directories, span } = request;
    try {
      let file: File | undefined;
      for (const directory of isAbsolute(name) ? [name] : directories) file ??= open(resolve(directory, name));
      file ??= this.searchKernel(request, open);
      if (file) this.files.add(file.path);
      return file;
    } catch (error) {
      if (!(error instanceof UnreadableFile)) throw error;
      throw new Fault({ rule: 'syntax/include', message: `cannot read \`${name}\`: ${error.reason}`, span });
    }
  }

  private searchKernel<File extends { path: string }>(
    { name, span }: Request,
    open: (path: string) => File | undefined,
  ): File | undefined {
    const found = (this.options.kernelDirectories ?? []).flatMap((directory) => open(resolve(directory, name)) ?? []);
    const paths = [...new Set(found.map(({ path }) => path))];
    if (paths.length < 2) return found[0];
    for (const path of paths) this.files.add(path);
    const message = `\`${name}\` fits ${paths.length} files of the kernel: ${this.describeAll(paths)}`;
    throw new Fault({ rule: 'syntax/include', message, help: 'name the directory of the right one with -I', span });
  }

  private notFound({ name, directories, span }: Request): Fault {
    const places = [...new Set(directories)];
    const looked = places.length > 0 ? `looked in ${this.describeAll(places)}` : 'there is no include path to look in';
    const reasons = directories.map((directory) => this.options.sources.whyMissing(resolve(directory, name)));
    const advice = isAbsolute(name) ? 'check the path' : `${looked}; ${this.flagToUse()}`;
    const help = reasons.find((reason) => reason !== undefined) ?? advice;
    return new Fault({ rule: 'syntax/include', message: `cannot find \`${name}\``, help, span });
  }

  private flagToUse(): string {
    const { fallbackHeaders: isInNoTree, kernelDirectories } = this.options;
    const add = 'add the directory that holds it with -I';
    if (kernelDirectories)
      return `the tree of --kernel has no such file either, so use another version of it, or ${add}`;
    return isInNoTree ? `name the kernel tree that the board builds against with --kernel, or ${add}` : add;
  }

  private describeAll(paths: readonly string[]): string {
    return shortList(paths.map(quotedPath), 'and');
  }
}

/** From the working directory, like every path that we print. */
function quotedPath(path: string): string {
  return `\`${relative('', path).replaceAll('\\', '/') || '.'}\``;
}

/** No source consists of nothing but the name of another. */
export function linkAsTextFinding({ path, origin }: ScannedFile, span: Span): Finding | undefined {
  if (origin.text.length > LIMITS.pathBytes || !/^[\w.,+@/-]+\.(h|dts[io]?)$/.test(origin.text)) return undefined;
  const name = basename(path);
  return { rule: 'syntax/include', message: `\`${name}\` holds only a path`, help: linkAsText(name), span };
}

function cycle({ name, span }: Request): LimitExceeded {
  const help = 'remove one include of the cycle, or guard the file with `#ifndef`';
  return new LimitExceeded(span, `\`${name}\` includes itself, directly or through other files, without end`, help);
}
