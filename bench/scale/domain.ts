// The code around the programs: models, rules and views. Only `data` changes any of it.

const TYPES = ["string", "number", "boolean", "Date", "readonly string[]"];

export function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

export function lines(length: number, line: (i: number) => string): string {
  return range(length).map(line).join("\n");
}

function model(id: string, n: number): string {
  const fields = 6 + n % 7;
  return `export interface Model${id} {
  readonly id: string;
  readonly amount: number;
${lines(fields, (i) => `  readonly field${i}?: ${TYPES[(n + i) % 5]};`)}
}

export type Event${id} =
${
    lines(4, (i) =>
      `  | { readonly type: "event${i}"; readonly by${i}: number }`)
  };

export function apply${id}(model: Model${id}, event: Event${id}): Model${id} {
  switch (event.type) {
${
    lines(4, (i) =>
      `    case "event${i}":
      return { ...model, amount: model.amount + event.by${i} };`)
  }
  }
}

export function changes${id}(a: Model${id}, b: Model${id}): string[] {
  const found: string[] = [];
${
    lines(fields, (i) =>
      `  if (a.field${i} !== b.field${i}) {
    found.push("field${i}");
  }`)
  }
  return found;
}
`;
}

function rules(id: string): string {
  return `export const validate${id} = (model: Model${id}) =>
  pipe(
    E.right(model),
    E.filterOrElse(
      ({ amount }) => amount >= 0,
      () => "negative" as const,
    ),
    E.map((valid) => ({ ...valid, id: valid.id.trim() })),
  );

export const label${id} = (models: readonly Model${id}[]): string =>
  pipe(
    O.fromNullable(models.find(({ amount }) => amount > 0)),
    O.map(({ id }) => id.toUpperCase()),
    O.getOrElse(() => "none"),
  );
`;
}

function view(id: string, n: number): string {
  return `export class View${id} {
  readonly #rows = new Map<string, Model${id}>();

  /** Keeps the latest of each model. */
  add(model: Model${id}): this {
    this.#rows.set(model.id, model);
    return this;
  }
${
    lines(3 + n % 4, (i) => `
  /** The rows above a threshold, for page ${i}. */
  page${i}(limit: number): { id: string; text: string }[] {
    const rows = [...this.#rows.values()].filter((row) => row.amount > ${i});
    if (rows.length === 0) {
      return [];
    }
    return rows.slice(0, limit).map((row) => ({
      id: row.id,
      text: String(row.field${i} ?? ""),
    }));
  }`)
  }
}
`;
}

/** Every third one also has rules in fp-ts's data types. */
export function domainFile(feature: number, n: number): string {
  const id = `${feature}x${n}`;
  const hasRules = n % 3 === 0;
  const before = `${feature}x${n - 1}`;
  const imports = [
    ...hasRules
      ? [
        'import * as E from "fp-ts/lib/Either.js";',
        'import { pipe } from "fp-ts/lib/function.js";',
        'import * as O from "fp-ts/lib/Option.js";',
      ]
      : [],
    ...n > 0
      ? [`import { type Model${before} } from "./model${n - 1}.js";`]
      : [],
  ];
  return [
    imports.map((it) => `${it}\n`).join(""),
    n > 0 && `export type Parent${id} = Pick<Model${before}, "id">;\n`,
    model(id, feature + n),
    hasRules && rules(id),
    view(id, feature + n),
  ].filter(Boolean).join("\n");
}
