import { parentPort, workerData } from 'node:worker_threads';
import type { Job, Setup } from './checker.js';
import { openChecker, outcomeOf } from './checker.js';

// The entry of a worker thread. It says when it is ready, and then answers each job with its outcome.
const setup: Setup = workerData;
openChecker(setup).then((checker) => {
  parentPort?.on('message', (job: Job) => parentPort?.postMessage(outcomeOf(job, checker, setup)));
  parentPort?.postMessage('ready');
});
