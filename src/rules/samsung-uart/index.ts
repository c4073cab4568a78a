import type { Rule } from '../rule.js';
import { uartAlias } from './alias.js';
import { uartBaudClock } from './baud-clock.js';

export const SAMSUNG_UART_RULES: readonly Rule[] = [uartBaudClock, uartAlias];
