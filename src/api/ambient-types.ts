// web-tree-sitter's declarations name a type that they don't supply, which fails a project that checks its libraries.
declare global {
  interface EmscriptenModule {}
}

export type {};
