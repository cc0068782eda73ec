import { createHash } from 'node:crypto';
import { z } from 'zod';
import type { Program } from '../programs/program';
import type { Services } from '../services';
import { handle } from '../shell/ipc';
import type { Source } from './thumbnails/feed';
import type { Feeds } from './thumbnails/feeds';

function sourceOf(program: Program, { resources }: Services): Source {
  return {
    remote: true,
    async find(name, signal) {
      if (!name) throw new Error('It has no address.');
      const { bytes } = await resources.get(program, name, signal);
      const content = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
      return {
        identity: `${program.link.origin.id}\n${createHash('sha256').update(content).digest('hex')}`,
        facts: {},
        input: () => ({ base64: content.toString('base64') }),
        start: async () => content,
      };
    },
  };
}

/** Gives fglgallery fields their thumbnails. */
export function serveProgramPictures(services: Services, feeds: Feeds): void {
  const feedsOf = new Map<Program, string[]>();
  services.programs.on('removed', (program) => {
    for (const id of feedsOf.get(program) ?? []) feeds.close(id);
    feedsOf.delete(program);
  });
  handle('gallery:openFeed', 'forms', z.tuple([z.int()]), (page, programId) => {
    const program = services.programs.byId(programId);
    if (!program) return '';
    const { id } = feeds.add(page, sourceOf(program, services));
    feedsOf.set(program, [...(feedsOf.get(program) ?? []), id]);
    return id;
  });
}
