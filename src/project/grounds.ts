import type { PathTest } from '../files/globs.js';
import type { BindingPlaces } from './bindings/binding-files.js';
import { digest } from './bindings/cache.js';
import type { Inquiry } from './inquiry.js';
import type { PieceStore } from './pieces.js';
import type { Project } from './project.js';
import { SourceView } from './source-view.js';
import { bindingsAt } from './standards.js';

/** What an `Inquiry` has asked, with what stands for the answers. It is plain data. */
export interface Grounds {
  paths: string[];
  tested: string[];
  answers: string;
  bindings: BindingGrounds[];
}

interface BindingGrounds {
  places: string;
  /** While it is the same, so are all answers. */
  version: string;
  /** Few runs need them, so their JSON is a piece, and this is what the store gave for it. */
  questions: string;
}

/** The same project, but it tells the inquiry all that it is asked. */
export function withInquiry(project: Project, inquiry: Inquiry): Project {
  const noting =
    (test: PathTest): PathTest =>
    (path) => {
      inquiry.tested.add(path);
      return test(path);
    };
  const sources = new SourceView(project.sources, project.files, undefined, inquiry.paths);
  return { ...project, inquiry, sources, isNamed: noting(project.isNamed), ignored: noting(project.ignored) };
}

/** Undefined if they would not tell every change. */
export function groundsOf(project: Project, inquiry: Inquiry, store: PieceStore): Grounds | undefined {
  const [paths, tested] = [[...inquiry.paths], [...inquiry.tested]];
  const answers = inquiry.isWhole ? answersOnFiles(project, paths, tested) : undefined;
  if (answers === undefined) return undefined;
  const bindings = [...inquiry.questions].map(([places, asked]) => ({
    places,
    version: bindingsAt(project, JSON.parse(places)).version,
    questions: store.put(JSON.stringify(asked.list())),
  }));
  return { paths, tested, answers, bindings };
}

/** Whether the project still gives the same answers. */
export function holdIn(project: Project, { paths, tested, answers, bindings }: Grounds, store: PieceStore): boolean {
  const holds = (known: BindingGrounds): boolean => {
    const places: BindingPlaces = JSON.parse(known.places);
    const { version, agreeWith } = bindingsAt(project, places);
    if (version === known.version) return true;
    // A binding that is checked itself may be compared with any other.
    const questions = places.areChecked ? undefined : store.get(known.questions);
    return questions !== undefined && agreeWith(known.version, JSON.parse(questions));
  };
  return answersOnFiles(project, paths, tested) === answers && bindings.every(holds);
}

/** For work that has taken a result from the cache, and so rests on all that this does. */
export function adopt(inquiry: Inquiry, { paths, tested, bindings }: Grounds, store: PieceStore): void {
  for (const path of paths) inquiry.paths.add(path);
  for (const path of tested) inquiry.tested.add(path);
  for (const { places, questions } of bindings) {
    const asked = store.get(questions);
    if (asked === undefined) inquiry.isWhole = false;
    else inquiry.questionsTo(JSON.parse(places)).add(JSON.parse(asked));
  }
}

function answersOnFiles(project: Project, paths: readonly string[], tested: readonly string[]): string | undefined {
  const { fingerprints, workspace, isNamed, ignored, focus } = project;
  const contents = paths.map((path) => fingerprints.of(path));
  if (contents.includes(undefined)) return undefined;
  // The kind of tree that a file lies in decides which bindings have a say in it.
  const layouts = paths.map((path, at) => contents[at] && workspace.layoutAround(path));
  const roles = tested.map((path) => [isNamed(path), ignored(path), focus.oldNames?.get(path)]);
  return digest([contents, layouts, roles].join('\n'));
}
