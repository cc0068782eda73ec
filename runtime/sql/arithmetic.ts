// Finds the arithmetic in a statement and the kinds of its operands, on which its form for the database depends.
import { sumOf, type Term, written } from './dateSums';
import type { Driver, DriverName } from './driver';
import { qualifierAt } from './informixExpressions';
import { isTime, type Kind, kindOfLiteral, kindOfName, kindOfType, PARAMETER, widestOf, withType } from './kinds';
import { endOfCase, isName, isQuery } from './queries';
import { type Column, TableScope } from './tableScope';
import { keyOf, type SqlNode } from './tree';

interface Operand {
  nodes: SqlNode[];
  /** Asked only in arithmetic, since it may take a look at the database. */
  kind: () => Kind;
}

interface Read extends Operand {
  /** The index after it. */
  end: number;
}

const KEYWORDS = new Set(
  `SELECT DISTINCT UNIQUE ALL FROM JOIN ON WHERE AND OR NOT IN IS BETWEEN LIKE MATCHES EXISTS BY HAVING SET VALUES
   DEFAULT CHECK CASE WHEN THEN ELSE END AS`.split(/\s+/),
);
const FUNCTION_KINDS: Record<string, Kind> = { MDY: 'date', DATE: 'date', COUNT: 'bigint' };
/** They give the kind of their arguments. */
const CHOOSING_FUNCTIONS =
  'MIN MAX ABS NVL COALESCE IFNULL NULLIF IIF GREATEST LEAST LAG LEAD FIRST_VALUE LAST_VALUE'.split(' ');
const BEFORE_RESULT = ['', ',', 'DISTINCT', 'UNIQUE', 'THEN', 'ELSE'];
const AFTER_RESULT = ['', ',', 'WHEN', 'ELSE', 'END'];

/** The index after any `FILTER (…)` and `OVER …` at `at`. */
function endOfWindow(nodes: SqlNode[], at: number): number {
  const end = keyOf(nodes[at]) === 'FILTER' && Array.isArray(nodes[at + 1]) ? at + 2 : at;
  return keyOf(nodes[end]) === 'OVER' ? end + 2 : end;
}

const chosenFrom = (driver: DriverName, kinds: Kind[]): Kind =>
  kinds.find((kind) => kind === 'date' || isTime(kind)) ?? widestOf(driver, kinds);

export class Arithmetic {
  /** The parameters, from 0, whose kind the result depends on. */
  readonly consulted = new Set<number>();
  /** Tracing a column reads its subquery a second time, which nesting would multiply. */
  private readonly groups = new Map<SqlNode[], Operand>();
  private readonly sourceKinds = new Map<Column['source'], Kind>();

  constructor(
    private readonly driver: Driver,
    private readonly parameterKinds: Kind[],
  ) {}

  rewrite(statement: SqlNode[]): SqlNode[] {
    return this.group(statement, new TableScope(this.driver)).nodes;
  }

  kindOfColumn({ type, source }: Column): Kind {
    if (!source) return kindOfType(type);
    if (!this.sourceKinds.has(source)) {
      // A common table may name itself.
      this.sourceKinds.set(source, undefined);
      this.sourceKinds.set(source, this.sum(source.nodes, 0, source.scope)?.kind());
    }
    return this.sourceKinds.get(source);
  }

  private group(given: SqlNode[], outer: TableScope): Operand {
    const known = this.groups.get(given);
    if (known) return known;
    const lists = outer.branches(given).map(({ nodes, scope }) => this.list(nodes, scope));
    let first: Column | undefined;
    const ofQuery = (): Kind => (first ??= outer.resultsOf(given)[0]) && this.kindOfColumn(first);
    const group = { nodes: lists.flatMap(({ nodes }) => nodes), kind: isQuery(given) ? ofQuery : lists[0]!.kind };
    this.groups.set(given, group);
    return group;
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
    return {
      nodes,
      kind: () =>
        chosenFrom(
          this.driver.name,
          results.map(({ kind }) => kind()),
        ),
    };
  }

  private sum(given: SqlNode[], at: number, scope: TableScope): Read | undefined {
    const read = (from: number): Read | undefined => this.product(given, from, scope);
    return this.chain(given, at, ['+', '-'], read, (terms) => sumOf(this.driver.name, terms));
  }

  private product(given: SqlNode[], at: number, scope: TableScope): Read | undefined {
    const read = (from: number): Read | undefined => this.factor(given, from, scope);
    return this.chain(given, at, ['*', '/', '%'], read, (factors) => {
      const kinds = factors.map(({ kind }) => kind);
      const kind = kinds.some(isTime) ? 'interval' : widestOf(this.driver.name, kinds);
      if (this.driver.name === 'pgs') return { nodes: written(factors, withType), kind };
      // SQLite keeps 10.00 as an integer, and would divide it as one.
      const exact = factors.map((factor, index) =>
        factor.operator === '/' && kinds.slice(0, index + 1).includes('numeric')
          ? { ...factor, operator: '* 1.0 /' }
          : factor,
      );
      return { nodes: written(exact), kind };
    });
  }

