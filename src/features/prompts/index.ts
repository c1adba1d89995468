export { promptCommands } from './answering';
export { executeExtendedCommand } from './extended-command';

// For other features.
export { chooseCandidate, scrollCandidates } from './answering';
export { commandCandidates } from './extended-command';
