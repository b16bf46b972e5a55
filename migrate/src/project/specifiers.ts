const SPECIFIER =
  /\b(?:from|import|require|\w*(?:[mM]ock|Actual))\s*\(?\s*(?:\/\*.*?\*\/\s*)?["'`]([^"'`\n]+)["'`]/g;

/** What a text may import, going by its look: a comment or a string can add one. */
export function specifiersLikelyIn(text: string): string[] {
  return Array.from(text.matchAll(SPECIFIER), ([, specifier]) => specifier);
}