  private chain(
    given: SqlNode[],
    at: number,
    operators: string[],
    read: (at: number) => Read | undefined,
    combine: (terms: Term[]) => { nodes: SqlNode[]; kind: Kind },
  ): Read | undefined {
    const operands: Read[] = [];
    for (let next = read(at); next; next = operators.includes(keyOf(given[next.end])) ? read(next.end + 1) : undefined)
      operands.push(next);
    if (operands.length < 2) return operands[0];
    const operatorBefore = (index: number): string => (index > 0 ? keyOf(given[operands[index - 1]!.end]) : '');
    const { nodes, kind } = combine(
      operands.map((each, index) => ({ operator: operatorBefore(index), nodes: each.nodes, kind: each.kind() })),
    );
    return { nodes, kind: () => kind, end: operands.at(-1)!.end };
  }

  private factor(given: SqlNode[], at: number, scope: TableScope): Read | undefined {
    const start = at + Number(given[at] === '-' || given[at] === '+');
    const operand = this.operand(given, start, scope);
    if (!operand) return undefined;
    let { end, kind } = operand;
    for (; ['UNITS', '::'].includes(keyOf(given[end])); end += 2) {
      const named = given[end] === '::' ? kindOfName(given[end + 1]) : 'interval';
      kind = () => named;
    }
    const signed = start > at && this.driver.name === 'pgs' ? withType(operand.nodes, operand.kind()) : operand.nodes;
    return { nodes: [...given.slice(at, start), ...signed, ...given.slice(operand.end, end)], kind, end };
  }

  private operand(given: SqlNode[], at: number, scope: TableScope): Read | undefined {
    const [node, next, key] = [given[at], given[at + 1], keyOf(given[at])];
    const upTo = (end: number, kind: Operand['kind']): Read => ({ nodes: given.slice(at, end), kind, end });
    if (Array.isArray(node)) {
      const { nodes, kind } = this.group(node, scope);
      return { nodes: [nodes], kind, end: at + 1 };
    }
    if (key === 'CASE') {
      const end = endOfCase(given, at);
      const { nodes, kind } = this.list(['WHEN', ...given.slice(at + 1, end)], scope);
      return { nodes: nodes.with(0, key), kind, end };
    }
    if (PARAMETER.test(key)) return upTo(at + 1, () => this.kindOfParameter(Number(key.slice(1)) - 1));
    if (/^['"\d.]/.test(key)) return upTo(at + 1, () => kindOfLiteral(key));
    if (!isName(node) || KEYWORDS.has(key)) return undefined;
    if (key === 'TODAY' || key === 'CURRENT_DATE') return upTo(at + 1, () => 'date');
    if (key === 'CURRENT') return upTo(qualifierAt(given, at + 1)?.end ?? at + 1, () => 'timestamp');
    if (kindOfName(key) && keyOf(next).startsWith("'")) return upTo(at + 2, () => kindOfName(key));
    if (!Array.isArray(next)) return upTo(at + 1, () => this.kindOfColumn(scope.find(node)?.column ?? { name: key }));
    const literal = key === 'DATETIME' || key === 'INTERVAL' ? qualifierAt(given, at + 2) : undefined;
    if (literal) return upTo(literal.end, () => (key === 'INTERVAL' ? 'interval' : 'timestamp'));
    const end = endOfWindow(given, at + 2);
    const { nodes, kind } = this.call(node, next, scope);
    const window = given.slice(at + 2, end).map((part) => (Array.isArray(part) ? this.group(part, scope).nodes : part));
    return { nodes: [...nodes, ...window], kind, end };
  }

  private call(name: string, args: SqlNode[], scope: TableScope): Operand {
    const key = keyOf(name);
    const { nodes, kind } = this.group(args, scope);
    if (key === 'SUM') return { nodes: [name, nodes], kind: () => (kind() === 'integer' ? 'bigint' : kind()) };
    if (key !== 'CAST')
      return { nodes: [name, nodes], kind: CHOOSING_FUNCTIONS.includes(key) ? kind : () => FUNCTION_KINDS[key] };
    const as = nodes.findLastIndex((node) => keyOf(node) === 'AS');
    const target = kindOfName(nodes[as + 1]);
    // SQLite would take DATE for a kind of number.
    const isSqliteDate = target === 'date' && this.driver.name === 'sqt';
    return { nodes: isSqliteDate ? ['date', nodes.slice(0, as)] : [name, nodes], kind: () => target };
  }

  private kindOfParameter(index: number): Kind {
    this.consulted.add(index);
    return this.parameterKinds[index];
  }
}
