// A server's questions. One opens a prompt only if the user is waiting for that server, since at any other time it
// would take the keys that they are typing. Otherwise it is announced, and waits for `lsp-answer-question`.
import type * as Lsp from 'vscode-languageserver-protocol';
import { type Editor, keyHint, UserError } from '../../api';
import type { Server } from './server';

const MAX_WAITING = 10;

type Answer = Lsp.MessageActionItem | null;

interface Question extends Lsp.ShowMessageRequestParams {
  readonly server: Server;
  readonly reply: (answer: Answer) => void;
}

export class Questions {
  private questions: Question[] = [];

  constructor(private readonly editor: Editor) {}

  get waiting(): boolean {
    return this.questions.some(({ server }) => server.running);
  }

  put(server: Server, params: Lsp.ShowMessageRequestParams): Promise<Answer> {
    const { editor } = this;
    const choices = params.actions?.map(({ title }) => title).join(', ');
    server.write(`${params.message}\n`);
    return new Promise((reply) => {
      const question = { ...params, server, reply };
      if (server.attention?.aborted === false)
        return void server.prompt(() => this.ask(question)).catch(() => {});
      this.questions.push(question);
      editor.buffer.touch();
      for (const oldest of this.questions.splice(0, this.questions.length - MAX_WAITING)) oldest.reply(null);
      editor.message(
        `${server.plan.name} asks: ${params.message} (${choices}; ${keyHint(editor, 'lsp-answer-question')} answers)`,
      );
    });
  }

  async answerOldest(): Promise<void> {
    this.questions = this.questions.filter(({ server }) => server.running);
    const question = this.questions.shift();
    if (!question) throw new UserError('No language server has a question');
    await this.ask(question);
  }

  private async ask({ server, message, actions = [], reply }: Question): Promise<void> {
    let title: string | undefined;
    try {
      title = await this.editor.minibuffer.read({
        prompt: `${server.plan.name}: ${message.replace(/\s+/g, ' ').trim()} `,
        completion: actions.map((action) => action.title),
        requireMatch: true,
        history: null,
      });
    } finally {
      reply(actions.find((action) => action.title === title) ?? null);
    }
  }
}
