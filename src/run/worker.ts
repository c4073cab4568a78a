import { parentPort, workerData } from 'node:worker_threads';
import { type Job, openChecker, projectOfSetup, type Setup } from './checker.js';

// The entry of a worker thread. It says when it is ready, and then answers each job with its outcome.
const setup: Setup = workerData;
projectOfSetup(setup).then(async (project) => {
  const { outcomeOf } = await openChecker(project, setup.change);
  parentPort?.on('message', (job: Job) => parentPort?.postMessage(outcomeOf(job)));
  parentPort?.postMessage('ready');
});
