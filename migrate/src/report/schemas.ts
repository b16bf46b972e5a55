// What `schemas` has moved, what it has left, and what a reader has to check.

import { publishedBy } from "../analysis/published.ts";
import { findAll } from "../analysis/syntax.ts";
import { groupBy, sum } from "../collections.ts";
import type { Draft } from "../engine/draft.ts";
import type { Remark } from "../passes/schemas/context.ts";
import { topOf } from "../passes/schemas/plan.ts";
import type { SchemaPass } from "../passes/schemas/pass.ts";
import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import { because } from "../reasons.ts";
import { type Left, leftAt, nameAround } from "./left.ts";
import { titled } from "./text.ts";
import { count, figure } from "./words.ts";

const [FILES, WIDTH] = [4, 110];

/** How the messages of PathReporter, io-ts-reporters and `Decoder` start. */
const LIBRARY_TEXT =
  /Invalid value .*supplied to|Expecting .*instead got|Expecting one of|cannot decode .*should be|(required|optional) (property \\?"|index \d)/s;

export interface SchemaFindings {
  /** The references to io-ts and its companions that have gone, and those that are left. */
  readonly uses: { readonly moved: number; readonly left: number };
  readonly left: readonly Left[];
  /** Where the text of errors is used, and where `encode` validates. */
  readonly remarks: readonly Remarked[];
}

interface Remarked extends Left {
  readonly isTest: boolean;
}

export function schemaFindingsOf(pass: SchemaPass): SchemaFindings {
  const { moved, ledger, places, codebase } = pass;
  const left = [...ledger.left].filter(([it]) =>
    it.uses.length > 0 || places.has(it)
  );
  const quoted = [...codebase.project.files.values()]
    .filter(({ isGenerated, source }) =>
      moved.length > 0 && !isGenerated && LIBRARY_TEXT.test(source.text)
    )
    .flatMap((file) =>
      findAll(file.source, isQuote).map((it) => remarkAt(file, it, "text"))
    );
  const remarks = moved.flatMap((member) =>
    pass.remarksIn(member).map((it) => remarkAt(member.file, ...it))
  );
  return {
    uses: {
      moved: sum(moved.map(({ uses }) => uses.length)),
      left: sum(left.map(([{ uses }]) => uses.length)),
    },
    left: left.map(([member, obstacle]) => {
      const node = places.get(member) ?? member.node;
      return {
        ...leftAt([], member.file, node, obstacle, 0),
        name: nameAround(member.node) ?? nameOf(member.node),
      };
    }),
    remarks: [...quoted, ...remarks].sort((a, b) =>
      Number(b.isTest) - Number(a.isTest)
    ),
  };
}

function remarkAt(file: ProjectFile, node: TS.Node, remark: Remark): Remarked {
  const code = remark === "text" ? "error-text" : "checked-encode";
  return { ...leftAt([], file, node, because(code), 0), isTest: file.isTest };
}

function nameOf(node: TS.Node): string | undefined {
  return ts.isDeclarationStatement(node) ? node.name?.getText() : undefined;
}

function isQuote(node: TS.Node): node is TS.Node {
  return (ts.isLiteralExpression(node) || ts.isTemplateExpression(node)) &&
    LIBRARY_TEXT.test(node.getText());
}

/** The codecs that a package exports to others, and that are now schemas. */
export function movedCodecs(pass: SchemaPass, { spans }: Draft): string[] {
  const changed = new Set(spans.map(({ node }) => node));
  return publishedBy(pass.codebase)
    .filter(({ declaration }) => changed.has(topOf(declaration)))
    .map(({ name, file }) => `${name} (${file.name})`);
}

export function codecLine({ uses: { moved, left } }: SchemaFindings): string {
  return `Uses of io-ts: ${figure(moved + left)} before, ${
    figure(left)
  } after.`;
}

/** A few lines for each kind, unless `isFull`. Tests come first, since they may now fail. */
export function remarkLines(
  { remarks }: SchemaFindings,
  isFull: boolean,
): string[] {
  return (["error-text", "checked-encode"] as const).flatMap((code) => {
    const { reason, advice } = because(code);
    const all = remarks.filter((it) => it.code === code);
    const files = Array.from(
      groupBy(all, ({ file }) => file),
      ([file, own]) => {
        const lines = new Set(own.map(({ place }) => place?.line ?? 1));
        return `${file}:${[...lines].sort((a, b) => a - b).join(",")}`;
      },
    );
    const tests = new Set(
      all.filter(({ isTest }) => isTest).map(({ file }) => file),
    );
    const most = FILES + (code === "error-text" ? tests.size : 0);
    const rest = isFull ? [] : files.splice(most);
    return titled(`In ${count(all.length, "place")}, ${reason}. ${advice}`, [
      ...isFull ? files : packed(files),
      ...rest.length > 0
        ? [`and in ${count(rest.length, "more file")}, which --full lists`]
        : [],
    ]);
  });
}

function packed(items: readonly string[]): string[] {
  return items.reduce((lines: string[], item) => {
    const last = lines.at(-1);
    return last && last.length + item.length < WIDTH
      ? lines.with(-1, `${last}  ${item}`)
      : [...lines, item];
  }, []);
}
