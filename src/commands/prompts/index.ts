export { completionsMaxHeight } from '../../editor/draw-bottom';
export { historyLength } from '../../editor/minibuffer';
export { promptCommands } from './answering';
export { executeExtendedCommand } from './extended-command';
export { fileNameShadow, minibufferFileNameMode } from './file-name';
