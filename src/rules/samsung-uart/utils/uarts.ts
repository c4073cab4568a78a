import { nodesCompatibleWith, perTree } from '../../../tree/lookup.js';
import type { Node, Tree } from '../../../tree/model.js';

/** Those that the driver matches; the compatibles of other SoCs fall back to one of them. */
const COMPATIBLES = [
  'apple,s5l-uart',
  'axis,artpec8-uart',
  'google,gs101-uart',
  'samsung,exynos4210-uart',
  'samsung,exynos5433-uart',
  'samsung,exynos850-uart',
  'samsung,exynos8895-uart',
  'samsung,s3c6400-uart',
  'samsung,s5pv210-uart',
];

/** Those that Linux will probe. U-Boot's driver needs no clocks, and polls. */
export const enabledUartsOf = perTree((tree: Tree): readonly Node[] => {
  if (tree.isForUBoot) return [];
  const uarts = new Set(COMPATIBLES.flatMap((compatible) => nodesCompatibleWith(tree, compatible)));
  return [...uarts].filter((node) => node.enabled);
});
