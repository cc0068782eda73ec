// Connections, transactions, static SQL, LOAD and UNLOAD.
import type { Compiler } from '../compiler/compiler';
import { formatFor } from '../library/delimited';
import { defineModule } from '../library/registry';
import type { Expression, Generate } from '../syntax/ast';
import { simpleExpression } from '../syntax/expressions';
import { databaseName } from '../syntax/module';
import type { Parser } from '../syntax/parser';
import { defineStatement } from '../syntax/registry';
import { type Ref, STRING, type Typed } from '../values/types';
import {
  connect,
  createDatabase,
  currentConnection,
  disconnect,
  disconnectAll,
  disconnectCurrent,
  dropDatabase,
  setConnection,
  useDatabase,
} from './connections';
import { namesOf, operation } from './cursorStatements';
import databaseUtilities from './fgldbutl.4gl?raw';
import { load, unload } from './files';
import { Prepared } from './prepared';
import { readSqlBlock, readStaticSql, resolved, type StaticSql } from './staticSql';

const textOf = (c: Compiler, e: Expression | undefined): string => (e ? c.as(e, STRING) : 'undefined');

/** A bare name is the database's own, unless a variable has it. */
function database(p: Parser): (c: Compiler) => string {
  const isBare = p.peek().kind === 'word' && !['.', '[', '(', '||', 'CLIPPED'].includes(p.peek(1).key);
  if (!isBare) {
    const specification = simpleExpression(p);
    return (c) => textOf(c, specification);
  }
  const name = databaseName(p);
  return (c) =>
    c.scope.value(name) ? textOf(c, { at: name, kind: 'name', name: name.text }) : JSON.stringify(name.text);
}

defineStatement('DATABASE', (p) => {
  const name = database(p);
  p.accept('EXCLUSIVE');
  return (c) => operation(c, useDatabase, name(c));
});

defineStatement('CREATE DATABASE', (p) => {
  const name = database(p);
  // Both databases always keep a log, and neither has dbspaces.
  if (p.accept('IN')) p.word('a dbspace');
  if (p.accept('WITH')) {
    p.accept('BUFFERED');
    p.expect('LOG');
    p.accept('MODE', 'ANSI');
  }
  return (c) => operation(c, createDatabase, name(c));
});

defineStatement('DROP DATABASE', (p) => {
  const name = database(p);
  return (c) => operation(c, dropDatabase, name(c));
});

defineStatement('CLOSE DATABASE', () => (c) => operation(c, disconnectCurrent));

defineStatement('CONNECT TO', (p) => {
  if (p.accept('DEFAULT')) p.unsupported('CONNECT TO DEFAULT, which needs Informix,');
  const name = database(p);
  const [alias, user, password] = ['AS', 'USER', 'USING'].map((word) =>
    p.accept(word) ? simpleExpression(p) : undefined,
  );
  p.accept('WITH', 'CONCURRENT', 'TRANSACTION');
  return (c) => operation(c, connect, name(c), textOf(c, alias), textOf(c, user), textOf(c, password));
});

defineStatement('SET CONNECTION', (p) => {
  if (p.accept('CURRENT', 'DORMANT')) return (c) => operation(c, currentConnection);
  const name = p.accept('DEFAULT') ? () => 'null' : database(p);
  p.accept('DORMANT');
  return (c) => operation(c, setConnection, name(c));
});

defineStatement('DISCONNECT', (p) => {
  if (p.accept('ALL')) return (c) => operation(c, disconnectAll);
  if (p.accept('CURRENT')) return (c) => operation(c, disconnectCurrent);
  const name = p.accept('DEFAULT') ? () => 'null' : database(p);
  return (c) => operation(c, disconnect, name(c));
});

const begin = (): void => currentConnection().begin();
const end = (how: 'COMMIT' | 'ROLLBACK'): void => currentConnection().end(how);
const exec = (sql: string): void => currentConnection().driver.exec(sql);
const verbatim =
  (sql: string): Generate =>
  (c) =>
    operation(c, exec, JSON.stringify(sql));

defineStatement('BEGIN WORK', () => (c) => operation(c, begin));
defineStatement('COMMIT', (p) => (p.accept('WORK'), (c) => operation(c, end, `'COMMIT'`)));
defineStatement('ROLLBACK', (p) => {
  p.accept('WORK');
  if (p.accept('TO', 'SAVEPOINT')) return verbatim(`ROLLBACK TO SAVEPOINT ${p.word('a savepoint').text}`);
  return (c) => operation(c, end, `'ROLLBACK'`);
});
defineStatement('SAVEPOINT', (p) => {
  const { text } = p.word('a savepoint');
  p.accept('UNIQUE');
  return verbatim(`SAVEPOINT ${text}`);
});
defineStatement('RELEASE SAVEPOINT', (p) => verbatim(`RELEASE SAVEPOINT ${p.word('a savepoint').text}`));

/** Each static statement is prepared once for the connection on which it runs. */
function staticStatement(sql: StaticSql): Generate {
  return (c) => {
    const { text, parameters } = resolved(c, sql);
    const { cursors } = namesOf(c);
    let statement: Prepared | undefined;
    const execute = (values: Typed[], into: Ref[]): void => {
      if (statement?.connection !== currentConnection()) {
        statement?.free();
        statement = new Prepared(text, true, cursors);
      }
      statement.execute(values, into);
    };
    return operation(c, execute, c.typedList(parameters), c.refs(sql.into));
  };
}

const STATIC_STARTS = [
  ...['SELECT', 'INSERT INTO', 'UPDATE', 'DELETE', 'CREATE', 'ALTER', 'DROP', 'RENAME', 'TRUNCATE', 'GRANT', 'REVOKE'],
  ...['LOCK TABLE', 'UNLOCK TABLE', 'SET LOCK', 'SET ISOLATION', 'SET CONSTRAINTS'],
];

for (const key of STATIC_STARTS) {
  defineStatement(key, (p) => {
    p.position -= key.split(' ').length;
    return staticStatement(readStaticSql(p));
  });
}

defineStatement('SET EXPLAIN', (p) => p.unsupported('SET EXPLAIN, which needs Informix,'));
defineStatement('SQL', (p) => staticStatement(readSqlBlock(p)));

function fileAndFormat(p: Parser): (c: Compiler) => string[] {
  const file = simpleExpression(p);
  const delimiter = p.accept('DELIMITER') ? simpleExpression(p) : undefined;
  return (c) => [textOf(c, file), c.run(formatFor, textOf(c, delimiter))];
}

defineStatement('LOAD FROM', (p) => {
  const file = fileAndFormat(p);
  const insert = p.at('INSERT', 'INTO') ? readStaticSql(p) : p.expression();
  return (c) =>
    operation(c, load, ...file(c), 'pieces' in insert ? JSON.stringify(resolved(c, insert).text) : textOf(c, insert));
});

defineStatement('UNLOAD TO', (p) => {
  const file = fileAndFormat(p);
  const query = p.at('SELECT') ? readStaticSql(p) : p.expression();
  return (c) => {
    if (!('pieces' in query)) return operation(c, unload, ...file(c), textOf(c, query), '[]');
    const { text, parameters } = resolved(c, query);
    return operation(c, unload, ...file(c), JSON.stringify(text), c.typedList(parameters));
  };
});

defineModule('fgldbutl', databaseUtilities, { implicit: true });
