// The events that send the host into the outside world, whatever program it serves.

import { messageOf } from '../errors';
import { homeOf } from '../home';
import type { Core, Step } from '../native/binding';
import type { Environment } from '../options';
import { editExternally } from './external-editor';
import { refreshSize, suspendJob } from './hold';
import type { Input, Output } from './streams';

/** A core with what surrounds it. */
export interface Station {
  core: Core;
  input: Input;
  output: Output | undefined;
  env: Environment;
  rereadInitFile(): void;
}

export interface Lender {
  write(output: string): void;
  /** Puts the terminal back as it was found, until input is next wanted. */
  stepAside(): void;
}

export function runErrand({ event, text = '' }: Step, station: Station, lender: Lender): void {
  const { core, input, output, env } = station;
  if (event === 'reread-init-file') return station.rereadInitFile();
  if (event === 'find-home') return core.expandTilde(homeOf(text, env));
  if (event !== 'suspend' && event !== 'edit-externally') return;
  lender.stepAside();
  try {
    if (event === 'suspend') return suspendJob();
    const edited = editExternally(core.line(), input, output, env);
    core.setLine(edited, edited.length);
    core.accept();
  } catch (error) {
    lender.write(core.print(`keyline: ${messageOf(error)}`));
  } finally {
    refreshSize(input);
  }
}
