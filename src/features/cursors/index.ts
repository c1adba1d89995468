export const declarations = [];
