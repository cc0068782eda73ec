// Sums with dates. SQLite would add to the year, as the number that a date's text starts with, and PostgreSQL cannot
// tell whether a parameter stands for a date or for days.
import { BdlError } from '../values/errors';
import type { Type, Typed } from '../values/types';
import type { Driver } from './driver';
import { qualifierAt } from './informixExpressions';
import { isName, TableScope } from './tableScope';
import { keyOf, type SqlNode, wordsIn } from './tree';

/** `time` is a DATETIME or an INTERVAL. Anything else counts as a number. */
export type Kind = 'date' | 'time' | undefined;

interface Operand {
  nodes: SqlNode[];
  /** Asked only in a sum, since it may take a look at the database. */
  kind: () => Kind;
}

interface Read extends Operand {
  /** The index after it. */
  end: number;
}

const ISO_DATE = /^'?\d{4}-\d\d-\d\d'?$/;
const PARAMETER = /^[?$]\d+$/;
const KEYWORDS = new Set(
  `SELECT DISTINCT UNIQUE ALL FROM JOIN ON WHERE AND OR NOT IN IS BETWEEN LIKE MATCHES EXISTS BY HAVING SET VALUES
   DEFAULT CHECK CASE WHEN THEN ELSE END AS`.split(/\s+/),
);
const DATE_FUNCTIONS = ['MDY', 'DATE'];
const CHOOSING_FUNCTIONS = ['MIN', 'MAX', 'NVL', 'COALESCE', 'IFNULL', 'NULLIF'];
const BEFORE_RESULT = ['', ',', 'SELECT', 'DISTINCT', 'UNIQUE', 'THEN', 'ELSE'];
const AFTER_RESULT = ['', ',', 'FROM', 'AS', 'WHEN', 'ELSE', 'END'];

const kindOfType = (type: Type | undefined): Kind =>
  type?.kind === 'date' ? 'date' : type?.kind === 'datetime' || type?.kind === 'interval' ? 'time' : undefined;

/** For PostgreSQL's own `DATE '2024-12-31'` and `x::interval`. */
const kindOfName = (type: SqlNode | undefined): Kind =>
  keyOf(type) === 'DATE' ? 'date' : /^(TIME|TIMESTAMP|TIMESTAMPTZ|INTERVAL)$/.test(keyOf(type)) ? 'time' : undefined;

export const kindOfValue = ({ type, value }: Typed): Kind =>
  typeof value === 'string' && ISO_DATE.test(value) ? 'date' : kindOfType(type);

function endOfCase(nodes: SqlNode[], start: number): number {
  let depth = 0;
  const last = nodes.findIndex(
    (node, at) => at >= start && (depth += Number(keyOf(node) === 'CASE') - Number(keyOf(node) === 'END')) === 0,
  );
  return last < 0 ? nodes.length : last + 1;
}

export class DateSums {
  /** The parameters, from 0, whose kind the result depends on. */
  readonly consulted = new Set<number>();

  constructor(
    private readonly driver: Driver,
    private readonly parameterKinds: Kind[],
  ) {}

  rewrite(statement: SqlNode[]): SqlNode[] {
    return this.list(statement, new TableScope(this.driver, statement)).nodes;
  }

  /** Its kind is that of the values it can give. */
  private list(given: SqlNode[], scope: TableScope): Operand {
    const nodes: SqlNode[] = [];
    const results: Operand[] = [];
    for (let at = 0; at < given.length;) {
      const sum = this.sum(given, at, scope);
      if (sum && BEFORE_RESULT.includes(keyOf(given[at - 1])) && AFTER_RESULT.includes(keyOf(given[sum.end])))
        results.push(sum);
      for (const node of sum?.nodes ?? [given[at]!]) nodes.push(node);
      at = sum?.end ?? at + 1;
    }
    return { nodes, kind: () => results.map(({ kind }) => kind()).find(Boolean) };
  }

