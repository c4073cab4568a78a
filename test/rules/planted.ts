import { expect } from 'vitest';
import { check } from '../helpers.js';

/** Checks the lines of a board that includes `soc`, as real boards override their SoC's file. */
export function onSoc(soc, rules) {
  const findings = (board) => check(`#include "soc.dtsi"\n${board}`, rules, { 'soc.dtsi': soc });
  return {
    findings,
    /** The board gives this one finding, in its own file and underlining `text`. */
    expectOne(board, rule, text, message, more = {}) {
      expect(findings(board)).toMatchObject([{ rule, file: 'board.dts', text, message, ...more }]);
    },
  };
}
