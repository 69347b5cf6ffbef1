import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { test } from 'node:test';
import manifest from '../../package.json';

const { contributes } = manifest;
const [adapter] = contributes.debuggers;
const properties: Record<string, { type?: string; description?: string }> = adapter?.configurationAttributes.launch.properties ?? {};

test('the launch schema is that of configs/', () => {
  const generated: unknown = JSON.parse(execFileSync(process.execPath, ['scripts/launch.mjs', '--print'], { encoding: 'utf8' }));
  assert.deepEqual(manifest, generated, 'package.json is stale; run "node dap/vscode/scripts/launch.mjs"');
});

test('every launch setting has a type, a description and a snippet', () => {
  const inSnippets = new Set(adapter?.configurationSnippets.flatMap(({ body }) => Object.keys(body)));
  assert.deepEqual(inSnippets, new Set(['type', 'request', 'name', ...Object.keys(properties)]));
  for (const [name, { type, description }] of Object.entries(properties)) assert.ok(type && description, name);
});

test('every command and file that the manifest names exists', () => {
  const text = JSON.stringify(contributes);
  const declared = contributes.commands.map(({ command }) => command);
  for (const [name] of text.matchAll(/(?<="command":"|[cC]ommand:)mrewind\.\w+/g)) assert.ok(declared.includes(name), name);
  for (const [file] of text.matchAll(/(?:media|syntaxes)\/[^"]+/g)) assert.ok(existsSync(file), file);
});

test('the manual names every setting and key', () => {
  const manual = readFileSync('../../docs/editors.md', 'utf8').toLowerCase();
  for (const name of [...Object.keys(contributes.configuration.properties), ...contributes.keybindings.map(({ key }) => key)]) {
    assert.ok(manual.includes(name.toLowerCase()), name);
  }
});

test('the lock file works with any registry', () => {
  assert.doesNotMatch(readFileSync('package-lock.json', 'utf8'), /"resolved"/);
});