  private sum(given: SqlNode[], at: number, scope: TableScope): Read | undefined {
    const terms = this.chain(given, at, ['+', '-'], (from) => this.product(given, from, scope));
    if (terms.length < 2) return terms[0];
    const { end } = terms.at(-1)!;
    const signs = terms.map((_, index) => (index > 0 ? [given[terms[index - 1]!.end]!] : []));
    const kinds = terms.map(({ kind }) => kind());
    const written = (form: (nodes: SqlNode[], kind: Kind) => SqlNode[]): SqlNode[] =>
      terms.flatMap(({ nodes }, index) => [...signs[index]!, ...form(nodes, kinds[index])]);
    const asGiven = (kind?: Kind): Read => ({ nodes: written((nodes) => nodes), kind: () => kind, end });
    const isSqlite = this.driver.name === 'sqt';

    if (kinds.includes('time') && isSqlite) throw new BdlError(-6370, 'sums of DATETIME or INTERVAL values');
    if (kinds.includes('time')) return asGiven('time');
    if (!kinds.includes('date')) return asGiven();
    const dates = kinds.reduce((count, kind, index) => count + (kind ? (signs[index]![0] === '-' ? -1 : 1) : 0), 0);
    if (dates !== 0 && dates !== 1) {
      // In `? - shipped`, the parameter may yet turn out to be a date.
      if (!isSqlite || terms.some(({ nodes }) => wordsIn(nodes).some((word) => PARAMETER.test(word)))) return asGiven();
      throw new BdlError(-6370, 'adding a date to a date, or taking one from a number');
    }

    const asDayNumber = (nodes: SqlNode[], kind: Kind): SqlNode[] =>
      kind ? ['CAST', ['julianday', nodes, '+ 0.5 AS INTEGER']] : nodes;
    const withType = (nodes: SqlNode[], kind: Kind): SqlNode[] =>
      nodes.length === 1 && (PARAMETER.test(keyOf(nodes[0])) || ISO_DATE.test(keyOf(nodes[0])))
        ? ['CAST', [...nodes, kind ? 'AS DATE' : 'AS INTEGER']]
        : nodes;
    const days = written(isSqlite ? asDayNumber : withType);
    return { nodes: isSqlite ? [dates ? ['date', days] : days] : days, kind: () => (dates ? 'date' : undefined), end };
  }

  private product(given: SqlNode[], at: number, scope: TableScope): Read | undefined {
    const factors = this.chain(given, at, ['*', '/', '%'], (from) => this.factor(given, from, scope));
    if (factors.length < 2) return factors[0];
    const nodes = factors.flatMap((factor, index) => [
      ...(index > 0 ? [given[factors[index - 1]!.end]!] : []),
      ...factor.nodes,
    ]);
    const kind = (): Kind => (factors.some((factor) => factor.kind() === 'time') ? 'time' : undefined);
    return { nodes, kind, end: factors.at(-1)!.end };
  }

  private chain(given: SqlNode[], at: number, operators: string[], read: (at: number) => Read | undefined): Read[] {
    const operands: Read[] = [];
    for (let next = read(at); next; next = operators.includes(keyOf(given[next.end])) ? read(next.end + 1) : undefined)
      operands.push(next);
    return operands;
  }

  private factor(given: SqlNode[], at: number, scope: TableScope): Read | undefined {
    const start = at + Number(given[at] === '-' || given[at] === '+');
    const operand = this.operand(given, start, scope);
    if (!operand) return undefined;
    const suffix = keyOf(given[operand.end]);
    const end = operand.end + (suffix === 'UNITS' || suffix === '::' ? 2 : 0);
    const nodes = [...given.slice(at, start), ...operand.nodes, ...given.slice(operand.end, end)];
    return {
      nodes,
      kind: end === operand.end ? operand.kind : () => (suffix === '::' ? kindOfName(given[end - 1]) : 'time'),
      end,
    };
  }

  private operand(given: SqlNode[], at: number, scope: TableScope): Read | undefined {
    const [node, next, key] = [given[at], given[at + 1], keyOf(given[at])];
    const upTo = (end: number, kind: Operand['kind']): Read => ({ nodes: given.slice(at, end), kind, end });
    if (Array.isArray(node)) {
      const { nodes, kind } = this.list(node, scope.within(node));
      return { nodes: [nodes], kind, end: at + 1 };
    }
    if (key === 'CASE') {
      const end = endOfCase(given, at);
      const { nodes, kind } = this.list(given.slice(at + 1, end), scope);
      return { nodes: [node!, ...nodes], kind, end };
    }
    if (PARAMETER.test(key)) return upTo(at + 1, () => this.kindOfParameter(Number(key.slice(1)) - 1));
    if (/^['"\d.]/.test(key)) return upTo(at + 1, () => (ISO_DATE.test(key) ? 'date' : undefined));
    if (!isName(node) || KEYWORDS.has(key)) return undefined;
    if (key === 'TODAY' || key === 'CURRENT_DATE') return upTo(at + 1, () => 'date');
    if (key === 'CURRENT') return upTo(qualifierAt(given, at + 1)?.end ?? at + 1, () => 'time');
    if (kindOfName(key) && keyOf(next).startsWith("'")) return upTo(at + 2, () => kindOfName(key));
    if (!Array.isArray(next)) return upTo(at + 1, () => kindOfType(scope.find(node)?.type));
    const literal = key === 'DATETIME' || key === 'INTERVAL' ? qualifierAt(given, at + 2) : undefined;
    if (literal) return upTo(literal.end, () => 'time');
    const { nodes, kind } = this.list(next, scope.within(next));
    const ofCall = (): Kind =>
      DATE_FUNCTIONS.includes(key) ? 'date' : CHOOSING_FUNCTIONS.includes(key) ? kind() : undefined;
    return { nodes: [node, nodes], kind: ofCall, end: at + 2 };
  }

  private kindOfParameter(index: number): Kind {
    this.consulted.add(index);
    return this.parameterKinds[index];
  }
}
