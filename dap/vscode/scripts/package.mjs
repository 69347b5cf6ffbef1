// Builds out/mrewind-TARGET.vsix, with the server inside, for each target named or else for this
// machine.
import console from 'node:console';
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { extension, go, installPackages, repository } from './common.mjs';

/** VS Code's names for platforms, and Go's. */
const platforms = {
  'linux-x64': ['linux', 'amd64'],
  'linux-arm64': ['linux', 'arm64'],
  'alpine-x64': ['linux', 'amd64'],
  'alpine-arm64': ['linux', 'arm64'],
  'darwin-x64': ['darwin', 'amd64'],
  'darwin-arm64': ['darwin', 'arm64'],
  'win32-x64': ['windows', 'amd64'],
  'win32-arm64': ['windows', 'arm64'],
};

const targets = process.argv.length > 2 ? process.argv.slice(2) : [`${process.platform}-${process.arch}`];
for (const target of targets.filter((name) => !Object.hasOwn(platforms, name))) {
  console.error(`There is no target ${target}; the targets are ${Object.keys(platforms).join(', ')}.`);
  process.exit(2);
}

installPackages();
const { build } = await import('esbuild');
const { createVSIX } = await import('@vscode/vsce');

for (const target of targets) {
  const stage = path.join(extension, 'out', target);
  const staged = (...names) => path.join(stage, ...names);
  rmSync(stage, { recursive: true, force: true });

  const [GOOS, GOARCH] = platforms[target];
  const server = staged('bin', GOOS === 'windows' ? 'mrewind.exe' : 'mrewind');
  go(['build', '-trimpath', '-ldflags=-s -w', '-o', server, './cmd/mrewind'], { GOOS, GOARCH, CGO_ENABLED: '0' });

  const common = { absWorkingDir: extension, bundle: true, target: 'es2022', logLevel: 'warning' };
  await build({ ...common, entryPoints: ['src/extension.ts'], outdir: staged('out'), platform: 'node', external: ['vscode'] });
  const pages = ['timeline.ts', 'output.ts', 'answer.ts', 'pages.css'].map((name) => `src/pages/${name}`);
  await build({ ...common, entryPoints: pages, outdir: staged('out', 'pages') });

  for (const name of ['README.md', 'media', 'syntaxes']) cpSync(path.join(extension, name), staged(name), { recursive: true });
  for (const name of ['LICENSE', 'examples/pulse.m']) cpSync(path.join(repository, name), staged(name));
  const manifest = JSON.parse(readFileSync(path.join(extension, 'package.json'), 'utf8'));
  writeFileSync(staged('package.json'), JSON.stringify({ ...manifest, scripts: undefined, devDependencies: undefined }, null, 2));
  writeFileSync(staged('.vscodeignore'), '');

  const packagePath = path.join(extension, 'out', `mrewind-${target}.vsix`);
  await createVSIX({ cwd: stage, packagePath, target, dependencies: false, allowMissingRepository: true });
  rmSync(stage, { recursive: true });
}
