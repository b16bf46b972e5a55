/** Markup that is safe to put in a page as it is. */
export class Html {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

type Part = Html | string | number | false | null | readonly Part[];

/** A template whose strings stay text, in content and in quoted attributes. */
export function markup(strings: TemplateStringsArray, ...parts: Part[]): Html {
  return new Html(String.raw({ raw: strings }, ...parts.map(textOf)));
}

function textOf(part: Part): string {
  if (part instanceof Html) return part.text;
  if (part === false || part === null) return "";
  return typeof part === "object"
    ? part.map(textOf).join("")
    : String(part).replaceAll(/[&<>"']/g, (it) => `&#${it.charCodeAt(0)};`);
}
