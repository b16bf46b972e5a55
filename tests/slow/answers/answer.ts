/** In a file of the solution, text that must be there and what replaces it. */
export type Edit = [file: string, from: string | RegExp, to: string];

export interface Answers {
  /** How the complaint about the untouched exercise begins. */
  untouched: string;
  right: Record<string, Edit[]>;
  /** Each with a part of the complaint that it earns. */
  wrong: Record<string, [todo: string, ...Edit[]]>;
}

/** An edit that adds lines at the top of a file. */
export const top = (
  file: string,
  text: string,
): Edit => [file, /^/, `${text}\n`];
