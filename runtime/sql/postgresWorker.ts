// PostgreSQL connections, as the worker thread holds them.
import type { Client, ClientConfig } from 'pg';

export interface PostgresResult {
  command: string;
  count: number;
  /** Every value is text. */
  rows: (string | null)[][];
  fields: { name: string; typeId: number; modifier: number }[];
}

const clients = new Map<number, Client>();
let lastId = 0;

export const postgresServices = {
  async pgConnect(config: ClientConfig, env: NodeJS.ProcessEnv): Promise<number> {
    // The driver reads PGHOST and its kin, which the program may have set since this thread started.
    for (const name of Object.keys(process.env)) if (name.startsWith('PG')) delete process.env[name];
    Object.assign(process.env, env);
    // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded on first use, also from an archive
    const pg = require('pg') as typeof import('pg');
    const client = new pg.Client({ ...config, types: { getTypeParser: () => (text: string) => text } });
    // A lost connection is reported by the next query.
    client.on('error', () => {});
    await client.connect();
    await client.query("SET DateStyle = 'ISO'; SET IntervalStyle = 'iso_8601'; SET bytea_output = 'hex'");
    clients.set(++lastId, client);
    return lastId;
  },

  /** A `name` keeps the plan on the server. */
  async pgQuery(id: number, text: string, values: (string | null)[], name?: string): Promise<PostgresResult> {
    const results = await clients.get(id)!.query({ text, values, name, rowMode: 'array' });
    const { command, rowCount, rows, fields } = [results].flat().at(-1)!;
    const described = fields.map((field) => ({
      name: field.name,
      typeId: field.dataTypeID,
      modifier: field.dataTypeModifier,
    }));
    return { command, count: rowCount ?? 0, rows, fields: described };
  },

  async pgClose(id: number): Promise<void> {
    await clients.get(id)?.end();
    clients.delete(id);
  },
};
