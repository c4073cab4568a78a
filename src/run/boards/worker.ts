import { parentPort, workerData } from 'node:worker_threads';
import { Checker, type Setup } from './checker.js';
import type { Unit } from './unit.js';

// The entry of a worker thread. It says when it is ready, answers each unit with its outcome, and null with its remarks.
Checker.open(workerData as Setup).then((checker) => {
  parentPort?.on('message', async (unit: Unit | null) => {
    parentPort?.postMessage(unit ? checker.check(unit) : await checker.close());
  });
  parentPort?.postMessage('ready');
});
