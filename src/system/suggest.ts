/** Edits between two words, where swapping neighbours counts as one. */
function editDistance(a: string, b: string): number {
  const width = b.length + 1;
  const costs: number[] = [];
  const at = (i: number, j: number): number => costs[i * width + j] ?? 0;
  for (let i = 0; i <= a.length; i++) {
    for (let j = 0; j <= b.length; j++) {
      let cost = i + j;
      if (i > 0 && j > 0)
        cost = Math.min(at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + Number(a[i - 1] !== b[j - 1]));
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) cost = Math.min(cost, at(i - 2, j - 2) + 1);
      costs.push(cost);
    }
  }
  return at(a.length, b.length);
}

const simplify = (text: string): string => text.toLowerCase().replace(/[-_]/g, '');

/** A hint that names the candidate nearest to a mistyped word, if one is near. */
export function didYouMean(word: string, candidates: Iterable<string>): string | undefined {
  const typed = simplify(word);
  let nearest: string | undefined;
  let limit = Math.max(2, Math.floor(typed.length / 3));
  for (const candidate of candidates) {
    const meant = simplify(candidate);
    if (Math.abs(typed.length - meant.length) > limit) continue;
    const distance = editDistance(typed, meant);
    if (distance > limit) continue;
    nearest = candidate;
    limit = distance - 1;
  }
  return nearest === undefined ? undefined : `Did you mean "${nearest}"?`;
}

/** The candidate that a word is almost surely a slip of the fingers for. Far stricter than `didYouMean`. */
export function misspelt(word: string, candidates: Iterable<string>): string | undefined {
  const typed = simplify(word);
  for (const candidate of candidates) {
    const meant = simplify(candidate);
    const limit = meant.length < 4 ? 0 : meant.length < 12 ? 1 : 2;
    if (Math.abs(typed.length - meant.length) <= limit && editDistance(typed, meant) <= limit) return candidate;
  }
  return undefined;
}
