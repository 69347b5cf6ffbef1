// Compiles the tests in test/FOLDER, and runs them. Further arguments go to Node's test runner.
import { spawnSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { extension, installPackages } from './common.mjs';

const [folder, ...options] = process.argv.slice(2);
installPackages();
const { build } = await import('esbuild');

const names = readdirSync(path.join(extension, 'test', folder)).filter((name) => name.endsWith('.test.ts'));
const outdir = path.join(extension, 'out', 'test', folder);
const entryPoints = names.map((name) => path.join(extension, 'test', folder, name));
await build({ entryPoints, outdir, bundle: true, platform: 'node', packages: 'external', sourcemap: 'inline' });

const files = names.map((name) => path.join(outdir, name.replace(/ts$/, 'js')));
const args = ['--enable-source-maps', '--test', '--test-reporter=spec', ...options, ...files];
process.exit(spawnSync(process.execPath, args, { cwd: extension, stdio: 'inherit' }).status ?? 1);
