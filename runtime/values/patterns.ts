// The MATCHES and LIKE operators. They do without regular expressions, which can take for ever on many stars.
import { clipped } from './characters';

const ANY_RUN = Symbol('any run of characters');
type Step = typeof ANY_RUN | ((character: string) => boolean);

function characterSet(members: string[]): Step {
  const negated = members[0] === '^';
  const ranges: [string, string][] = [];
  for (let index = negated ? 1 : 0; index < members.length; index++) {
    const low = members[index]!;
    ranges.push([low, members[index + 1] === '-' && index + 2 < members.length ? members[(index += 2)]! : low]);
  }
  return (character) => ranges.some(([low, high]) => character >= low && character <= high) !== negated;
}

function stepsOf(pattern: string, escape: string, isLike: boolean): Step[] {
  const characters = [...pattern];
  const steps: Step[] = [];
  for (let index = 0; index < characters.length; index++) {
    const character = characters[index];
    const setEnd = character === '[' && !isLike ? characters.indexOf(']', index + 2) : -1;
    if (character === (isLike ? '%' : '*')) steps.push(ANY_RUN);
    else if (character === (isLike ? '_' : '?')) steps.push(() => true);
    else if (setEnd > 0) steps.push(characterSet(characters.slice(index + 1, (index = setEnd))));
    else {
      const literal = character === escape && index + 1 < characters.length ? characters[++index] : character;
      steps.push((other) => other === literal);
    }
  }
  return steps;
}

function follows(characters: string[], steps: Step[]): boolean {
  let [position, next, lastRun, runEnd] = [0, 0, -1, 0];
  while (position < characters.length) {
    const step = steps[next];
    if (step === ANY_RUN) [lastRun, runEnd] = [next++, position];
    else if (step?.(characters[position]!)) [position, next] = [position + 1, next + 1];
    else if (lastRun < 0) return false;
    else [next, position] = [lastRun + 1, ++runEnd];
  }
  return steps.slice(next).every((step) => step === ANY_RUN);
}

/** 1, 0 or NULL. Trailing blanks need not be matched. */
export function matchesPattern(
  text: string | null,
  pattern: string | null,
  escape: string | null,
  isLike: boolean,
): number | null {
  if (text === null || pattern === null) return null;
  const test = (one: string, mask: string): boolean => follows([...one], stepsOf(mask, escape ?? '\\', isLike));
  return Number(test(text, pattern) || test(clipped(text), clipped(pattern)));
}
