import { keyOf, type Target } from '../files/target.js';
import { Cache, cacheDirectory } from './bindings/cache.js';
import { BUILD_STAMP } from './bindings/compiled.js';
import { adopt, type Grounds, groundsOf, holdIn, withInquiry } from './grounds.js';
import { Inquiry } from './inquiry.js';
import { type Project, plainSettings } from './project.js';
import { placesFor } from './standards.js';

/** Work whose result is text, and rests on nothing but its key and on what it asks of its projects. */
export interface Task {
  key: string;
  projects: readonly Project[];
  work(...projects: Project[]): string;
}

/** The part of a key that stands for a target: all that is decided before its first file is read. */
export function keyOfTarget(project: Project, target: Target): string {
  const { cache, jobs, ...settings } = plainSettings(project);
  const setting = project.workspace.preprocessingOf(target);
  const maps = [...setting.overlayIncludePaths, ...(setting.steps?.generated ?? [])];
  const isOutside = project.workspace.kernel?.serves(target.entry);
  return JSON.stringify([keyOf(target), settings, setting, maps, isOutside, placesFor(project, target)]);
}

/** The cache of results. It has one entry for each key, which the next result replaces. */
export class Results {
  private readonly cache: Cache | undefined;

  constructor({ settings: { cache = true, keepsResults = true } }: Project) {
    this.cache = cache && keepsResults ? new Cache(cacheDirectory()) : undefined;
  }

  /** Undefined unless it is known, and all that it rests on is as it was. */
  recall({ key, projects }: Task): string | undefined {
    const entry = this.cache?.read(entryKey(key));
    if (entry === undefined) return undefined;
    const lineEnd = entry.indexOf('\n');
    const all: Grounds[] = JSON.parse(entry.slice(0, lineEnd));
    const pairs = projects.map((project, at) => [project, all[at] as Grounds] as const);
    if (!pairs.every(([project, grounds]) => holdIn(project, grounds))) return undefined;
    for (const [{ inquiry }, grounds] of pairs) if (inquiry) adopt(inquiry, grounds);
    return entry.slice(lineEnd + 1);
  }

  /** Does the work, and keeps its result. */
  make({ key, projects, work }: Task): string {
    if (!this.cache) return work(...projects);
    const pairs = projects.map((project) => [project, new Inquiry(project.inquiry)] as const);
    const result = work(...pairs.map(([project, inquiry]) => withInquiry(project, inquiry)));
    for (const [project, inquiry] of pairs) project.inquiry?.add(inquiry);
    const all = pairs.map(([project, inquiry]) => groundsOf(project, inquiry));
    if (!all.includes(undefined)) this.cache.write(entryKey(key), `${JSON.stringify(all)}\n${result}`);
    return result;
  }

  /** Keeps the cache within its size. `isShared` says that other threads have written to it. */
  close(isShared: boolean): void {
    this.cache?.trim(isShared);
  }
}

function entryKey(key: string): string {
  return `${BUILD_STAMP} ${key}`;
}
