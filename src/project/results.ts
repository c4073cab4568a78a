import { keyOf, type Target } from '../files/target.js';
import { once } from '../source/collections.js';
import { Cache, cacheDirectory } from './bindings/cache.js';
import { BUILD_STAMP } from './bindings/compiled.js';
import { adopt, type Grounds, groundsOf, holdIn, withInquiry } from './grounds.js';
import { Inquiry } from './inquiry.js';
import { PieceStore, type Pieces } from './pieces.js';
import { type Project, plainSettings } from './project.js';
import { placesFor } from './standards.js';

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

/** The cache of results. It has one entry for each key, which the next result replaces. */
export class Results {
  private readonly cache: Cache | undefined;
  private readonly store: PieceStore;

  constructor({ settings: { cache = true, keepsResults = true }, focus }: Project) {
    this.cache = cache && keepsResults ? new Cache(cacheDirectory()) : undefined;
    this.store = new PieceStore(this.cache, focus.isLarge === true);
  }

  /** Undefined unless it is known, and all that it rests on is as it was. */
  recall({ key, projects }: Task): Pieces | undefined {
    const [first, ...lines] = this.cache?.read(ofThisBuild(key))?.split('\n') ?? [];
    if (first === undefined) return undefined;
    const all: Grounds[] = JSON.parse(first);
    const pairs = projects.map((project, at) => [project, all[at] as Grounds] as const);
    if (!pairs.every(([project, grounds]) => holdIn(project, grounds, this.store))) return undefined;
    const pieces = lines.map((line) => this.store.get(line));
    if (!pieces.every((it) => it !== undefined)) return undefined;
    for (const [{ inquiry }, grounds] of pairs) if (inquiry) adopt(inquiry, grounds, this.store);
    return pieces;
  }

  /** Does the work, and keeps its result. */
  make({ key, projects, work }: Task): Pieces {
    if (!this.cache) return work(...projects);
    const pairs = projects.map((project) => [project, new Inquiry(project.inquiry)] as const);
    const result = work(...pairs.map(([project, inquiry]) => withInquiry(project, inquiry)));
    for (const [project, inquiry] of pairs) project.inquiry?.add(inquiry);
    const all = pairs.map(([project, inquiry]) => groundsOf(project, inquiry, this.store));
    if (all.includes(undefined)) return result;
    const lines = result.map((piece, at) => (at > 0 ? this.store.put(piece) : piece));
    this.cache.write(ofThisBuild(key), [JSON.stringify(all), ...lines].join('\n'));
    return result;
  }

  /** Keeps the cache within its size. `isShared` says that other threads have written to it. */
  close(isShared: boolean): void {
    this.cache?.trim(isShared);
  }
}

function ofThisBuild(key: string): string {
  return `${BUILD_STAMP} ${key}`;
}
