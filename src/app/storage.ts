/** What the browser keeps between visits. A browser that refuses storage just forgets. */

interface Stored {
  theme: 'light' | 'dark' | 'auto';
  /** The text in the editor, and that of the scene that was running beside it. */
  draft: { readonly text: string; readonly running: string; readonly file: string };
}

export function recall<K extends keyof Stored>(key: K): Stored[K] | undefined {
  try {
    return JSON.parse(localStorage.getItem(`meltfront.${key}`) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

export function remember<K extends keyof Stored>(key: K, value: Stored[K]): void {
  try {
    localStorage.setItem(`meltfront.${key}`, JSON.stringify(value));
  } catch {}
}
