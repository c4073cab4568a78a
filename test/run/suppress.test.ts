import { expect, test } from 'vitest';
import { board, family, run, SOC, SPI, USART, useUart } from './boards.js';
import { project } from './project.js';

const COMMENT = '// dtcheck-disable-next flexcom/child-mode -- the boot loader sets the mode';

function check(text, options = {}) {
  return run(project({ 'soc.dtsi': SOC, 'a.dts': board('soc.dtsi', text) }), ['a.dts'], options);
}

test.each([
  ['the property', useUart(SPI, 'flx0', COMMENT)],
  ['its node', useUart(SPI).replace('&flx0 {', `${COMMENT}\n&flx0 {`)],
  ['the place of a note', `${COMMENT}\n${useUart(SPI)}`],
  ['both the node and the property', useUart(SPI, 'flx0', COMMENT).replace('&flx0 {', `${COMMENT}\n&flx0 {`)],
])('a comment before %s silences the finding', async (_, text) => {
  expect(await check(text)).toMatchObject({ found: [], suppressed: 1 });
});

test('a comment silences one place only', async () => {
  const { found } = await check(useUart(SPI, 'flx0', COMMENT) + useUart(SPI, 'flx1'));
  expect(found).toEqual(['a.dts:11 flexcom/child-mode (a.dts)']);
});

test('a comment silences one rule only', async () => {
  const { found } = await check(useUart(SPI, 'flx0', '// dtcheck-disable-next flexcom/window'));
  expect(found).toEqual(['a.dts:5 suppression/unused (a.dts)', 'a.dts:6 flexcom/child-mode (a.dts)']);
});

test.each([
  ['flexcom/child-mode', 'suppression/unused', 'there is no `flexcom/child-mode` finding here to silence'],
  ['flexcom/child-mod', 'suppression/unknown-rule', 'did you mean `flexcom/child-mode`?'],
  ['flexcom/*', 'suppression/unknown-rule', 'one comment for each rule'],
  ['', 'suppression/unknown-rule', 'the comment names no rule'],
  ['syntax/include', 'suppression/unknown-rule', '`syntax/include` cannot be silenced'],
])('reports a comment for "%s" that does nothing', async (name, rule, text) => {
  const { found, diagnostics } = await check(useUart(USART, 'flx0', `/* dtcheck-disable-next ${name} */`));
  expect(found).toEqual([`a.dts:5 ${rule} (a.dts)`]);
  expect(`${diagnostics[0].message} ${diagnostics[0].help}`).toContain(text);
});

test('a comment whose rule did not run is not reported', async () => {
  const rules = [{ rule: 'flexcom/child-mode', severity: 'off' }];
  expect((await check(useUart(USART, 'flx0', COMMENT), { rules })).found).toEqual([]);
  expect((await check(useUart(USART, 'flx0', '// dtcheck-disable-next schema/undocumented'))).found).toEqual([]);
  expect(await check(`${useUart(USART, 'flx0', COMMENT)}/ { a = ; };`)).toMatchObject({ errors: 1, warnings: 0 });
});

test('a comment in a shared file is reported only if no board needs it', async () => {
  const made = project({
    ...family(USART),
    'som.dtsi': `#include "soc.dtsi"\n${useUart('MODE', 'flx0', COMMENT)}`,
    'a.dts': board('#define MODE 1\n', 'som.dtsi'),
    'b.dts': board('#define MODE 2\n', 'som.dtsi'),
  });
  expect((await run(made, ['.'])).found).toEqual([]);
  expect((await run(made, ['a.dts'])).found).toEqual([]);
  made.write({ 'b.dts': board('#define MODE 1\n', 'som.dtsi') });
  expect((await run(made, ['.'])).found).toEqual(['som.dtsi:4 suppression/unused (a.dts b.dts)']);
});

test.each(['dtcheck-disable', 'dtcheck-disable-next-line', 'dtcheck-disable-next:'])('%s is reported', async (word) => {
  const { found, diagnostics } = await check(useUart(SPI, 'flx0', `// ${word} flexcom/child-mode`));
  expect(found).toEqual(['a.dts:5 suppression/unknown-rule (a.dts)', 'a.dts:6 flexcom/child-mode (a.dts)']);
  expect(diagnostics[0].message).toBe(`\`${word}\` silences nothing`);
});
