import { writeFileSync } from 'node:fs';
import { ALL_RULES } from '../rules/index.js';
import { formatRulesPage } from './rules-page.js';

writeFileSync(new URL('../../docs/rules.md', import.meta.url), formatRulesPage(ALL_RULES));
