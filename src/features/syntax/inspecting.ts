// Showing the trees themselves: errors in the fringe, and the node at point.
import { changeFeatures, command, decorator, minorMode, modeLineSegment } from '../../api';
import { capturedIn, describeNodeAt, FeatureChoice, parsersIn, onceLoaded } from '../../api/internal';
import { parsedSyntax, syntaxToDraw } from './parsed';

export const treesitErrorsMode = minorMode({
  name: 'treesit-errors-mode',
  doc: 'Mark syntax errors in the fringe.',
});

export const errorMarks = onceLoaded(
  decorator({
    name: 'syntax-errors',
    fringes({ buffer }, from, to, editor) {
      const syntax = buffer.minorModes.has(treesitErrorsMode.name) && syntaxToDraw(editor, buffer, from, to);
      if (!syntax) return [];
      const region = { from: Math.max(0, from - 1), to: to + 1 };
      // The grammar can't know what a substitution in an embedded text stands for, so such texts are left out.
      return parsersIn(syntax.parsers, region)
        .filter(({ tree, ranges }) => ranges.length <= 1 && tree?.rootNode.hasError)
        .flatMap((parser) => capturedIn(parser, '(ERROR) @error (MISSING) @error', region))
        .map(({ startIndex, isMissing, type }) => ({
          pos: startIndex,
          bitmap: '!',
          face: 'error',
          priority: 20,
          help: isMissing ? `Syntax error: ${type} is missing` : 'Syntax error',
        }));
    },
  }),
);

export const treesitInspectMode = minorMode({
  name: 'treesit-inspect-mode',
  doc: 'Show the syntax node at point in the mode line, after its parent and its field.',
});

export const nodeSegment = onceLoaded(
  modeLineSegment({
    name: 'syntax-node',
    side: 'left',
    order: 90,
    render({ buffer, point }, editor) {
      const syntax =
        buffer.minorModes.has(treesitInspectMode.name) && syntaxToDraw(editor, buffer, point, point + 1);
      return syntax ? describeNodeAt(syntax, point) : null;
    },
  }),
);

export const treesitToggleFeature = command({
  name: 'treesit-toggle-feature',
  doc: 'Turn one feature of highlighting on or off in this buffer.',
  async run({ editor, buffer, signal }) {
    const syntax = await parsedSyntax(buffer, signal);
    const choice = new FeatureChoice(buffer);
    const isOn = new Map<string, boolean>();
    for (const { loaded } of parsersIn(syntax.parsers, { from: 0, to: buffer.length }))
      for (const { feature } of loaded?.rules.highlights ?? [])
        isOn.set(feature, choice.has(feature, loaded!.rules));
    const feature = await editor.minibuffer.read({
      prompt: 'Toggle highlighting of: ',
      completion: [...isOn].map(([text, on]) => ({ text, annotation: on ? 'on' : 'off' })),
      requireMatch: true,
    });
    if (!isOn.has(feature)) return;
    changeFeatures(buffer, isOn.get(feature) ? { remove: [feature] } : { add: [feature] });
    editor.message(`Highlighting of ${feature} is ${isOn.get(feature) ? 'off' : 'on'} in this buffer`);
  },
});
