import { command, UserError } from '../../api';
import { helpText } from '../../api/internal';

export const charactersAtPoint = [
  command({
    name: 'describe-char',
    doc: 'Tell about the character after point: its code, the faces that apply, and its overlays and text properties.',
    whileLoading: true,
    run: async (context) => (await import('./describe-char')).describeChar(context),
  }),
  command({
    name: 'what-cursor-position',
    doc: 'Tell the code of the character after point, and where point is. With an argument, tell all about it.',
    whileLoading: true,
    async run(context) {
      const { describeChar, positionLine } = await import('./describe-char');
      if (context.prefix === null) context.editor.message(positionLine(context.buffer));
      else await describeChar(context);
    },
  }),
  command({
    name: 'display-local-help',
    doc: 'Show the help that the mouse would bring out at point.',
    run({ editor, window, buffer: { point } }) {
      const help = helpText(window.buffer.propertyAt(point, 'help-echo', window), window, point);
      if (help === null) throw new UserError('There is no help at point');
      editor.echo.show(help);
    },
  }),
];
