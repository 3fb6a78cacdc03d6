/** Text reaches the page only as text: nothing here parses HTML. */

export function byId<T extends HTMLElement = HTMLElement>(id: string): T {
  const found = document.getElementById(id);
  if (!found) throw new Error(`The page has no #${id}`);
  return found as T;
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

export function button(label: string, onclick: () => unknown): HTMLButtonElement {
  return make('button', { type: 'button', onclick }, label);
}

export function tableRow(cells: readonly (Node | string)[], tag: 'td' | 'th' = 'td'): HTMLTableRowElement {
  return make('tr', {}, ...cells.map((cell) => make(tag, {}, cell)));
}

/** Rewriting equal text would drop the reader's selection every frame. */
export function write(element: HTMLElement, text: string): void {
  if (element.textContent !== text) element.textContent = text;
}

/** Empty text hides the element. */
export function announce(element: HTMLElement, text: string): void {
  write(element, text);
  element.hidden = text === '';
}

export function download(name: string, contents: Blob | string | Uint8Array | ArrayBuffer): void {
  const href = URL.createObjectURL(contents instanceof Blob ? contents : new Blob([contents as BlobPart]));
  make('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
