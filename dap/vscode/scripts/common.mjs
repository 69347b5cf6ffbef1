import { execSync, spawnSync } from 'node:child_process';
import console from 'node:console';
import { statSync } from 'node:fs';
import path from 'node:path';
import process from 'node:process';

export const extension = path.dirname(import.meta.dirname);
export const repository = path.resolve(extension, '../..');

/** Runs the go command at the root of the repository, and returns what it printed. A failure ends this process. */
export function go(args, env = {}) {
  const options = { cwd: repository, env: { ...process.env, ...env }, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] };
  const { error, status, stdout } = spawnSync('go', args, options);
  if (error) console.error(`Cannot run go, which this needs: ${error.message}`);
  if (status !== 0) process.exit(1);
  return stdout;
}

/** Installs the build's own packages, unless they are newer than the lock file. */
export function installPackages() {
  const modified = (name) => statSync(path.join(extension, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (modified('node_modules/.package-lock.json') < modified('package-lock.json')) {
    execSync('npm ci --include=dev', { cwd: extension, stdio: ['ignore', process.stderr, 'inherit'] });
  }
}
