import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { AuiTree } from '../aui/tree';
import { codecFor } from './encodings';
import { formatEventMessage, formatTreeMessage } from './format';
import { encodeFrame, StreamReader } from './frames';
import { parseEventMessage, parseMeta, parseTreeMessage } from './parse';
import { ProtocolError, type NodeData, type Operation } from './types';

const rounds = { seed: 20261220, numRuns: 300 * Number(process.env.VITRINE_FUZZ ?? 1) };

const name = fc.stringMatching(/^[A-Za-z][A-Za-z0-9_]{0,8}$/);
const value = fc.string({
  unit: fc.oneof(
    fc.constantFrom(...'"\\{} \n\t\r$nu許功'),
    fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }),
  ),
});
const attributes = fc.dictionary(name, value, { maxKeys: 4, noNullPrototype: true });
const id = fc.nat(12);
const { node } = fc.letrec<{ node: NodeData }>((tie) => ({
  node: fc.record({
    tag: name,
    id,
    attributes,
    children: fc.oneof({ maxDepth: 3 }, fc.constant([]), fc.array(tie('node'), { maxLength: 3 })),
  }),
}));
const operation = fc.oneof<fc.Arbitrary<Operation>[]>(
  fc.record({ kind: fc.constant('an'), parentId: id, node }),
  fc.record({ kind: fc.constant('un'), id, attributes }),
  fc.record({ kind: fc.constant('rn'), id }),
);
const message = fc.record({ number: fc.nat(), operations: fc.array(operation, { maxLength: 5 }) });
const damage = fc.array(
  fc.record({
    at: fc.nat(),
    drop: fc.nat(4),
    add: fc.string({ unit: fc.constantFrom(...'{}"\\ 09a\n\0'), maxLength: 4 }),
  }),
  { minLength: 1, maxLength: 4 },
);

function chunks(bytes: Uint8Array, sizes: number[]) {
  const pieces: Uint8Array[] = [];
  for (let start = 0, index = 0; start < bytes.length; index++)
    pieces.push(bytes.subarray(start, (start += sizes[index % sizes.length]!)));
  return pieces;
}

/** Anything else, a TypeError or a stack overflow say, is a fault of ours. */
function succeedsOrRefuses(attempt: () => unknown) {
  try {
    attempt();
  } catch (error) {
    expect(error).toBeInstanceOf(ProtocolError);
  }
}

describe('round trips', () => {
  test('of tree messages', () => {
    fc.assert(
      fc.property(message, (sent) => void expect(parseTreeMessage(formatTreeMessage(sent))).toEqual(sent)),
      rounds,
    );
  });

  test('of events, each on one line', () => {
    const events = fc.record({ number: fc.nat(), events: fc.array(fc.record({ type: name, attributes })) });
    fc.assert(
      fc.property(events, (sent) => {
        expect(formatEventMessage(sent)).not.toContain('\n');
        expect(parseEventMessage(formatEventMessage(sent))).toEqual(sent);
      }),
      rounds,
    );
  });
});

test.each([true, false])('any chunking gives the same messages (framed: %s)', (framed) => {
  const codec = codecFor('UTF-8');
  fc.assert(
    fc.property(
      fc.array(message, { maxLength: 3 }),
      fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 }),
      (sent, sizes) => {
        const lines = sent.map((each) => codec.encode(`${formatTreeMessage(each)}\n`));
        const reader = new StreamReader();
        const pieces: Uint8Array[] = [];
        const next = () => (framed ? reader.frame()?.payload : reader.line());
        for (const chunk of chunks(Buffer.concat(framed ? lines.map((line) => encodeFrame(1, line)) : lines), sizes)) {
          reader.push(chunk);
          for (let piece = next(); piece; piece = next()) pieces.push(piece);
        }
        expect(pieces.map((piece) => parseTreeMessage(codec.decode(piece)))).toEqual(sent);
        expect(reader.pending).toHaveLength(0);
      },
    ),
    rounds,
  );
});

describe('damaged input ends, in a result or a refusal', () => {
  test('messages', () => {
    fc.assert(
      fc.property(message, damage, (sent, changes) => {
        const text = changes.reduce(
          (whole, { at, drop, add }) =>
            whole.slice(0, at % (whole.length + 1)) + add + whole.slice((at % (whole.length + 1)) + drop),
          formatTreeMessage(sent),
        );
        succeedsOrRefuses(() => parseTreeMessage(text));
        succeedsOrRefuses(() => parseEventMessage(text.replace('om', 'event _om')));
        succeedsOrRefuses(() => parseMeta(text.replace(/om \d+/, 'meta Connection'), 'Connection'));
      }),
      rounds,
    );
  });

  test('frames', () => {
    const mostlySmall = fc.array(fc.oneof(fc.constant(0), fc.constant(0), fc.nat(5), fc.nat(255)), {
      maxLength: 60,
      size: 'max',
    });
    fc.assert(
      fc.property(mostlySmall, (bytes) => {
        const reader = new StreamReader();
        reader.push(Uint8Array.from(bytes));
        let frames = 0;
        succeedsOrRefuses(() => {
          while (frames <= bytes.length && reader.frame()) frames++;
        });
        expect(frames).toBeLessThanOrEqual(bytes.length / 9);
      }),
      rounds,
    );
  });

  test('operations, which leave the ids and the tree in step', () => {
    fc.assert(
      fc.property(fc.array(operation, { maxLength: 20 }), (operations) => {
        const tree = new AuiTree();
        tree.apply([{ kind: 'an', parentId: 0, node: { tag: 'UserInterface', id: 0, attributes: {}, children: [] } }]);
        for (const each of structuredClone(operations)) succeedsOrRefuses(() => tree.apply([each]));
        const nodes = tree.root ? [tree.root, ...tree.root.findAll(() => true)] : [];
        expect(nodes).toHaveLength(tree.size);
        for (const each of nodes) expect(tree.byId(each.id)).toBe(each);
      }),
      rounds,
    );
  });
});
