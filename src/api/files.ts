export { type FileHandler, fileHandler } from '../editor/documents/file-handlers';
export { expandFileName, saveBuffer } from '../editor/documents/visit';
