export { type FileHandler, fileHandler } from '../../editor/file-handlers';
export { expandFileName, saveBuffer } from '../../editor/visit';
