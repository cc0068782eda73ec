import type { AuiNode } from '@common/aui/node';
import type { Call, CallTable } from './call';

/** The roots of this server's programs that name the container. */
function childrenOf({ programs, program, text }: Call): AuiNode[] {
  return programs.all
    .filter(({ link }) => link.origin.id === program.link.origin.id)
    .flatMap(({ tree }) => (tree.root?.get('container') === text(0) && text(0) !== '' ? [tree.root] : []));
}

export const wci: CallTable = {
  childCount: { takes: [1, 1], run: (call) => [childrenOf(call).length] },
  childInstances: {
    takes: [2, 2],
    run: (call) => [childrenOf(call).filter((root) => root.get('name') === call.text(1)).length],
  },
};
