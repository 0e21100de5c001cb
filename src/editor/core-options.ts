// The program's options in the core's terms.

import { prefixColor } from '../completion/ls-colors';
import type { CoreOptions } from '../platform/binding';
import type { ReadOptions } from './options';
import type { Setup } from '../line/setup';
import { canSuspend } from '../platform/tty';

export function coreOptions(options: ReadOptions, { input, env }: Setup): CoreOptions {
  const { complete, isComplete, hint, secret, continuationPrompt } = options;
  return {
    continuationPrompt: typeof continuationPrompt === 'string' ? continuationPrompt : undefined,
    numbersLines: typeof continuationPrompt === 'function',
    placeholder: options.placeholder,
    rightPrompt: options.rightPrompt,
    transientPrompt: options.transientPrompt,
    mask: secret === true ? '' : secret ? secret.mask : undefined,
    completes: complete !== undefined,
    checksCompleteness: isComplete !== undefined,
    validates: options.validate !== undefined,
    filtersPastes: options.onPaste !== undefined,
    watches: options.onChange !== undefined,
    indents: options.indent !== undefined,
    highlights: options.highlight !== undefined,
    hints: typeof hint === 'function' ? 'host' : hint || undefined,
    menu: options.menu || undefined,
    matching: options.match,
    extendedKeys: options.extendedKeys ?? isComplete !== undefined,
    canSuspend: canSuspend(input),
    colored: !env.NO_COLOR,
    prefixStyle: complete && prefixColor(env),
  };
}
