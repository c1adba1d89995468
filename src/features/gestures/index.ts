// What the keys and the mouse do in most other editors, where Emacs has no command for it.
export { contextMenu } from './context-menu';
export { chooseIndentation } from './indentation';
export { lineCommands } from './lines';
export { navigationCommands } from './navigation';
export { tokenCommands } from './tokens';

// For other features.
export { runMenu } from './context-menu';
