import { expect, test } from 'vitest';
import { verdictAt } from './levels';

test.each([
  [0, 'accept', 'accept', 'accept'],
  [1, 'ask', 'accept', 'ask'],
  [2, 'accept', 'accept', 'ask'],
  [3, 'accept', 'refuse', 'refuse'],
] as const)('level %i: key %s, trusted host %s, neither %s', (level, withKey, trusted, neither) => {
  expect(verdictAt(level, { hasKey: true, trustedHost: false })).toBe(withKey);
  expect(verdictAt(level, { hasKey: false, trustedHost: true })).toBe(trusted);
  expect(verdictAt(level, { hasKey: false, trustedHost: false })).toBe(neither);
});
