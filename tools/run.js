// Runs a TypeScript tool that imports the source: node tools/run.js tools/NAME.ts [ARGUMENTS]
import { resolve } from 'node:path';
import { runnerImport } from 'vite';

const [tool] = process.argv.splice(2, 1);
await runnerImport(resolve(tool), { logLevel: 'error' });
