// What a user does once logged in: talks to the others, each of whom has an editor.

import type { Editor } from 'keyline';

const present = new Map<Editor, string>();

/** `print` passes escape sequences on, and one user must not control another's terminal. */
const plain = (text: string): string => text.replace(/\p{Cc}/gu, ' ');

function announce(text: string): void {
  console.log(plain(text));
  for (const editor of present.keys()) {
    editor.print(plain(text));
    editor.setFooter(plain(`here: ${[...present.values()].join(', ')}`));
  }
}

/** Returns when the user leaves, or the connection is lost. A line that was not finished then is dropped. */
export async function visit(editor: Editor, user: string, describeTerminal: () => string): Promise<void> {
  present.set(editor, user);
  announce(`${user} has joined`);
  try {
    for await (const line of editor.lines('> ', { complete: () => ['/terminal', '/quit'] })) {
      if (line.trim() === '/quit') break;
      if (line.trim() === '/terminal') editor.print(plain(describeTerminal()));
      else if (line !== '') announce(`${user}: ${line}`);
    }
  } finally {
    present.delete(editor);
    announce(`${user} has left`);
  }
}
