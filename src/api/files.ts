export { type FileHandler, fileHandler } from '../editor/documents/file-handlers';
export { expandFileName, saveBuffer } from '../editor/documents/visit';
export { findUpward } from '../editor/documents/project-root';
export { TrustedFolders } from '../editor/documents/trust';
export { setVisitedFile } from '../editor/documents/visit';
export { abbreviateFileName } from '../editor/prompts/file-name';
export { decodeText } from '../files/decode-text';
export { diffLines } from '../files/line-diff';
