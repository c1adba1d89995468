// Opening a web address in the user's browser.
import { Clipboard, type Editor, KillRing, UserError } from '../../api';

/** The program that opens addresses, if there is a desktop or the user has named one. */
function opener({ env, platform } = process): string | undefined {
  if (env.BROWSER) return env.BROWSER.split(':')[0];
  if (platform === 'darwin' && !env.SSH_CONNECTION) return 'open';
  if (env.DISPLAY || env.WAYLAND_DISPLAY) return 'xdg-open';
  return env.WSL_DISTRO_NAME ? 'wslview' : undefined;
}

/** Opens a page or starts a mail. With no browser to do that, it copies the address. */
export async function browseUrl(editor: Editor, address: string): Promise<void> {
  // Other kinds of address start other programs, which a document must not be able to do.
  if (!/^(?:https?|mailto):[^\0]*$/i.test(address))
    throw new UserError(`Only http, https and mailto links are opened, not ${address}`);
  const program = opener();
  if (program) {
    const { spawn } = await import('node:child_process');
    // It is not one of the editor's processes, since the browser must outlive the editor.
    const child = spawn(program, [address], { detached: true, stdio: 'ignore' });
    child.on('error', () => {}).unref();
    child.on(
      'exit',
      (status) => status && !editor.closed && editor.message(`${program} could not open ${address}`),
    );
    if (child.pid !== undefined) return editor.message(`Opening ${address}`);
  }
  editor.part(KillRing).add(address);
  editor.part(Clipboard).offer(address);
  editor.message(
    `${program ? `Can't run ${program}` : 'There is no browser here'}, so the address is copied: ${address}`,
  );
}
