import { parentPort, workerData } from 'node:worker_threads';
import type { Unit } from '../files/plan.js';
import type { Setup } from './checker.js';
import { openChecker, outcomeOf } from './checker.js';

// The entry of a worker thread. It says when it is ready, and then answers each unit with its outcome.
const setup: Setup = workerData;
openChecker(setup).then((checker) => {
  parentPort?.on('message', (unit: Unit) => parentPort?.postMessage(outcomeOf(unit, checker, setup)));
  parentPort?.postMessage('ready');
});
