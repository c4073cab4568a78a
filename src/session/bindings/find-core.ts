import { existsSync, readdirSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { realPath } from '../../files/disk.js';
import { CORE_FILE } from '../../schema/catalog/core.js';
import { ascending } from '../../source/collections.js';

const SYSTEM_PREFIXES = ['/usr/local', '/opt/homebrew', '/usr'];

/** The core schemas of an installed dtschema, found without running Python: first those that dt-validate would use. */
export function findCoreSchemas(env = process.env, systemPrefixes = SYSTEM_PREFIXES): string | undefined {
  const home = env.HOME ?? env.USERPROFILE;
  const inHome = (...paths: string[]): string[] => (home ? paths.map((path) => join(home, path)) : []);
  const pipxHomes = [...listIn(env.PIPX_HOME), ...inHome('.local/share/pipx', '.local/pipx', 'pipx'), '/opt/pipx'];
  const [command] = listIn(env.PATH)
    .flatMap((directory) => join(directory, 'dt-validate'))
    .filter((path) => existsSync(path));
  const commandPrefix = command && dirname(dirname(realPath(command)));
  const prefixes = [
    ...listIn(env.VIRTUAL_ENV),
    ...listIn(env.CONDA_PREFIX),
    // Python looks in the user's packages before the system's.
    ...(commandPrefix && !systemPrefixes.includes(commandPrefix) ? [commandPrefix] : []),
    ...listIn(env.PYTHONUSERBASE),
    ...inHome('.local'),
    ...pipxHomes.map((it) => join(it, 'venvs/dtschema')),
    ...inHome('Library/Python', '.pyenv/versions').flatMap((it) => versionsIn(it, /^\d/)),
    ...systemPrefixes,
  ];
  const windowsSites = listIn(env.APPDATA).flatMap((it) => versionsIn(join(it, 'Python'), /^Python/));
  const sites = [
    ...listIn(env.PYTHONPATH),
    ...prefixes.flatMap(sitesUnder),
    ...windowsSites.map((it) => join(it, 'site-packages')),
  ];
  return sites.map((site) => join(site, 'dtschema/schemas')).find((it) => existsSync(join(it, CORE_FILE)));
}

function listIn(variable: string | undefined): string[] {
  return variable?.split(delimiter).filter((it) => it !== '') ?? [];
}

function sitesUnder(prefix: string): string[] {
  const pythons = ['lib', 'lib64'].flatMap((lib) => versionsIn(join(prefix, lib), /^python/));
  return [...pythons, join(prefix, 'Lib')].flatMap((it) => [join(it, 'site-packages'), join(it, 'dist-packages')]);
}

/** The newest first. */
function versionsIn(directory: string, pattern: RegExp): string[] {
  const padded = (name: string): string => name.replace(/\d+/g, (digits) => digits.padStart(4, '0'));
  try {
    const names = readdirSync(directory).filter((name) => pattern.test(name));
    return names.sort((a, b) => ascending(padded(b), padded(a))).map((name) => join(directory, name));
  } catch {
    return [];
  }
}
