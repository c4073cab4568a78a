import type { BindingRule } from '../rule.js';
import { styleBlankLines } from './blank-lines.js';
import { styleClosing } from './closing.js';
import { styleExampleFormat } from './example-format.js';
import { styleExampleIndent } from './example-indent.js';
import { styleFileName } from './file-name.js';
import { styleLicence } from './licence.js';
import { styleListEntries } from './list-entries.js';
import { styleLiteralBar } from './literal-bar.js';
import { styleNodeName } from './node-name.js';
import { styleOrder } from './order.js';
import { styleRawFlags } from './raw-flags.js';
import { styleUnusedLabel } from './unused-label.js';
import { styleVendorPrefix } from './vendor-prefix.js';
import { styleWording } from './wording.js';

export const STYLE_RULES: readonly BindingRule[] = [
  styleLicence,
  styleWording,
  styleLiteralBar,
  styleBlankLines,
  styleOrder,
  styleFileName,
  styleClosing,
  styleListEntries,
  styleVendorPrefix,
  styleNodeName,
  styleUnusedLabel,
  styleRawFlags,
  styleExampleIndent,
  styleExampleFormat,
];
