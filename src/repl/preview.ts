// The result of what is being typed, where V8 can work it out with no side effect.

import type { Runtime, Session } from 'node:inspector';
import { after, type Cancel } from '../platform/timers';
import { describe } from './describe';
import type { Server } from './server';
import { syntaxErrorIn } from './syntax';
import { scan, type Token } from './tokens';

/** In milliseconds: how long keys must pause, and how long the expression may run. */
const [PAUSE, TIMEOUT] = [15, 100];
const LONGEST_SOURCE = 1 << 13;
const LARGEST_SIZE = 10_000;
const TAKES_SIZE = /^(?:\w*Array|\w*Buffer|alloc\w*|repeat|padStart|padEnd)$/;

/**
 * The timeout cannot stop a built-in such as `fill`, which may work for minutes on a size that takes a few keys to type.
 * So a size, or a power of a BigInt, has to be a small number that is written out.
 */
function mayRunAway(tokens: Token[]): boolean {
  const at = (index: number) => tokens[index]?.text ?? '';
  const isSmall = (index: number) =>
    Number(at(index).replace(/n$/, '')) <= LARGEST_SIZE && /^[)\]},]?$/.test(at(index + 1));
  const hasBigInt = tokens.some(
    ({ kind, text }) => text === 'BigInt' || (kind === 'number' && text.endsWith('n')),
  );
  return tokens.some(({ text }, index) => {
    if (text === '**' || text === '<<') return hasBigInt && !isSmall(index + 1);
    const isIndirect = at(index + 1) + at(index + 2) === '?.' || /^(?:apply|call|bind)$/.test(at(index + 2));
    if (TAKES_SIZE.test(text) && isIndirect) return true;
    const isSize =
      (TAKES_SIZE.test(text) && text !== 'isArray' && at(index + 1) === '(') ||
      (text === 'length' && /^[:=]$/.test(at(index + 1)) && at(index + 2) !== '=');
    return isSize && at(index + 2) !== '[' && at(index + 2) !== ')' && !isSmall(index + 2);
  });
}

/** The inspector's number for the server's context. `.clear` makes a new one. */
function contextIdOf(server: Server): unknown {
  const key = Object.getOwnPropertySymbols(server).find(({ description }) => description === 'contextId');
  return key && Reflect.get(server, key);
}

export class Preview {
  readonly #server: Server;
  readonly #show: (footer: string) => void;
  #session: Session | undefined;
  #source = '';
  #cancel: Cancel | undefined;

  constructor(server: Server, show: (footer: string) => void) {
    this.#server = server;
    this.#show = show;
  }

  follow(source: string): void {
    if (source === this.#source) return;
    this.#source = source;
    this.#cancel?.();
    if (source === '') this.#show('');
    else this.#cancel = after(PAUSE, () => this.#show(this.#footerFor(source)));
  }

  close(): void {
    this.#cancel?.();
    this.#session?.disconnect();
  }

  #footerFor(source: string): string {
    if (source.length > LONGEST_SOURCE) return '';
    const expression = source.trim().replace(/;$/, '');
    const { tokens, closers } = scan(expression);
    // A declaration has no value, though it would have one between brackets.
    const isExpression =
      closers === '' &&
      !/^(?:async\s+)?(?:function|class)\b/.test(expression) &&
      !syntaxErrorIn(`(${expression}\n)`);
    const result = isExpression && !mayRunAway(tokens) ? this.#evaluate(expression) : undefined;
    if (result === undefined || result === 'undefined' || result === expression) return '';
    const text = result.replace(/\p{Cc}/gu, ' ');
    return this.#server.useColors ? `\x1b[90m${text}\x1b[39m` : `// ${text}`;
  }

  #evaluate(expression: string): string | undefined {
    const { useGlobal } = this.#server;
    const contextId = useGlobal ? undefined : contextIdOf(this.#server);
    if (!useGlobal && typeof contextId !== 'number') return undefined;
    const request = {
      // What is thrown stays inside, since the inspector would call its getters to describe it.
      expression: `try { (${describe.toString()})((${expression}\n)) } catch {}`,
      contextId,
      throwOnSideEffect: true,
      timeout: TIMEOUT,
    };
    let value: unknown;
    try {
      // The answer comes at once, since the session is on this thread.
      this.#connect().post(
        'Runtime.evaluate',
        request,
        (_, reply) => (value = (reply as Runtime.EvaluateReturnType | undefined)?.result.value),
      );
    } catch {
      // This Node has no inspector, or the program may not use it.
    }
    return typeof value === 'string' ? value : undefined;
  }

  #connect(): Session {
    if (this.#session) return this.#session;
    const session = new (process.getBuiltinModule('node:inspector').Session)();
    session.connect();
    return (this.#session = session);
  }
}
