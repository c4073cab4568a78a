import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { formatShow } from '../../src/report/show.js';
import { treeOf } from '../helpers.js';

const fixture = (name) => readFileSync(new URL(`../../fixtures/${name}`, import.meta.url), 'utf8');
const show = (source, displayPath = (path) => path.replace('/src/', '')) => formatShow(treeOf(source), displayPath);

test('shows each Flexcom with its mode, its enabled child and the address of that', () => {
  expect(show(fixture('flexcom/good.dts'))).toMatchInlineSnapshot(`
    "Flexcom                   Status   Mode       Enabled child   CPU address  Mode set at
    /flexcom@40010000 (flx0)  enabled  I2C (3)    i2c@600 (i2c0)  0x40010600   board.dts:63
    /flexcom@40014000 (flx1)  enabled  USART (1)  spi@200         0x40014200   board.dts:72
    "
  `);
});

test('decodes the opmode form', () => {
  expect(show(fixture('flexcom/good-opmode.dts'))).toMatch(/enabled +SPI \(opmode 2\) +spi@2,0 +0x40010400/);
});

test('shows both children of a dual mode', () => {
  expect(show(fixture('usi/good-v1.dts'))).toMatchInlineSnapshot(`
    "USI                   Status   Mode             Enabled child     CPU address  Mode set at
    /usi@12100000 (usi0)  enabled  I2C0 + I2C1 (5)  i2c@0 (i2c0)      0x12100000   board.dts:60
                                                    i2c@10000 (i2c1)  0x12110000
    "
  `);
});

test('shows each ASV table as a grid', () => {
  expect(show(fixture('asv/good.dts'))).toMatchInlineSnapshot(`
    "ASV table /asv/asv-table-0 at board.dts:13
    id 0x0: index 0 for the big cluster (subsystem 0); 5 rows of 4 columns; voltages in microvolts
     MHz     ASV0     ASV1     ASV2
    2000  1300000  1275000  1250000
    1600  1150000  1125000  1137500
    1200  1025000  1000000   987500
     800   912500   912500   912500  common
     400   900000   900000   900000  common

    ASV table /asv/asv-table-100 at board.dts:23
    id 0x100: index 0 for the little cluster (subsystem 1); 3 rows of 4 columns; voltages in microvolts
     MHz     ASV0     ASV1     ASV2
    1400  1225000  1200000  1175000
    1000  1050000  1025000  1000000
     600   925000   912500   900000
    "
  `);
});

test.each([
  ['flexcom/good.dts', '&flx0 { atmel,flexcom-mode = <9>; };', /enabled +unknown \(9\) +i2c@600/],
  ['flexcom/good.dts', '&flx0 { ranges = <0 0x40010000 0x200>; };', /i2c@600 \(i2c0\) +not mapped/],
  ['flexcom/good.dts', '&flx0 { a {}; b {}; c {}; d {}; e {}; };', / c +not mapped\n +and 2 more\n/],
  ['usi/good.dts', '', /usi@121100c0 \(usi1\) +disabled +- +- +- +-\n/],
  ['asv/good.dts', '&{/asv/asv-table-0} { samsung,asv-table-size = <5 7>; };', /The data does not fit the size/],
])('says what cannot be decoded in %s %s', (name, change, expected) => {
  expect(show(fixture(name) + change)).toMatch(expected);
});

test('says so when there is nothing to show', () => {
  expect(show('/ {};')).toBe('This tree has no Flexcom, USI or ASV table.\n');
});

test.each(['flexcom/good.dts', 'asv/good.dts'])('prints no control character from a path: %s', (name) => {
  const text = show(fixture(name), () => 'a\x1b[2Jb');
  expect(text).toContain('a\\x1b[2Jb');
  expect(text).not.toContain('\x1b');
});
