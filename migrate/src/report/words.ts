export function figure(number: number): string {
  return number.toLocaleString("en");
}

export function count(number: number, noun: string): string {
  return `${figure(number)} ${noun}${number === 1 ? "" : "s"}`;
}

/** Rounded down, so that 100% means all. */
export function percent(part: number, whole: number): string {
  return `${whole === 0 ? 100 : Math.floor(100 * part / whole)}%`;
}

/** A file's name must not be able to steer the terminal, or start a line. */
export function printable(line: string): string {
  return line.replaceAll(/\p{Cc}/gu, "\uFFFD");
}
