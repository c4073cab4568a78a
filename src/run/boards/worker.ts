import { parentPort, workerData } from 'node:worker_threads';
import { Checker, type Setup } from './checker.js';
import type { Unit } from './unit.js';

// The entry of a worker thread. It says when it is ready, and then answers each unit with its outcome.
Checker.open(workerData as Setup).then((checker) => {
  parentPort?.on('message', (unit: Unit) => parentPort?.postMessage(checker.check(unit)));
  parentPort?.postMessage('ready');
});
