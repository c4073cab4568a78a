import type { BindingRule } from '../rule.js';
import { yamlIndentation } from './indentation.js';
import { yamlLineLength } from './line-length.js';
import { yamlMisread } from './misread.js';
import { yamlQuotes } from './quotes.js';
import { yamlWhiteSpace } from './white-space.js';

export const YAML_RULES: readonly BindingRule[] = [
  yamlIndentation,
  yamlLineLength,
  yamlMisread,
  yamlQuotes,
  yamlWhiteSpace,
];
