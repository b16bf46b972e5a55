import { isAbsolute, relative } from "node:path";
import process from "node:process";
import { createInterface, type Interface } from "node:readline";

/** A problem that the learner can fix. Printed without a stack trace. */
export class Refusal extends Error {}

export const interactive: boolean = Deno.stdin.isTerminal() &&
  Deno.stdout.isTerminal();

/** The command as this learner types it. */
export const COMMAND: string = Deno.env.get("npm_command")
  ? "npm run workshop --"
  : "deno task workshop";

/** The command that converts a folder, from the top of the checkout. */
export function toolCommand(folder: string): string {
  const path = shown(folder);
  const task = Deno.env.get("npm_command") ? "npm run task --" : "deno task";
  return `${task} fpts-effect convert --project ${
    /^[\w./-]+$/.test(path) ? path : `"${path}"`
  }`;
}

const STYLES = { bold: 1, dim: 2, green: 32, yellow: 33 };

export function paint(style: keyof typeof STYLES, text: string): string {
  const plain = Deno.noColor || !Deno.stdout.isTerminal();
  return plain ? text : `\x1b[${STYLES[style]}m${text}\x1b[0m`;
}

/** Breaks prose at spaces, to fit an 80-column terminal. */
export function wrap(text: string): string {
  return text.replaceAll(/(?=.{79})(.{1,78}) /g, "$1\n");
}

/** A path to show: relative, if it lies below the current folder. */
export function shown(path: string): string {
  const short = relative(Deno.cwd(), path);
  return short.startsWith("..") || isAbsolute(short) ? path : short;
}

/** Reads lines with the terminal left as it is, so that Ctrl-C stays a signal. */
export function lines(): Interface {
  return createInterface({ input: process.stdin, terminal: false });
}

export async function confirmed(question: string): Promise<boolean> {
  if (!interactive) {
    throw new Refusal(
      `${question}\nThere is no terminal to ask in. Add --yes to go ahead.`,
    );
  }
  console.log(wrap(`${question} [y/N]`));
  const input = lines();
  try {
    for await (const line of input) return /^y(es)?$/i.test(line.trim());
    return false;
  } finally {
    input.close();
  }
}
