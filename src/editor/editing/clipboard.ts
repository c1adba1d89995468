// Keeps the kill ring and the system clipboard in step.
import type { Disposer } from '../../base/registry';
import { nextTurn } from '../../base/scheduler';
import { option } from '../../buffer/options';
import type { Editor } from '../editor';
import type { ClipboardTool } from './clipboard-tools';
import { type Kill, KillRing, textOfKill } from './kill-ring';

/** Terminals drop or choke on longer clipboard sequences. */
const MAX_TERMINAL_UNITS = 512 << 10;
/** Longer kills stay in the editor. */
const MAX_TOOL_UNITS = 16 << 20;

export const selectEnableClipboard = option({
  name: 'select-enable-clipboard',
  doc: 'Whether kills go to the system clipboard, and yanks come from it.',
  type: 'boolean',
  default: true,
});

/** The tools that may work here, best first. */
export function clipboardTools(env: NodeJS.ProcessEnv, platform: string): ClipboardTool[] {
  const tools: [unknown, string, string][] = [
    // Over SSH, the machine's own clipboard is not the one in front of the user.
    [platform === 'darwin' && !env.SSH_CONNECTION, 'pbcopy', 'pbpaste'],
    [env.WAYLAND_DISPLAY, 'wl-copy --type text/plain', 'wl-paste --no-newline --type text'],
    [env.DISPLAY, 'xclip -selection clipboard -in', 'xclip -selection clipboard -out'],
    [env.DISPLAY, 'xsel --clipboard --input', 'xsel --clipboard --output'],
    [env.WSL_DISTRO_NAME, 'win32yank.exe -i --crlf', 'win32yank.exe -o --lf'],
    [env.TERMUX_VERSION, 'termux-clipboard-set', 'termux-clipboard-get'],
  ];
  return tools.flatMap(([fits, copy, paste]) =>
    fits ? [{ copy: copy.split(' '), paste: paste.split(' ') }] : [],
  );
}

/** The system clipboard. Nothing touches it unless a person is at the terminal. */
export class Clipboard {
  /** Those that have not failed yet. */
  private readonly tools = clipboardTools(process.env, process.platform);
  /** What the clipboard held when last written or read. Anything else in it is another program's, and newer than any kill. */
  private known: string | null = null;
  private waiting: Kill | null = null;
  private writing: Promise<void> | null = null;
  private holds = 0;

  constructor(private readonly editor: Editor) {}

  /** Leaves the clipboard alone, both ways, until the result is called. */
  hold(): Disposer {
    let held = true;
    this.holds++;
    return () => {
      if (held) this.holds--;
      held = false;
    };
  }

  /** Puts a kill on the clipboard, soon. Of several that come at once, only the last is sent. */
  offer(kill: Kill): void {
    if (!this.enabled) return;
    this.waiting = kill;
    if (this.writing) return;
    const writing = (this.writing = this.write());
    this.editor.scheduler.spawn('copying to the clipboard', () => writing);
  }

  /** Adds what another program has copied to the kill ring. There is a promise only if there is a way to ask. */
  fetch(): Promise<void> | null {
    if (!this.enabled || this.tools.length === 0 || this.writing || this.editor.loop.playing) return null;
    return this.read().then((text) => {
      if (!text || text === this.known) return;
      this.known = text;
      this.editor.part(KillRing).add(text);
    });
  }

  private get enabled(): boolean {
    return this.editor.host.interactive && this.holds === 0 && this.editor.options.get(selectEnableClipboard);
  }

  private async read(): Promise<string | null> {
    const { pasteFrom } = await import('./clipboard-tools');
    return pasteFrom(this.editor, this.tools);
  }

  private async write(): Promise<void> {
    try {
      await nextTurn();
      while (this.waiting !== null) {
        const text = textOfKill(this.waiting);
        this.waiting = null;
        if (text.length > 0 && text.length <= MAX_TERMINAL_UNITS) this.editor.host.copy(text.toString());
        if (this.tools.length === 0) continue;
        const { copyTo } = await import('./clipboard-tools');
        if (text.length > 0 && text.length <= MAX_TOOL_UNITS)
          this.known = await copyTo(this.tools, text.toString());
        else this.known = await this.read();
      }
    } finally {
      this.writing = null;
    }
  }
}
