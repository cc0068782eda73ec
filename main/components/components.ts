import { createHmac, randomBytes } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { session, type Session } from 'electron';
import { z } from 'zod';
import { messageOf } from '@common/errors';
import type { Program } from '../programs/program';
import type { TypedResource } from '../resources/resources';
import type { Services } from '../services';
import { handle } from '../shell/ipc';
import { built, userFile } from '../shell/paths';
import { COMPONENT_SCHEME } from '../shell/scheme';
import { Store } from '../storage/store';
import { API_SCRIPT_PATH, componentResponse, notFoundResponse } from './componentPage';

const FOLDER = 'webcomponents/';
/** Marks a file of the runtime's machine in what `filenameToURI()` returns. */
const RUNTIME_FILE = '__VM__/';

const shape = z.object({ native: z.boolean(), secret: z.string() });

/**
 * Serves web components as `vitrine-component://SERVER/PROGRAM/webcomponents/x/x.html`. SERVER cannot be guessed, and
 * stays the same between runs, so each server's components have an origin and a browser storage of their own.
 */
export class Components {
  private opened: Store<z.infer<typeof shape>> | undefined;
  private readonly locations = new WeakMap<Program, string>();

  constructor(private readonly services: Services) {
    this.serveIn(session.defaultSession);
    handle('components:setup', 'forms', z.tuple([z.int()]), (_sender, id) => {
      return { base: this.addressOf(this.running(id), FOLDER), native: this.settings.value.native };
    });
    handle('components:asset', 'forms', z.tuple([z.int(), z.string()]), async (_sender, id, path) => {
      const asset = await this.fromFolder(this.running(id), path).catch(() => undefined);
      return asset && new TextDecoder().decode(asset.bytes);
    });
    handle('components:native', 'monitor', z.tuple([]), () => this.settings.value.native);
    handle('components:setNative', 'monitor', z.tuple([z.boolean()]), (_sender, native) => {
      this.settings.update((settings) => (settings.native = native));
    });
  }

  serveIn(target: Session): void {
    target.protocol.handle(COMPONENT_SCHEME, (request) => {
      const url = new URL(request.url);
      return this.serve(url).catch((error: unknown) => notFoundResponse(url, messageOf(error)));
    });
  }

  /** Where a page finds a file of the program's server. */
  addressOf(program: Program, name: string): string {
    const path = name.replace(/\?s=\d+&t=\d+$/, '').replace(/[^/]+/g, encodeURIComponent);
    return `${COMPONENT_SCHEME}://${this.hostOf(program)}/${program.id}/${path}`;
  }

  /** Makes a program's components come from a web server. An empty address goes back to the runtime. */
  setLocation(program: Program, url: string): void {
    if (url === '') this.locations.delete(program);
    else if (/^https?:\/\//i.test(url) && URL.canParse(url)) this.locations.set(program, url);
    else throw new Error('The web component path must be an http or https address.');
  }

  private get settings(): Store<z.infer<typeof shape>> {
    const empty = { native: true, secret: '' };
    this.opened ??= new Store({ file: userFile('components.json'), version: 1, shape, empty }, this.services.problems);
    return this.opened;
  }

  private running(id: number): Program {
    const program = this.services.programs.byId(id);
    if (!program) throw new Error('The program has ended.');
    return program;
  }

  private hostOf({ link }: Program): string {
    if (!this.settings.value.secret) this.settings.update((data) => (data.secret ||= randomBytes(16).toString('hex')));
    return `s${createHmac('sha256', this.settings.value.secret).update(link.origin.id).digest('hex').slice(0, 32)}`;
  }

  private async serve(url: URL): Promise<Response> {
    if (url.pathname === API_SCRIPT_PATH) {
      const script = `(() => {\n${await readFile(built('preload', 'gicapi.cjs'), 'utf8')}\n})();`;
      return componentResponse(Buffer.from(script), 'text/javascript; charset=utf-8');
    }
    const path = decodeURIComponent(url.pathname);
    const [, id, relative = ''] = /^\/(\d+)\/(.*)$/s.exec(path) ?? [];
    const candidates = this.services.programs.all.filter((each) => this.hostOf(each) === url.host);
    const named = candidates.find((each) => each.id === Number(id));
    // An absolute path has lost the program's number. Any program of that server can serve it.
    const program = named ?? candidates.at(-1);
    if (!program) throw new Error('The program has ended.');
    const { bytes, mediaType } = await this.find(program, named ? relative : path, url.search);
    return componentResponse(bytes, mediaType);
  }

  private async find(program: Program, path: string, query: string): Promise<TypedResource> {
    const { resources } = this.services;
    const marker = path.indexOf(`/${RUNTIME_FILE}`);
    if (marker >= 0)
      return resources.get(program, path.slice(marker + 1) + (/^\?s=\d+&t=\d+$/.test(query) ? query : ''));
    if (!path.startsWith(FOLDER)) return resources.get(program, path);
    try {
      return await this.fromFolder(program, path.slice(FOLDER.length));
    } catch (error) {
      // A picture of the program, named by a relative path, which the page took for one of its own files.
      const bare = path.split('/').slice(2).join('/');
      return resources.get(program, bare || path).catch(() => Promise.reject(error));
    }
  }

  private fromFolder(program: Program, path: string): Promise<TypedResource> {
    const location = this.locations.get(program) ?? program.link.componentBase;
    if (!location) return this.services.resources.get(program, FOLDER + path);
    const encoded = path.split('/').map(encodeURIComponent).join('/');
    return this.services.resources.get(program, `${location.replace(/\/$/, '')}/${encoded}`);
  }
}
