// Writes the launch schema and snippets of package.json from the table of settings in configs/.
// With --print it prints the manifest in place of writing it.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import { extension, go } from './common.mjs';

const text = { type: 'string' };
const list = { type: 'array', items: text };
const schemas = { text, path: text, texts: list, paths: list, integer: { type: 'integer' }, boolean: { type: 'boolean' } };

/** What a snippet offers for a setting, where its type suggests nothing better. */
const samples = {
  program: '${file}',
  entry: 'LABEL^ROUTINE',
  execute: 'write 1+1,!',
  trace: '${workspaceFolder}/run.mtrace',
  record: '${workspaceFolder}/run.mtrace',
  cwd: '${workspaceFolder}',
  config: '${workspaceFolder}/mrewind.yaml',
  input: '${workspaceFolder}/answers.txt',
  saveGlobals: '${workspaceFolder}/after.zwr',
  args: 'argument',
};

/** Settings that go together. Any other gets a snippet of its own. */
const recipes = [
  ['Debug the current file', 'program', 'stopOnEntry'],
  ['Debug an entry reference', 'entry', 'routines'],
  ['Debug one line', 'execute', 'routines'],
  ['Open a trace', 'trace'],
  ['Debug and keep the trace', 'program', 'record'],
  ['Debug with globals', 'program', 'globals', 'saveGlobals'],
  ['Debug a repeatable run', 'program', 'input', 'seed', 'clock'],
  ['Debug with arguments', 'program', 'args', 'cwd'],
  ['Debug line by line', 'program', 'stepping', 'stopOnExit'],
  ['Debug in a terminal', 'program', 'console'],
  ['Debug in another dialect', 'program', 'dialect', 'charset'],
];

/** The value of a setting in a snippet, with the cursor's stop number `stop` on it. */
function snippetValue(setting, stop) {
  if (setting.type === 'boolean') return !setting.default;
  if (setting.type === 'integer') return `^\${${stop}:${setting.default ?? 1}}`;
  if (setting.choices) {
    // Whoever asks for a setting wants something other than its default, so that comes last.
    const choices = setting.choices.toSorted((a, b) => (a === setting.default) - (b === setting.default));
    return `^"\${${stop}|${choices.join(',')}|}"`;
  }
  const sample = samples[setting.name] ?? setting.default ?? (setting.type.startsWith('path') ? `\${workspaceFolder}/${setting.name}` : setting.name);
  const value = `^"\${${stop}:${sample.replace(/[$}]/g, '\\$&')}}"`;
  return schemas[setting.type] === list ? [value] : value;
}

function property(setting) {
  return {
    ...schemas[setting.type],
    description: setting.description,
    enum: setting.choices ?? undefined,
    default: setting.default ?? undefined,
    defaultSnippets: [{ label: setting.name, body: snippetValue(setting, 1) }],
  };
}

function snippet(name, settings) {
  return {
    label: `M Rewind: ${name}`,
    description: settings.map((setting) => `${setting.name}: ${setting.description}`).join('\n'),
    body: {
      type: 'mrewind',
      request: 'launch',
      name,
      ...Object.fromEntries(settings.map((setting, i) => [setting.name, snippetValue(setting, i + 1)])),
    },
  };
}

const settings = JSON.parse(go(['run', './configs/internal/schema']));
const named = (names) => names.flatMap((name) => settings.filter((setting) => setting.name === name));
const others = settings.filter(({ name }) => !recipes.flat().includes(name)).map(({ name }) => [`Debug with "${name}"`, 'program', name]);

const file = path.join(extension, 'package.json');
const manifest = JSON.parse(readFileSync(file, 'utf8'));
Object.assign(manifest.contributes.debuggers[0], {
  configurationAttributes: { launch: { properties: Object.fromEntries(settings.map((setting) => [setting.name, property(setting)])) } },
  initialConfigurations: [{ type: 'mrewind', request: 'launch', name: recipes[0][0], program: samples.program }],
  configurationSnippets: [...recipes, ...others].map(([name, ...names]) => snippet(name, named(names))),
});
const json = `${JSON.stringify(manifest, null, 2)}\n`;
if (process.argv.includes('--print')) process.stdout.write(json);
else writeFileSync(file, json);
