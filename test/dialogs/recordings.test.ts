// Feeds the events of real recordings to programs that behave like the recorded ones, and compares every message.
// VITRINE_RECORDED_PROGRAMS names a folder with the original calculator and array sources, to run those instead.
import { readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import type { AuiNode } from '@common/aui/node';
import { AuiTree } from '@common/aui/tree';
import { parseEventMessage, parseTreeMessage } from '@common/protocol/parse';
import { CORPUS, NO_CORPUS, recording } from '../support/corpus';
import { start } from './client';

const PROGRAMS = {
  calculator: {
    per: `LAYOUT (TEXT = "Calculator", MINHEIGHT = 10) VBOX GROUP (TEXT = "Calculator") GRID
{
[left      ]+[right     ]=[sum       ][go     ]

}
END END END END
ATTRIBUTES
  EDIT left = FORMONLY.a; EDIT right = FORMONLY.b; EDIT sum = FORMONLY.c, NOENTRY;
  BUTTON go : add, TEXT = "Add";`,
    '4gl': `MAIN
      DEFINE terms RECORD a, b, c INTEGER END RECORD
      OPTIONS INPUT WRAP, FIELD ORDER FORM
      CLOSE WINDOW screen
      OPEN WINDOW w WITH FORM "calculator"
      INPUT BY NAME terms.* WITHOUT DEFAULTS ATTRIBUTES(UNBUFFERED, CANCEL = FALSE, ACCEPT = FALSE)
        ON ACTION add LET terms.c = terms.a + terms.b
        ON ACTION close EXIT PROGRAM
      END INPUT
    END MAIN`,
  },
  array: {
    per: `LAYOUT (TEXT = "Array Test") TABLE\n{\n${'[number     |amount                ]\n'.repeat(5)}}\nEND END
      ATTRIBUTES EDIT number = FORMONLY.field1, TITLE = "Index"; EDIT amount = FORMONLY.field2, TITLE = "Value";
      INSTRUCTIONS SCREEN RECORD scr (FORMONLY.*);`,
    '4gl': `MAIN
      DEFINE pairs DYNAMIC ARRAY OF RECORD number, amount INTEGER END RECORD
      WHILE pairs.getLength() < 100
        CALL pairs.appendElement()
        LET pairs[pairs.getLength()].number = pairs.getLength()
      END WHILE
      OPEN WINDOW w WITH FORM "array"
      DISPLAY ARRAY pairs TO scr.*
    END MAIN`,
  },
};

const IDS = ['currentWindow', 'focus', 'parent', 'actionIdRef'];
const NOT_COMPARED = ['StyleList', 'ImageFonts'];

/** Nodes are known by their place in the tree, since ids differ. */
const placeOf = (node?: AuiNode): string =>
  !node?.parent ? '' : `${placeOf(node.parent)}/${node.tag}[${node.parent.childrenOf(node.tag).indexOf(node)}]`;

function contents(tree: AuiTree) {
  const nodes = tree.root ? [tree.root, ...tree.root.findAll((node) => !node.closest(...NOT_COMPARED))] : [];
  const attributesOf = (node: AuiNode) => {
    const { procId: _process, fileName: _file, ...attributes } = node.toData().attributes;
    for (const name of IDS.filter((each) => each in attributes)) attributes[name] = placeOf(tree.byId(node.int(name)));
    const isRandom = node.tag === 'Value' && node.closest('TableColumn').get('colName') === 'field2';
    return isRandom ? {} : attributes;
  };
  return Object.fromEntries(nodes.map((node) => [placeOf(node), attributesOf(node)]));
}

/** What a message does, without ids and values; `contents` checks the values. */
const outline = (tree: AuiTree, operations) =>
  operations.map(
    (each) =>
      `${each.kind} ${placeOf(tree.byId(each.id ?? each.node.id))} ${Object.keys(each.attributes ?? {}).sort()}`,
  );

test.for(Object.keys(PROGRAMS))('%s answers the recorded events as the real runtime did', async (name, { skip }) => {
  if (!CORPUS) skip(NO_CORPUS);
  const originals = process.env.VITRINE_RECORDED_PROGRAMS;
  const source = (ending) =>
    originals ? readFileSync(path.join(originals, `${name}.${ending}`)) : PROGRAMS[name][ending];
  const ui = await start({ [`${name}.per`]: source('per'), [`${name}.4gl`]: source('4gl') }, { program: name });
  const real = new AuiTree();
  let compared = 0;
  for (const { text } of recording(`${name}-3.20`).slice(2)) {
    if (text.startsWith('om')) {
      const { operations } = parseTreeMessage(text);
      real.apply(structuredClone(operations));
      expect(contents(ui.tree)).toEqual(contents(real));
      expect(outline(ui.tree, ui.messages[compared++])).toEqual(outline(real, operations));
      continue;
    }
    const ours = (id) => String(ui.tree.root.find((node) => placeOf(node) === placeOf(real.byId(Number(id)))).id);
    const { events } = parseEventMessage(text);
    for (const { attributes } of events) if (attributes.idRef) attributes.idRef = ours(attributes.idRef);
    await ui.send(...events);
  }
  expect([compared, ui.messages.length]).toEqual([4, 4]);
});
