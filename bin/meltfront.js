#!/usr/bin/env node
import { existsSync } from 'node:fs';

const built = new URL('../dist/lib/cli.js', import.meta.url);
if (existsSync(built)) await import(built.href);
else {
  console.error('error: Meltfront is not built yet. Run "npm run build" in its folder.');
  process.exitCode = 1;
}
