import { type Command, command, type Properties, UserError } from '../../api';

function onRegion(name: string, doc: string, properties: Properties, done: string): Command {
  return command({
    name,
    doc,
    run({ editor, buffer }) {
      const { region } = buffer;
      if (!region || region.from === region.to) throw new UserError('There is no region');
      buffer.properties.put(region.from, region.to, properties);
      // Typing just after the region is allowed, as it is just before it.
      buffer.properties.put(region.to - 1, region.to, {
        'rear-nonsticky': properties['read-only'] && ['read-only'],
      });
      buffer.markActive = false;
      editor.message(done);
    },
  });
}

export const readOnlyText = [
  onRegion(
    'set-region-read-only',
    'Guard the region against changes.',
    { 'read-only': true },
    'The region is read-only',
  ),
  onRegion(
    'set-region-writable',
    'Let read-only text in the region be changed again.',
    { 'read-only': undefined },
    'The region is writable',
  ),
];
