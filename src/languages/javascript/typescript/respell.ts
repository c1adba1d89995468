import type { Respelling } from '../../shared';

const asOneName = (match: string): string => match.replace(/\W/g, '_');

/** Valid TypeScript that the grammar rejects. */
export const typescriptRespellings: readonly Respelling[] = [
  // Variance annotations, as in `<in out T>`, join their parameter's name.
  { hint: 'out ', pattern: /\b(?:in )?out (?=[A-Z])(?<=[<,]\s{0,40}(?:in )?out )/g, replace: asOneName },
  { hint: 'in ', pattern: /\bin (?=[A-Z])(?<=[<,]\s{0,40}in )/g, replace: asOneName },
  // `import("./a").Name` takes no type arguments and makes no array, but a namespace's type does.
  {
    hint: 'import(',
    pattern: /\bimport\(["'][^"'\n]{1,100}["']\)(?=(?:\.\w+)*\.[A-Z]\w*(?:<|\[\]))/g,
    replace: asOneName,
  },
];
