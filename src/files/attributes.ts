// Carries what is attached to a file, beyond its mode and owner, over to the file that is to replace it.
//
// On Linux an access control list is one of the extended attributes. It matters twice: without its list, a file's
// group gets the rights that were only the list's upper bound, and a new file inherits its folder's default list,
// which the old one may not have had. So the new file must end up with exactly the attributes of the old one.

/** The system works these out from a file's content, or drops them at any write. */
const BOUND_TO_CONTENT = ['security.capability', 'security.ima', 'security.evm'];
/** How the library reports a file system that has no attributes: ENOTSUP on Linux, and on macOS. */
const UNSUPPORTED = /\(os error (95|45)\)/;

/** macOS keeps access control lists apart from attributes, and its `ls` prints a line for each entry. */
async function mayHaveHiddenList(paths: readonly string[]): Promise<boolean> {
  if (process.platform !== 'darwin') return process.platform !== 'linux';
  const { execFile } = await import('node:child_process');
  return new Promise((resolve) => {
    execFile('/bin/ls', ['-lde', ...paths], { cwd: '/' }, (error, output) =>
      resolve(error !== null || /^ *\d+: /m.test(output)),
    );
  });
}

/** Gives `to` the attributes of `from` and no others. Resolves with false unless that is known to have worked. */
export async function copyAttributes(from: string, to: string): Promise<boolean> {
  try {
    if (await mayHaveHiddenList([from, to])) return false;
    const xattr = await import('@napi-rs/xattr');
    const namesOf = (path: string): string[] => {
      try {
        return xattr.listAttributesSync(path).filter((name) => !BOUND_TO_CONTENT.includes(name));
      } catch (error) {
        if (UNSUPPORTED.test(String(error))) return [];
        throw error;
      }
    };
    const wanted = namesOf(from);
    for (const name of namesOf(to)) if (!wanted.includes(name)) xattr.removeAttributeSync(to, name);
    // Access control lists go last, because one may take away the right to set the others.
    wanted.sort((a, b) => Number(a.startsWith('system.')) - Number(b.startsWith('system.')));
    for (const name of wanted) {
      const value = xattr.getAttributeSync(from, name);
      if (!value) return false;
      if (!xattr.getAttributeSync(to, name)?.equals(value)) xattr.setAttributeSync(to, name, value);
    }
    return true;
  } catch {
    // The library has no build for this system, or an attribute is not ours to read or set.
    return false;
  }
}
