// In a bundle, a longer one is data, and resolving it could take minutes.
const SPECIFIER =
  /\b(?:from|import|require|\w*(?:[mM]ock|Actual))\s*\(?\s*(?:\/\*.*?\*\/\s*)?["'`]([^"'`\n]{1,300})["'`]/g;

/** What a text may import, going by its look: a comment or a string can add one. */
export function specifiersLikelyIn(text: string): string[] {
  return Array.from(text.matchAll(SPECIFIER), ([, specifier]) => specifier);
}
