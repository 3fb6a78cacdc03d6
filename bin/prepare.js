// Builds the package on install and before packing. The first `npx meltfront` in a checkout also runs this script,
// and must not rebuild under other commands that are starting at the same moment.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

if (process.env.npm_command !== 'exec' || !existsSync('dist/lib/cli.js')) {
  // Standard output stays clean for `npm pack --json`.
  execSync('npm run --silent build', { stdio: ['ignore', 2, 2] });
}
