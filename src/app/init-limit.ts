/** An init file that computes for this long without a pause is taken to be in an endless loop. */
export const INIT_LIMIT_MS = 5000;
/** What is said of it then. */
export const OVERDUE = `it was stopped after running for ${INIT_LIMIT_MS / 1000} seconds`;
