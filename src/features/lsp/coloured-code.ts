import type { Editor, RichText } from '../../api';

export function colouredCode(_editor: Editor, code: string, _language: string): Promise<RichText> {
  return Promise.resolve(code);
}
