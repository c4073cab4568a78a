import { keyOf, type Target } from '../files/target.js';
import { memoize, memoizeLong, once } from '../source/collections.js';
import { Cache, cacheDirectory, digest } from './bindings/cache.js';
import { BUILD_STAMP } from './bindings/compiled.js';
import { adopt, type Grounds, groundsOf, holdIn, withInquiry } from './grounds.js';
import { Inquiry } from './inquiry.js';
import { type Project, plainSettings } from './project.js';
import { placesFor } from './standards.js';

/** The JSON of some data, in one or more pieces. Other results may well have the same ones, but for the first. */
export type Pieces = readonly string[];

/** Work whose result is plain data, and rests on nothing but its key and on what it asks of its projects. */
export interface Task {
  key: string;
  projects: readonly Project[];
  work(...projects: Project[]): Pieces;
}

const keyOfSettings = once((project: Project) => {
  const { cache, jobs, ...settings } = plainSettings(project);
  return JSON.stringify(settings);
});

/** The part of a key that stands for a target: all that is decided before its first file is read. */
export function keyOfTarget(project: Project, target: Target): string {
  const setting = project.workspace.preprocessingOf(target);
  const maps = [...setting.overlayIncludePaths, ...(setting.steps?.generated ?? [])];
  const isOutside = project.workspace.kernel?.serves(target.entry);
  return keyOfSettings(project) + JSON.stringify([keyOf(target), setting, maps, isOutside, placesFor(project, target)]);
}

/** In an entry, it starts a line that names a piece which has an entry of its own. No JSON starts with it. */
const APART = '@';
const SHORTEST_APART = 2000;
/** Several times the pieces that the boards of one SoC have together. */
export const RECENT_PIECES = 500;

/** The cache of results. It has one entry for each key, which the next result replaces. */
export class Results {
  private readonly cache: Cache | undefined;
  /** It keeps one copy of each long piece. */
  private readonly storesApart: boolean;

  constructor({ settings: { cache = true, keepsResults = true }, focus }: Project) {
    this.storesApart = focus.isLarge === true;
    this.cache = cache && keepsResults ? new Cache(cacheDirectory()) : undefined;
  }

  /** Undefined unless it is known, and all that it rests on is as it was. */
  recall({ key, projects }: Task): Pieces | undefined {
    const [first, ...lines] = this.cache?.read(ofThisBuild(key))?.split('\n') ?? [];
    if (first === undefined) return undefined;
    const all: Grounds[] = JSON.parse(first);
    const pairs = projects.map((project, at) => [project, all[at] as Grounds] as const);
    if (!pairs.every(([project, grounds]) => holdIn(project, grounds))) return undefined;
    const pieces = lines.map((line) => (line.startsWith(APART) ? this.pieceNamed(line) : line));
    if (!pieces.every((it) => it !== undefined)) return undefined;
    for (const [{ inquiry }, grounds] of pairs) if (inquiry) adopt(inquiry, grounds);
    return pieces;
  }

  /** Does the work, and keeps its result. */
  make({ key, projects, work }: Task): Pieces {
    if (!this.cache) return work(...projects);
    const pairs = projects.map((project) => [project, new Inquiry(project.inquiry)] as const);
    const result = work(...pairs.map(([project, inquiry]) => withInquiry(project, inquiry)));
    for (const [project, inquiry] of pairs) project.inquiry?.add(inquiry);
    const all = pairs.map(([project, inquiry]) => groundsOf(project, inquiry));
    if (all.includes(undefined)) return result;
    const lines = result.map((it, at) =>
      this.storesApart && at > 0 && it.length >= SHORTEST_APART ? this.putApart(it) : it,
    );
    this.cache.write(ofThisBuild(key), [JSON.stringify(all), ...lines].join('\n'));
    return result;
  }

  /** Keeps the cache within its size. `isShared` says that other threads have written to it. */
  close(isShared: boolean): void {
    this.cache?.trim(isShared);
  }

  private readonly pieceNamed = memoize((name) => this.cache?.read(name), RECENT_PIECES);

  private readonly putApart = memoizeLong((piece) => {
    const name = APART + digest(piece);
    this.cache?.write(name, piece);
    return name;
  }, RECENT_PIECES);
}

function ofThisBuild(key: string): string {
  return `${BUILD_STAMP} ${key}`;
}
