// `keyline keys`: each key's spelling and binding, as it is pressed.

import type { CoreBinding } from '../platform/binding';
import { asStatement } from './bindings';
import { load, type Request } from './request';

const QUIT = '\\C-c';

export function keys(request: Request): Promise<number> {
  const { core } = load(request);
  const { stdin } = process;
  const keymap = String(core.variable('keymap'));
  const describe = (binding: CoreBinding): string => {
    const { command, macro } = binding;
    if (request.json) return JSON.stringify({ keymap, keys: binding.keys, command, macro });
    return asStatement(binding) + (command === undefined && macro === undefined ? ' # not bound' : '');
  };

  return new Promise((resolve) => {
    let timer: NodeJS.Timeout | undefined;
    const finish = () => {
      clearTimeout(timer);
      stdin.destroy();
      resolve(0);
    };
    const show = () => {
      for (let binding; (binding = core.identifyKeys(keymap));) {
        console.log(describe(binding));
        if (binding.keys === QUIT) return finish();
      }
    };
    const timeOut = () => {
      core.timeOut();
      show();
    };
    if (stdin.isTTY) {
      stdin.setRawMode(true);
      console.error(`Press keys to see them as the ${keymap} keymap does. Ctrl+C ends.`);
    }
    stdin.on('data', (bytes: Buffer) => {
      clearTimeout(timer);
      timer = setTimeout(timeOut, Number(core.variable('keyseq-timeout')) || 500);
      core.queue(bytes);
      show();
    });
    stdin.on('error', finish).on('end', () => {
      timeOut();
      finish();
    });
  });
}
