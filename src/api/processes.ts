// Running programs, and jobs: programs whose output fills a list of locations.
export { confirmReplacingJob, describeExit, startJob, watchJob } from '../editor/processes/job';
export { throughShell } from '../editor/processes/processes';
export { decodeStream } from '../editor/processes/program-output';
export {
  type Child,
  type Exit,
  type ProcessOptions,
  type RunOptions,
  runProcess,
  startProcess,
} from '../editor/processes/processes';
export type { JobOptions } from '../editor/processes/job';
export { runInTerminal, type TerminalRunOptions } from '../editor/processes/in-terminal';
export { RunningProgram } from '../editor/processes/running-program';
