// npm runs this after `npm ci`, before `npm pack`, and in its own clone when it installs from git.
// It is JavaScript because the tools that read TypeScript may not be there yet.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';

/** Output goes to standard error: pre-commit reads the standard output of `npm pack` as a file name. */
function npm(command) {
  const { status } = spawnSync(`npm ${command}`, { shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

// `npx dtcheck` in a clone links the package into npx's cache, which is no reason to build it again.
if (process.env.npm_command === 'exec' && existsSync('dist/dtcheck.cjs')) process.exit(0);

// A global install from git, or one that omits development dependencies, comes here without them.
// The flags undo the outer command's, which npm hands down through the environment.
if (!existsSync('node_modules/tsx')) {
  npm('ci --include=dev --ignore-scripts --no-global --location=project --prefix=. --no-dry-run --no-audit --no-fund');
}
npm('run --silent --no-global --location=project --prefix=. build');
