// The platform in a page. `keyline/browser` is built with this in the place of each module beside this folder.

import type * as Bytes from '../bytes';
import type * as Console from '../console';
import type * as ExternalEditor from '../external-editor';
import type * as Files from '../files';
import type * as Home from '../home';
import type * as Inspect from '../inspect';
import type * as KeyDecoder from '../key-decoder';
import type * as Native from '../native';
import type * as Process from '../process';
import type * as Timers from '../timers';
import type * as Tty from '../tty';
import type * as PageAbsent from './absent';
import type * as PageBytes from './bytes';
import type * as PageInspect from './inspect';
import type * as PageNative from './native';
import type * as PageTimers from './timers';

export { override } from '../override';
export { sharedByCopies } from '../shared';
export { isHangUp, isSocket, isStandardInput } from '../streams';
export * from './absent';
export * from './bytes';
export * from './inspect';
export * from './native';
export * from './streams';
export * from './timers';

type InNode = typeof Bytes &
  typeof Console &
  typeof ExternalEditor &
  typeof Files &
  typeof Home &
  typeof Inspect &
  typeof KeyDecoder &
  typeof Native &
  typeof Process &
  typeof Timers &
  typeof Tty;
type InPage = typeof PageAbsent &
  typeof PageBytes &
  typeof PageInspect &
  typeof PageNative &
  typeof PageTimers;
type Fitting<Page extends Partial<InNode>> = Page;

/** This compiles only while each member fits the one that it stands in for. */
export type Checked = Fitting<InPage>;
