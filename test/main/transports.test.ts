import { EventEmitter, once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { request } from 'node:http';
import { join, resolve } from 'node:path';
import { MessageChannel } from 'node:worker_threads';
import { describe, expect, onTestFinished, test } from 'vitest';
import { reactive } from 'vue';
import { WebSocket } from 'ws';
import { validateModel } from '../../app/problem/read';
import { overBytes } from '../../app/protocol/codec';
import { connect } from '../../app/protocol/rpc';
import { startBrowserHost } from '../../main/browser/server';
import { windowPort } from '../../main/electron/port';
import { startSession } from '../../main/services/session';
import { forkSolver } from '../../main/services/supervisor';
import { expectEncloses, expectRefusal, widthFor } from '../support/expect';
import { cook } from '../support/models';
import { scratchFolder } from '../support/scratch';

const PAGE = 'bracket://app/';
const platformIn = (folder) => ({ spawn: forkSolver(resolve('dist/solver.js')), stateFolder: join(folder, '.state') });

async function browserHost(folder) {
  const server = await startBrowserHost(resolve('dist/renderer'), platformIn(folder));
  onTestFinished(() => server.close());
  return { ...server, origin: new URL(server.url).origin };
}

const TRANSPORTS = {
  /** Electron's end of the channel, with a real MessageChannel in place of Electron. */
  async electron(folder, senderFrame = { url: PAGE, parent: null }) {
    const { port1, port2 } = new MessageChannel();
    const ipc = new EventEmitter();
    port1.on('message', (message) => ipc.emit('bracket', { senderFrame }, message));
    const end = startSession(
      windowPort({ ipc, isDestroyed: () => false, send: (_, message) => port1.postMessage(message) }, PAGE),
      platformIn(folder),
    );
    onTestFinished(() => (end(), port1.close()));
    return connect(
      overBytes({
        send: (message) => port2.postMessage(message),
        receive: (listener) => port2.on('message', listener),
      }),
    );
  },
  async browser(folder) {
    const { url, origin } = await browserHost(folder);
    const socket = new WebSocket(`${url}socket`, { origin });
    await once(socket, 'open');
    return connect(
      overBytes({ send: (bytes) => socket.send(bytes), receive: (listener) => socket.on('message', listener) }),
    );
  },
};

describe.each(Object.keys(TRANSPORTS))('over the %s transport', (name) => {
  const start = async (folder = scratchFolder()) => ({ folder, host: await TRANSPORTS[name](folder) });

  test('a solve reports each pass and brings typed arrays', async () => {
    const { host } = await start();
    const heard = [];
    host.on('progress', ({ id, progress }) => heard.push([id, progress.stage, progress.passes.length]));
    const { answer } = await host.runJob(7, { kind: 'solve', model: reactive(validateModel(cook())), display: true });
    expectEncloses(answer.summary.energy, 12.0208031, { width: widthFor.energy(0.01) });
    expect(heard.slice(0, 3)).toEqual([
      [7, 'meshing', 0],
      [7, 'solving', 0],
      [7, 'solving', 1],
    ]);
    expect([
      answer.display.mesh.triangles.constructor.name,
      answer.display.fields[0].equilibrium.constructor.name,
    ]).toEqual(['Uint32Array', 'Float32Array']);
    expect(answer.display.fields[0].equilibrium).toHaveLength(6 * answer.display.mesh.element.length);
  });

  test('a job can be cancelled, and the next one runs', async () => {
    const { host } = await start();
    const stop = host.on('progress', () => host.cancelJob('solve'));
    expect(
      await host.runJob(1, { kind: 'solve', model: validateModel(cook({ mesh: { size: 0.3 } })), display: false }),
    ).toEqual({ status: 'cancelled' });
    stop();
    const outcome = await host.runJob(2, {
      kind: 'solve',
      model: validateModel(cook({ supports: undefined })),
      display: false,
    });
    expect(outcome).toMatchObject({ status: 'failed', failure: { kind: 'input', place: { path: ['supports'] } } });
  });

  test('only chosen files can be read or written', async () => {
    const { host, folder } = await start();
    const path = join(folder, 'part.bracket');
    writeFileSync(path, 'old');
    writeFileSync(join(folder, 'secret.txt'), 'secret');
    await expectRefusal(() => host.openModel(path), /not chosen/);
    await expectRefusal(() => host.saveModel('new', { handle: path }), /not chosen/);
    await expectRefusal(() => host.listFolder(folder), /No file dialog/);

    const shown = new Promise((done) => host.on('dialog', done));
    const opening = host.openModel();
    await shown;
    expect((await host.listFolder(folder)).entries).toEqual([{ name: 'part.bracket', isFolder: false }]);
    await expectRefusal(() => host.answerDialog({ folder, name: 'secret.txt' }), /does not exist/);
    await host.answerDialog({ folder, name: 'part.bracket' });
    const { file, bytes } = await opening;
    expect(Buffer.from(bytes).toString()).toBe('old');
    await host.saveModel('new', { handle: file.handle });
    expect([readFileSync(path, 'utf8'), (await host.recentFiles()).map((each) => each.name)]).toEqual([
      'new',
      ['part.bracket'],
    ]);
  });
});

test('Electron ignores a frame that is not our page', async () => {
  const folder = scratchFolder();
  const strangers = await Promise.all(
    [{ url: 'https://example.org/', parent: null }, { url: PAGE, parent: {} }, null].map((frame) =>
      TRANSPORTS.electron(folder, frame),
    ),
  );
  const answered = [];
  for (const host of strangers) void host.cancelJob('check').then(() => answered.push(host));
  await (await TRANSPORTS.electron(folder)).recentFiles();
  expect(answered).toEqual([]);
});

test('the browser host wants its token, its Host and its Origin', async () => {
  const { url, origin, ticketUrl } = await browserHost(scratchFolder());
  const status = async (path, headers = {}) =>
    (await once(request(origin, { path, headers }).end(), 'response'))[0].resume().statusCode;
  const page = new URL(url).pathname;
  expect(
    await Promise.all([
      status(page),
      status('/'),
      status('/wrong/'),
      status(page, { host: 'example.org' }),
      status(page, { origin: 'http://example.org' }),
      status(`${page}../solver.js`),
    ]),
  ).toEqual([200, 403, 403, 403, 403, 404]);
  expect([await status(new URL(ticketUrl).pathname), await status(new URL(ticketUrl).pathname)]).toEqual([303, 403]);
  expect((await fetch(url)).headers.get('content-security-policy')).toContain("default-src 'none'");
  await expect(once(new WebSocket(`${origin}/wrong/socket`, { origin }), 'open')).rejects.toThrow('403');
  for (const options of [{}, { origin, headers: { host: 'example.org' } }, { origin: 'http://example.org' }])
    await expect(once(new WebSocket(`${url}socket`, options), 'open')).rejects.toThrow('403');
});
