import fc from 'fast-check';
import { expect, test } from 'vitest';
import { codecFor } from './encodings';
import { decodeTransfer, encodeTransfer, type TransferMessage } from './transfer';
import { ProtocolError } from './types';

const rounds = { seed: 7, numRuns: 1000 * Number(process.env.VITRINE_FUZZ ?? 1) };
const utf8 = codecFor('UTF-8');

const id = fc.integer();
const name = fc.string({ unit: 'binary' }).filter((text) => !text.endsWith('\0'));
const message: fc.Arbitrary<TransferMessage> = fc.oneof(
  fc.record({ op: fc.constant('put'), id, size: fc.integer({ min: 0, max: 2 ** 32 - 1 }), name }),
  fc.record({ op: fc.constant('get'), id, name, extensions: name }),
  fc.record({ op: fc.constant('body'), id, data: fc.uint8Array() }),
  fc.record({ op: fc.constant('eof'), id }),
  fc.record({ op: fc.constant('status'), id, code: fc.integer() }),
  fc.record({ op: fc.constant('ack'), id, name }),
);
const side = fc.constantFrom('client', 'runtime');

/** The bytes as a connection delivers them: a view into a larger buffer, whose other bytes must not be read. */
const amid = (bytes: Uint8Array, filler: number) =>
  Uint8Array.from([filler, ...bytes, ...Array(64).fill(filler)]).subarray(1, 1 + bytes.length);

function outcomeOf(bytes: Uint8Array, encoding: string) {
  try {
    return decodeTransfer(bytes, codecFor(encoding));
  } catch (error) {
    expect(error).toBeInstanceOf(ProtocolError);
    return (error as Error).message;
  }
}

test('a message of either side comes back as it was', () => {
  const survives = (given: TransferMessage, from: 'client' | 'runtime') =>
    void expect(decodeTransfer(amid(encodeTransfer(given, utf8, from), 1), utf8)).toEqual(given);
  fc.assert(fc.property(message, side, survives), rounds);
});

test('damaged bytes give a message or a protocol error, whatever lies around them', () => {
  const edits = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 4 });
  const damaged = fc.tuple(message, side, edits, fc.nat(40)).map(([given, from, changes, cut]) => {
    const bytes = encodeTransfer(given, utf8, from);
    for (const [position, value] of changes) bytes[position % bytes.length] = value;
    return cut % 2 ? bytes : bytes.subarray(0, cut / 2);
  });
  const encoding = fc.constantFrom('UTF-8', 'Big5', 'Shift_JIS', 'CP1252');
  const isContained = (bytes: Uint8Array, set: string) =>
    void expect(outcomeOf(amid(bytes, 0), set)).toEqual(outcomeOf(amid(bytes, 0x41), set));
  fc.assert(fc.property(fc.oneof(damaged, fc.uint8Array()), encoding, isContained), rounds);
});

test('a request is written as the vendor’s proxy writes it', () => {
  const bytes = encodeTransfer({ op: 'get', id: -1, name: 'a', extensions: '.png' }, utf8, 'client');
  expect(Buffer.from(bytes).toString('hex')).toBe('02ffffffff' + '0000000161' + '000000042e706e67' + '00');
});
