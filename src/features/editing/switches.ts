import { command, type Installable, type Option, option } from '../../api';

/** An option that is off by default and the command, of the same name, that switches it: everywhere, or in one buffer. */
export function switchable(
  name: string,
  doc: string,
  { local = false } = {},
): [Option<boolean>, Installable] {
  const declared = option<boolean>({ name, doc, type: 'boolean', default: false });
  const toggle = command({
    name,
    doc,
    run({ editor, buffer, prefix, count }) {
      const on = prefix === null ? !buffer.get(declared) : count > 0;
      if (!local) editor.options.set(declared, on);
      if (buffer.get(declared) !== on) buffer.set(declared, on);
      editor.message(`${name} is ${on ? 'on' : 'off'}${local ? ' in this buffer' : ''}`);
    },
  });
  return [declared, toggle];
}
