/** C's binary operators, which `#if` and dtc's cells share. A higher number binds tighter. */
export const PRECEDENCE = new Map(
  [
    ['||'],
    ['&&'],
    ['|'],
    ['^'],
    ['&'],
    ['==', '!='],
    ['<', '>', '<=', '>='],
    ['<<', '>>'],
    ['+', '-'],
    ['*', '/', '%'],
  ].flatMap((operators, index) => operators.map((operator) => [operator, index + 1] as const)),
);

/** The result before it is cut to 64 bits. The caller rules out a division by zero. */
export function calculate(operator: string, left: bigint, right: bigint): bigint {
  switch (operator) {
    case '|':
      return left | right;
    case '<<':
      return left << clampShift(right);
    case '>>':
      return left >> clampShift(right);
    case '&':
      return left & right;
    case '+':
      return left + right;
    case '-':
      return left - right;
    case '*':
      return left * right;
    case '/':
      return left / right;
    case '%':
      return left % right;
    case '^':
      return left ^ right;
    default:
      return holds(operator, left, right) ? 1n : 0n;
  }
}

export function calculateUnary(operator: string, value: bigint): bigint {
  if (operator === '!') return value === 0n ? 1n : 0n;
  if (operator === '~') return ~value;
  return operator === '-' ? -value : value;
}

function holds(operator: string, left: bigint, right: bigint): boolean {
  switch (operator) {
    case '||':
      return left !== 0n || right !== 0n;
    case '&&':
      return left !== 0n && right !== 0n;
    case '==':
      return left === right;
    case '!=':
      return left !== right;
    case '<':
      return left < right;
    case '>':
      return left > right;
    case '<=':
      return left <= right;
    default:
      return left >= right;
  }
}

function clampShift(bits: bigint): bigint {
  if (bits > 64n) return 64n;
  return bits < -64n ? -64n : bits;
}
