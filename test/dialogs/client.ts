// A scripted front end on a real socket, for programs that run in the real vitrine-run.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, openSync, readFileSync, rmSync } from 'node:fs';
import { createServer, type Socket } from 'node:net';
import path from 'node:path';
import { expect, onTestFinished } from 'vitest';
import { actionEvent, configure, keyEvent } from '@common/aui/events';
import type { AuiNode } from '@common/aui/node';
import { actionNamed, activeDialog, currentWindow, focusedField, focusedNode, visibleForm } from '@common/aui/queries';
import { AuiTree } from '@common/aui/tree';
import { codecFor } from '@common/protocol/encodings';
import { formatAnswer, formatEventMessage } from '@common/protocol/format';
import { encodeFrame, FrameType, StreamReader } from '@common/protocol/frames';
import { parseMeta, parseTreeMessage } from '@common/protocol/parse';
import { decodeTransfer, encodeTransfer, type TransferMessage } from '@common/protocol/transfer';
import type { AuiEvent, Operation } from '@common/protocol/types';
import { buildRuntime, RUNTIME, temporaryFolder, writeFiles, type Files } from '../support/bdl';
import { faultOf } from '../support/strictness';
import { until } from '../support/waiting';

const codec = codecFor('UTF-8');
const FIRST_PORT = 6400;

export class Client {
  readonly tree = new AuiTree();
  /** The operations of each message so far. */
  readonly messages: Operation[][] = [];
  readonly transfers: TransferMessage[] = [];
  greeting: Record<string, string> | undefined;
  private readonly reader = new StreamReader();
  private hasTurn = false;
  private closed = false;
  private sent = 0;
  private typed: AuiEvent[] = [];
  private linesRead = 0;
  private wake = () => {};

  constructor(
    private readonly socket: Socket,
    readonly run: Run,
  ) {
    socket.setNoDelay().on('error', () => {});
    socket.on('close', () => {
      this.closed = true;
      this.wake();
    });
    socket.on('data', (bytes) => this.receive(bytes));
  }

  private receive(bytes: Uint8Array) {
    this.reader.push(bytes);
    if (!this.greeting) {
      const line = this.reader.line();
      if (!line) return;
      this.greeting = parseMeta(codec.decode(line), 'Connection');
      this.socket.write(
        `${formatAnswer({ name: 'GDC', version: '3.20.00', encapsulation: '1', filetransfer: '1' })}\n`,
      );
    }
    for (let frame; (frame = this.reader.frame());) {
      if (frame.type === FrameType.transfer) {
        this.transfers.push(structuredClone(decodeTransfer(frame.payload, codec)));
        continue;
      }
      const { operations } = parseTreeMessage(codec.decode(frame.payload));
      this.messages.push(structuredClone(operations));
      this.tree.apply(operations);
      this.hasTurn = this.tree.root?.get('runtimeStatus') === 'interactive';
    }
    this.wake();
  }

  /** Waits until the program wants an event or has ended, and returns the lines that it printed meanwhile. */
  async turn() {
    while (!this.hasTurn && !this.closed) await new Promise<void>((resolve) => (this.wake = resolve));
    if (this.closed) await this.run.exit;
    const lines = this.run.output.split('\n').slice(0, -1);
    return lines.slice(this.linesRead, (this.linesRead = lines.length));
  }

  /** Sends events without asking whether a real runtime would take them. */
  post(...events: AuiEvent[]) {
    this.hasTurn = false;
    this.frame(FrameType.aui, codec.encode(`${formatEventMessage({ number: this.sent++, events })}\n`));
  }

  frame(type: number, payload?: Uint8Array) {
    this.socket.write(encodeFrame(type, payload));
  }

  transfer(message: TransferMessage) {
    this.frame(FrameType.transfer, encodeTransfer(message, codec, 'client'));
  }

  send(...given: AuiEvent[]) {
    const events = [...this.typed.splice(0), ...given];
    expect(events.flatMap((event) => faultOf(this.tree, event) ?? [])).toEqual([]);
    this.post(...events);
    return this.turn();
  }

  /** The text travels with the next event. */
  type(value: string) {
    const { holder } = focusedField(this.tree)!;
    const list = holder.closest('Table', 'ScrollGrid') ?? holder;
    const cell = holder.child('ValueList')?.children[list.int('currentRow') - list.int('offset')] ?? holder;
    this.typed = [configure(cell, { value })];
    return this;
  }

