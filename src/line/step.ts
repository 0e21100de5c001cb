// A step of the core, from the compact forms in which it crosses into JavaScript.

import type { Core, Step as FullStep } from '../platform/binding';

export type RawStep = ReturnType<Core['step']>;

export interface Step extends FullStep {
  /** With an accepted line: whether the keys of another wait in the core. */
  hasLineAhead?: boolean;
}

export function toStep(raw: RawStep): Step {
  if (typeof raw === 'string') return { output: raw };
  return Array.isArray(raw) ? { output: raw[0], event: 'line', text: raw[1], hasLineAhead: raw[2] } : raw;
}

export function endsLine({ event }: Step): boolean {
  return event === 'line' || event === 'end' || event === 'interrupt' || event === 'signal';
}
