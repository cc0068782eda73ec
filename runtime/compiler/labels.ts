// GOTO. A block with labels is a switch in a loop, and a jump chooses the case for the next round.
import type { Statement } from '../syntax/ast';
import { branchesBeside } from '../syntax/parser';
import type { Compiler, Enclosure } from './compiler';

/** Generators of LABEL statements, with the names of the labels. */
export const labelNames = new WeakMap<Statement['generate'], string>();

const hasLabel = ({ generate }: Statement): boolean => labelNames.has(generate);

/**
 * Programs also jump from one ON ACTION or WHEN into another. Such a branch is compiled again behind the one that
 * jumps, since both end in the same place.
 */
export function withLabels(
  c: Compiler,
  own: Statement[],
  compile: (statements: Statement[], label: (at: Statement) => string | undefined) => string,
): string {
  const branches = [own, ...branchesBeside(own)].filter((branch) => branch.some(hasLabel));
  if (branches.length === 0) return compile(own, () => undefined);
  const [loop, state] = [c.unique('labels'), c.unique('label')];
  const labels = branches.flatMap((branch) => branch.filter(hasLabel).map((statement) => ({ statement, branch })));
  const needed = new Set([own]);
  const enclosures = labels.map(({ statement, branch }, index): Enclosure => ({
    kind: `LABEL ${labelNames.get(statement.generate)}`,
    get continue() {
      needed.add(branch);
      return `${state} = ${index + 1}; continue ${loop};`;
    },
  }));
  const twice = labels.find((_, index) => enclosures.findIndex(({ kind }) => kind === enclosures[index]!.kind) < index);
  if (twice) c.program.attempt(() => c.fail('This label is defined twice.', twice.statement.at));
  const caseOf = (at: Statement): string | undefined =>
    hasLabel(at) ? `case ${labels.findIndex(({ statement }) => statement === at) + 1}:` : undefined;
  const cases = c.enclose(enclosures, () => {
    let code = compile(own, caseOf);
    const whenever = { ...c.whenever };
    for (const branch of needed)
      if (branch !== own) code += `break; ${compile(branch.slice(branch.findIndex(hasLabel)), caseOf)}`;
    Object.assign(c.whenever, whenever);
    return code;
  });
  return `${loop}: for (let ${state} = 0; ; ) {switch (${state}) {case 0: ${cases}} break;}`;
}