  key = (name: string) => this.send(keyEvent(name));
  tab = () => this.key('Tab');
  action = (name: string) => actionNamed(activeDialog(this.tree), name)!;
  fire = (name: string) => this.send(actionEvent(this.action(name)));
  click = (field: string) => this.send(configure(this.field(field), { cursor: 0, cursor2: 0 }));
  set = (node: AuiNode, values: Record<string, string | number>) => this.send(configure(node, values));
  clickRow = (currentRow: number, currentColumn = 0) => this.set(this.node('Table'), { currentRow, currentColumn });

  /** Answers the front call that is waiting. */
  answer(result: number, ...values: string[]) {
    const children = values.map((value) => ({ type: 'FunctionCallReturn', attributes: { isNull: '0', value } }));
    return this.send({ type: 'FunctionCallEvent', attributes: { result: String(result) }, children });
  }

  get window() {
    return currentWindow(this.tree)!;
  }

  /** The first node of a tag in the current window, or else anywhere. */
  node(tag: string, name?: string) {
    const test = (node: AuiNode) => node.tag === tag && (name === undefined || node.get('name') === name);
    return (this.window?.find(test) ?? this.tree.root!.find(test))!;
  }

  field = (name: string) => visibleForm(this.window)!.find((node) => node.get('colName') === name)!;
  value = (name: string) => this.field(name).get('value');

  /** The values of a list's column that are in view. */
  column(name: string) {
    const list = this.field(name).closest('Table', 'ScrollGrid') ?? this.field(name);
    const values = this.field(name).child('ValueList')!.children;
    return values.slice(0, list.int('size') - list.int('offset')).map((value) => value.get('value'));
  }

  get focus() {
    return focusedField(this.tree)?.holder.get('colName') ?? focusedNode(this.tree)?.get('name');
  }

  get error() {
    return this.tree.root?.child('Message')?.get('text');
  }

  get frontCall() {
    const call = this.tree.root!.child('FunctionCall');
    return call && [`${call.get('moduleName')}.${call.get('name')}`, ...call.children.map((each) => each.get('value'))];
  }

  hangUp() {
    this.socket.destroy();
  }
}

export interface Run {
  folder: string;
  /** One for each connection, so for the program and then its children. */
  clients: Client[];
  readonly output: string;
  exit: Promise<number | null>;
}

/** Starts `main`, or another program, and waits for its first turn. `opening` has what it printed until then. */
export async function start(files: Files, { env = {}, program = 'main' } = {}) {
  buildRuntime();
  const folder = temporaryFolder();
  writeFiles(folder, files);
  const server = createServer((socket) => run.clients.push(new Client(socket, run)));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  // A file, unlike a pipe, has the program's output by the time its next message arrives.
  const log = path.join(folder, 'output.log');
  const descriptor = openSync(log, 'a');
  const child = spawn(process.execPath, [RUNTIME, program], {
    cwd: folder,
    env: {
      PATH: process.env.PATH,
      LC_ALL: 'C.UTF-8',
      FGLSERVER: `127.0.0.1:${server.address().port - FIRST_PORT}`,
      ...env,
    },
    stdio: ['ignore', descriptor, descriptor],
  });
  closeSync(descriptor);
  const run: Run = {
    folder,
    clients: [],
    get output() {
      return readFileSync(log, 'utf8');
    },
    exit: once(child, 'exit').then(([status]) => status),
  };
  onTestFinished(async () => {
    for (const client of run.clients) client.hangUp();
    child.kill();
    await run.exit;
    server.close();
    rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  });
  await until('the program to connect', () => run.clients[0] ?? child.exitCode !== null);
  if (!run.clients[0]) throw new Error(`The program ended without connecting:\n${run.output}`);
  return Object.assign(run.clients[0], { opening: await run.clients[0].turn() });
}

/** A program that opens the form and then runs the statements. */
export const withForm = (form: string, definitions: string, statements: string, functions = ''): Files => ({
  'form.per': form,
  'main.4gl': `${definitions}\nMAIN\nDEFER INTERRUPT\nOPEN WINDOW w WITH FORM "form"\n${statements}\nEND MAIN\n${functions}`,
});

/** A grid with one field on each line. Each is given as in ATTRIBUTES, with `#` for its item tag and table. */
export function grid(...fields: string[]) {
  const lines = fields.map((_, index) => `[f${index}                ]`);
  const attributes = fields.map((field, index) => `${field.replace('#', `f${index} = FORMONLY.`)};`);
  return `LAYOUT\nGRID\n{\n${lines.join('\n')}\n}\nEND\nEND\nATTRIBUTES\n${attributes.join('\n')}\nEND\n`;
}

/** Blocks that print their own name, and then the values of `suffix`. */
export const traced = (blocks: string, suffix = '') =>
  blocks
    .split(/,\s*/)
    .map((block) => `${block} DISPLAY "${block}"${suffix}`)
    .join('\n');
