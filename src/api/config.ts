import './ambient-types';

export type { OptionSchema } from '../buffer/options';
export type { Theme } from '../faces/faces';
export type { InputEvent, Key, Modifiers } from '../keys/key';
