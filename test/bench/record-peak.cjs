// Preloaded into a process under measurement, which then leaves its peak resident memory, in kB, in a file.
const { writeFileSync } = require('node:fs');

process.on('exit', () =>
  writeFileSync(process.env.PEAK_FILE, String(Math.round(process.resourceUsage().maxRSS * 1.024))),
);
