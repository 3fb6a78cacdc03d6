import { SYNONYMS } from './synonyms.ts';

/** Edits that turn one word into the other; swapping two neighbours counts as one. */
function editDistance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, j) => j)];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        row[j - 1] + 1,
        rows[i - 1][j] + 1,
        rows[i - 1][j - 1] + Number(a[i - 1] !== b[j - 1]),
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
    rows.push(row);
  }
  return rows[a.length][b.length];
}

function fold(word: string): string {
  return word.toLowerCase().replace(/[-_ ]/g, '');
}

/** The candidate that `word` most likely stands for, misspells, shortens or extends, if any is close. */
export function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const typed = fold(word);
  const all = [...candidates];
  const synonym = SYNONYMS.find(([other, ours]) => fold(other) === typed && all.includes(ours));
  if (synonym) return synonym[1];
  let best: string | undefined;
  let bestScore = Infinity;
  for (const candidate of all) {
    const known = fold(candidate);
    const [short, long] = typed.length < known.length ? [typed, known] : [known, typed];
    const allowed = Math.min(3, Math.floor(long.length / 3));
    const distance = long.length - short.length > allowed ? Infinity : editDistance(typed, known);
    const contained = short.length >= 4 && (long.startsWith(short) || long.endsWith(short));
    const score = distance <= allowed ? distance : contained ? 4 : Infinity;
    if (score < bestScore) [best, bestScore] = [candidate, score];
  }
  return best;
}

export function listOf(words: Iterable<string>, conjunction: 'and' | 'or'): string {
  const all = [...words];
  return all.length < 2 ? all.join('') : `${all.slice(0, -1).join(', ')} ${conjunction} ${all.at(-1)}`;
}

/** The end of a message about an unknown word: the near miss, or else `otherwise`. */
export function didYouMean(word: string, candidates: Iterable<string>, otherwise = ''): string {
  const near = suggest(word, candidates);
  if (near !== undefined) return `; did you mean "${near}"?`;
  return otherwise && `; ${otherwise}`;
}
