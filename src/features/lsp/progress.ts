import type * as Lsp from 'vscode-languageserver-protocol';
import type { Editor } from '../../api';

const MAX_TASKS = 8;
const MAX_TITLE_UNITS = 20;

export type ProgressReport = Lsp.WorkDoneProgressBegin | Lsp.WorkDoneProgressReport | Lsp.WorkDoneProgressEnd;

/** What a server is busy with. It shows in the mode line, as the echo area is for what the user asked. */
export class Progress {
  private readonly tasks = new Map<Lsp.ProgressToken, { title: string; percentage?: number }>();

  constructor(
    private readonly editor: Editor,
    private readonly name: string,
  ) {}

  /** Such as `Indexing 40%`; empty if it is idle. */
  get summary(): string {
    const task = [...this.tasks.values()].at(-1);
    const share = typeof task?.percentage === 'number' ? ` ${Math.round(task.percentage)}%` : '…';
    return task ? task.title.slice(0, MAX_TITLE_UNITS) + share : '';
  }

  take(token: Lsp.ProgressToken, report: ProgressReport): void {
    const { tasks, editor, summary } = this;
    const task = tasks.get(token);
    if (report.kind === 'begin' && tasks.size < MAX_TASKS)
      tasks.set(token, { title: report.title.trim(), percentage: report.percentage });
    else if (task && report.kind === 'report') task.percentage = report.percentage ?? task.percentage;
    else if (task && report.kind === 'end') {
      tasks.delete(token);
      editor.echo.log(`${this.name}: ${task.title}...done`);
    }
    if (this.summary !== summary) for (const { buffer } of editor.windows.all()) buffer.touch();
  }
}
