// A session from launch to exit, through a client that we did not write.
'use strict';

const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { after, test } = require('node:test');
const { DebugClient } = require('@vscode/debugadapter-testsupport');

const hangLimit = 120_000; // it only turns a hang into a failure
const thread = { threadId: 1 };

const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'mrewind-smoke-')));
after(() => fs.rmSync(folder, { recursive: true, maxRetries: 5 }));

const server = path.join(folder, process.platform === 'win32' ? 'mrewind.exe' : 'mrewind');
execFileSync('go', ['build', '-o', server, './cmd/mrewind'], { cwd: path.join(__dirname, '..', '..'), stdio: 'inherit' });

const program = path.join(folder, 'sum.m');
fs.writeFileSync(program, `sum set total=0,parts=0
 for i=1:1:3 do
 . set total=total+i
 write total,!
 write total/parts,!
`);

async function connect(t) {
  const client = new DebugClient(server, 'dap', 'mrewind', { cwd: folder });
  client.defaultTimeout = hangLimit;
  await client.start();
  t.after(() => client.stop());
  return client;
}

async function stopsAt(client, reason, line, move) {
  const [trace] = await Promise.all([client.assertStoppedLocation(reason, { path: program, line }), move()]);
  return trace.body.stackFrames[0].id;
}

async function value(client, expression) {
  return (await client.evaluateRequest({ expression, context: 'watch' })).body.result;
}

test('a live run goes both ways, forks, and exits', { timeout: hangLimit }, async (t) => {
  const client = await connect(t);
  await client.hitBreakpoint({ program }, { path: program, line: 3 });
  await client.setBreakpointsRequest({ source: { path: program }, breakpoints: [{ line: 3, condition: 'i=3' }] });
  await stopsAt(client, 'breakpoint', 3, () => client.continueRequest(thread));
  assert.equal(await value(client, 'total'), '3');

  await Promise.all([client.assertOutput('stdout', '6\n'), stopsAt(client, 'exception', 5, () => client.continueRequest(thread))]);
  assert.equal((await client.exceptionInfoRequest(thread)).body.exceptionId, 'M9');
  await stopsAt(client, 'breakpoint', 3, () => client.reverseContinueRequest(thread));
  const frameId = await stopsAt(client, 'step', 2, () => client.stepBackRequest(thread));

  const [locals] = (await client.scopesRequest({ frameId })).body.scopes;
  await client.setVariableRequest({ variablesReference: locals.variablesReference, name: 'parts', value: '2' });
  await client.setBreakpointsRequest({ source: { path: program }, breakpoints: [] });
  await Promise.all([client.assertOutput('stdout', '6\n3\n'), client.waitForEvent('stopped'), client.continueRequest(thread)]);
  const [exited] = await Promise.all([client.waitForEvent('exited'), client.waitForEvent('terminated'), client.continueRequest(thread)]);
  assert.equal(exited.body.exitCode, 0);
});

test('a trace opens at its error, and a data breakpoint finds the write', { timeout: hangLimit }, async (t) => {
  const trace = path.join(folder, 'sum.mtrace');
  assert.throws(() => execFileSync(server, ['record', program, '-o', trace], { stdio: 'ignore' }), { status: 1 });
  const client = await connect(t);
  const frameId = await stopsAt(client, 'exception', 5, () => Promise.all([client.configurationSequence(), client.launch({ trace })]));

  const { dataId } = (await client.dataBreakpointInfoRequest({ frameId, name: 'parts' })).body;
  await client.setDataBreakpointsRequest({ breakpoints: [{ dataId }] });
  await stopsAt(client, 'data breakpoint', 1, () => client.reverseContinueRequest(thread));
});
