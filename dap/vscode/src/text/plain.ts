/** A program's text and values stay text, wherever they are shown. */

export function escapeHTML(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Notifications make a link of "[text](command:...)". */
export function withoutLinks(text: string): string {
  return text.replaceAll('](', '] (');
}

/** Shows each control character but tab and line feed as its symbol. */
export function visible(text: string): string {
  return text.replaceAll('\r\n', '\n').replace(/[^\P{Cc}\t\n]/gu, (character) => {
    const code = character.charCodeAt(0);
    return code < 32 ? String.fromCharCode(0x2400 + code) : code === 127 ? '␡' : '�';
  });
}

export function oneLine(text: string, most: number): string {
  const line = visible(text).replace(/[\t\n]/g, ' ');
  return line.length > most ? `${line.slice(0, most - 1)}…` : line;
}
