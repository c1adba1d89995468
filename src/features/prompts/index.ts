export { completionsMaxHeight } from '../../editor/render/draw-bottom';
export { historyLength } from '../../editor/prompts/minibuffer';
export { promptCommands } from './answering';
export { executeExtendedCommand } from './extended-command';
export { fileNameShadow, minibufferFileNameMode } from '../../editor/prompts/file-name';
