// What `schemas` has moved, what it has left, and what a reader has to check.

import { publishedBy } from "../analysis/published.ts";
import { findAll } from "../analysis/syntax.ts";
import { sum } from "../collections.ts";
import type { Draft } from "../engine/draft.ts";
import { topOf } from "../passes/schemas/plan.ts";
import type { SchemaPass } from "../passes/schemas/pass.ts";
import { type TS, ts } from "../project/compiler.ts";
import { because } from "../reasons.ts";
import { type Left, leftAt, nameAround } from "./left.ts";
import { placeOf, titled } from "./text.ts";
import { count, figure } from "./words.ts";

const PLACES = 3;

/** How the messages of PathReporter, io-ts-reporters and `Decoder` start. */
const LIBRARY_TEXT =
  /Invalid value .*supplied to|Expecting .*instead got|Expecting one of|cannot decode .*should be|(required|optional) (property|index) /s;

export interface SchemaFindings {
  /** The references to io-ts and its companions that have gone, and those that are left. */
  readonly uses: { readonly moved: number; readonly left: number };
  readonly left: readonly Left[];
  /** Where the text of errors is used, and where `encode` validates. */
  readonly remarks: readonly Left[];
}

export function schemaFindingsOf(pass: SchemaPass): SchemaFindings {
  const { moved, ledger, places, codebase } = pass;
  const left = [...ledger.left].filter(([it]) =>
    it.uses.length > 0 || places.has(it)
  );
  const quoted = moved.length === 0 ? [] : [...codebase.project.files.values()]
    .filter(({ isGenerated, source }) =>
      !isGenerated && LIBRARY_TEXT.test(source.text)
    )
    .flatMap((file) =>
      findAll(file.source, isQuote).map((it) =>
        leftAt([], file, it, because("error-text"), 0)
      )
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
    remarks: [
      ...quoted,
      ...moved.flatMap((member) =>
        pass.remarksIn(member).map(([node, remark]) =>
          leftAt(
            [],
            member.file,
            node,
            because(remark === "text" ? "error-text" : "checked-encode"),
            0,
          )
        )
      ),
    ],
  };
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

/** Each place is named, in a few lines unless `isFull`. */
export function remarkLines(
  { remarks }: SchemaFindings,
  isFull: boolean,
): string[] {
  return (["error-text", "checked-encode"] as const).flatMap((code) => {
    const { reason, advice } = because(code);
    const all = remarks.filter((it) => it.code === code);
    const places = [...new Set(all.map(placeOf))];
    const lines = isFull ? places : Array.from(
      { length: Math.ceil(places.length / PLACES) },
      (_, i) => places.slice(i * PLACES, (i + 1) * PLACES).join("  "),
    );
    return titled(
      `In ${count(places.length, "place")}, ${reason}. ${advice}`,
      lines,
    );
  });
}
