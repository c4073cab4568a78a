import type { BindingRule } from '../rule.js';
import { lintClash } from './clash.js';
import { lintClosing } from './closing.js';
import { lintContradiction } from './contradiction.js';
import { lintExampleAddress } from './example-address.js';
import { lintExampleWhiteSpace } from './example-white-space.js';
import { lintHead } from './head.js';
import { lintId } from './id.js';
import { lintIdDirectory } from './id-directory.js';
import { lintKeyword } from './keyword.js';
import { lintKeywordValue } from './keyword-value.js';
import { lintOpenChild } from './open-child.js';
import { lintPartner } from './partner.js';
import { lintPropertyName } from './property-name.js';
import { lintReference } from './reference.js';
import { lintSize } from './size.js';
import { lintStandardProperty } from './standard-property.js';
import { lintType } from './type.js';
import { lintUndefinedRequired } from './undefined-required.js';
import { lintUnlistedCompatible } from './unlisted-compatible.js';

export const LINT_RULES: readonly BindingRule[] = [
  lintHead,
  lintId,
  lintIdDirectory,
  lintKeyword,
  lintKeywordValue,
  lintPropertyName,
  lintClosing,
  lintOpenChild,
  lintSize,
  lintStandardProperty,
  lintType,
  lintPartner,
  lintReference,
  lintClash,
  lintUnlistedCompatible,
  lintUndefinedRequired,
  lintContradiction,
  lintExampleAddress,
  lintExampleWhiteSpace,
];
