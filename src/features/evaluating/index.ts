import { command } from '../../api';

export const evaluating = [
  command({
    name: 'eval-expression',
    title: 'Evaluate JavaScript',
    doc: 'Evaluate JavaScript with `editor` and `buffer` in scope, and show its value. With an argument, insert that.',
    run: async (context) => (await import('./evaluate')).evalExpression(context),
  }),
  command({
    name: 'eval-last-sexp',
    doc: 'Evaluate the region, or else the JavaScript expression before point, as `eval-expression` does.',
    run: async (context) => (await import('./evaluate')).evalAtPoint(context),
  }),
];
