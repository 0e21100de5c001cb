// Keys by their names.

export const C = (key) => String.fromCharCode(key.charCodeAt(0) & 0x1f);
export const M = (key) => `\x1b${key}`;
export const paste = (text) => `\x1b[200~${text}\x1b[201~`;

export const [ESC, TAB, ENTER, BACKSPACE] = ['\x1b', '\t', '\r', '\x7f'];
export const [UP, DOWN, RIGHT, LEFT, HOME, END] = [...'ABCDHF'].map((letter) => `\x1b[${letter}`);
export const [PAGE_UP, PAGE_DOWN] = ['\x1b[5~', '\x1b[6~'];
export const [SHIFT_TAB, SHIFT_ENTER] = ['\x1b[Z', '\x1b[13;2u'];

/** An init file for vi mode, in which a lone ESC settles at once. */
export const VI = 'set editing-mode vi\nset keyseq-timeout 1\n';
