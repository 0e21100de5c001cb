export type CommandName = string; export type KeymapName = string; export interface Variables { keymap: string }
