// The modes that other modes descend from.
import { majorMode } from './modes';

export { fundamentalMode } from './modes';

export const textMode = majorMode({
  name: 'text-mode',
  label: 'Text',
  doc: 'Edit prose.',
  options: { 'word-characters': "$%'·", 'string-quotes': '' },
});

export const progMode = majorMode({
  name: 'prog-mode',
  label: 'Prog',
  doc: 'The parent of the modes for programming languages.',
  internal: true,
  options: {
    'display-line-numbers': true,
    'word-characters': '',
    'symbol-characters': '_$',
    'string-quotes': '"\'`',
  },
});

export const specialMode = majorMode({
  name: 'special-mode',
  label: 'Special',
  doc: 'The parent of the modes for read-only buffers that the editor fills.',
  internal: true,
  setup(buffer) {
    buffer.readOnly = true;
    buffer.history.enabled = false;
    return () => {
      buffer.readOnly = false;
      buffer.history.enabled = true;
    };
  },
});

export const minibufferMode = majorMode({
  name: 'minibuffer-mode',
  label: 'Minibuffer',
  doc: 'Answer a prompt.',
  internal: true,
});

export const minibufferCompletionMode = majorMode({
  name: 'minibuffer-completion-mode',
  label: 'Minibuffer',
  doc: 'Answer a prompt that offers candidates.',
  internal: true,
  parent: minibufferMode,
});

export const locationListMode = majorMode({
  name: 'location-list-mode',
  label: 'Locations',
  doc: 'The parent of the modes for lists of places, which `next-error` walks.',
  internal: true,
  parent: specialMode,
});
