import { memoize } from '../../source/collections.js';

const MOST_FORMS = 24;

/** Parts of patterns that stand for any text of their kind, and how we show them. */
const PLACEHOLDERS: [RegExp, string][] = [
  [/^@(?![0-9a-f]+($|[|)]))(\([^()]*\)|\[[^\]]*\]|[^|()[])+/, '@<address>'],
  [/^(\(\[0-9\]\|\[1-9\]\[0-9\]\+\)|(\[0-9(a-f)?\]|\\d)[+*]|\[0-9(a-f)?\](?![?{]))/, '<number>'],
  [/^(\[a-z\])?(\[[^\]]*a-z[^\]]*\]|\.)[+*]/, '<name>'],
];

/**
 * The names that a pattern allows, for those who do not read regular expressions: `^(i2c|spi)@[0-9a-f]+$` gives
 * "i2c@<address>" and "spi@<address>". Undefined if the pattern is not that simple.
 */
export const formsOf = memoize(readForms);

function readForms(pattern: string): readonly string[] | undefined {
  // Without its anchors a pattern allows more than the names that are shown, but all of those.
  // An ending such as `grp$` is meant to follow a name, and a start such as `^pci@` to be followed by an address.
  const whole = /^[a-z]+\$$/.test(pattern) ? `.+${pattern}` : pattern;
  let rest = whole.replace(/(?<![[\\])[$^]/g, '').replace(/^(?=[-@])/, '.+');
  let simple = true;
  const take = (length: number): void => {
    rest = rest.slice(length);
  };

  function choice(): string[] {
    const forms = sequence();
    while (rest.startsWith('|')) {
      take(1);
      forms.push(...sequence());
    }
    return forms;
  }

  function sequence(): string[] {
    let forms = [''];
    while (simple && rest !== '' && !/^[|)]/.test(rest)) {
      const parts = atom();
      if (rest.startsWith('?')) {
        take(1);
        parts.unshift('');
      }
      forms = forms.flatMap((form) => parts.map((part) => form + part));
      simple &&= forms.length <= MOST_FORMS;
    }
    return forms;
  }

  function atom(): string[] {
    for (const [test, shown] of PLACEHOLDERS) {
      const found = test.exec(rest);
      if (!found) continue;
      take(found[0].length);
      return [shown];
    }
    const [opening, character] = /^\((?:\?:)?|^\\?([-,@_#])|^([a-zA-Z0-9])/.exec(rest) ?? [];
    simple &&= opening !== undefined;
    take(opening?.length ?? 0);
    if (!opening?.startsWith('(')) return [character ?? opening ?? ''];
    const forms = choice();
    take(1);
    return forms;
  }

  const forms = choice();
  return simple && rest === ''
    ? [...new Set(forms.map((form) => form.replace(/-$/, '-<name>').replace(/@$/, '@<address>')))]
    : undefined;
}
