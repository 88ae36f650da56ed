import { basename } from 'node:path';

/** Hands each line of a text to `visit`, without its `#` comment, and without holding all the lines at once. */
export function forEachLine(text: string, visit: (content: string, line: number) => void): void {
  for (let at = 0, line = 1; at < text.length; line++) {
    const end = text.indexOf('\n', at);
    const content = text.slice(at, end < 0 ? undefined : end);
    const comment = content.indexOf('#');
    visit((comment < 0 ? content : content.slice(0, comment)).trim(), line);
    at += content.length + 1;
  }
}

/** The name for a circuit whose format gives it none. */
export function stemOf(file: string): string {
  return basename(file).replace(/(\.[^.]+)?(\.gz)?$/i, '') || 'top';
}
