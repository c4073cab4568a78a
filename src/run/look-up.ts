import { dirname, join } from 'node:path';
import { alone } from '../files/target.js';
import { builtInStore } from '../project/bindings/built-in.js';
import { bindingsOfCompatible } from '../project/bindings/compatible-bindings.js';
import type { Project } from '../project/project.js';
import { bindingsFor, textBindingFiles } from '../project/standards.js';
import { lineOf } from '../report/show-layout.js';
import { BindingSet } from '../schema/binding-set.js';
import type { Documented } from '../show/compatible.js';
import { UsageError } from '../source/usage-error.js';

const WITHOUT_TREE = 'run this in a kernel tree, or name one with `--kernel`';

/** Why nothing documents a `compatible`. */
export interface Undocumented {
  problem: string;
  /** A string that it may be a mistake for. */
  meant: string | undefined;
}

/** Looks in the bindings that a board in the working directory would get. Throws `UsageError` for a broken one. */
export function lookUpCompatible(compatible: string, project: Project): Documented | Undocumented {
  const { workspace, files } = project;
  const tree = workspace.kernel?.tree ?? workspace.trees.of(join(workspace.cwd, 'board.dts'));
  // U-Boot has the kernel's bindings only for the boards that it takes from there.
  const target = alone(
    join(tree?.layout === 'u-boot' ? dirname(tree.bindings) : (tree?.root ?? workspace.cwd), 'board.dts'),
  );
  const { set, areBuiltIn } = bindingsFor(project, target);
  const broken = set.vocabulary.broken.get(compatible);
  if (broken) {
    const place = lineOf(set.library.store.spanOf(broken.file, broken.offset), workspace.display);
    throw new UsageError(`${place}: ${broken.message}`);
  }
  const builtIn = new BindingSet(builtInStore());
  const inYaml = bindingsOfCompatible(compatible, set, files) ?? bindingsOfCompatible(compatible, builtIn, files);
  // Where a YAML binding has only a pattern, as for the ids of PHYs, a text binding may have the very string.
  const texts = inYaml && !set.vocabulary.inTexts.get(compatible) ? [] : textBindingFiles(project, target, compatible);
  if (inYaml || texts.length > 0) return { compatible, inYaml, texts };
  return {
    problem: areBuiltIn
      ? `no built-in binding documents \`${compatible}\`; ${WITHOUT_TREE}`
      : `no binding documents \`${compatible}\``,
    meant:
      set.vocabulary.compatibles.nearest(compatible) ??
      [compatible.toLowerCase()].find((it) => set.vocabulary.documents(it) && it !== compatible),
  };
}
