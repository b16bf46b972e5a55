// Code that would still compile once a shape has moved, and would do something else.

import { fptsModuleOf } from "../../analysis/kinds.ts";
import { findAll, isLookedUp, keyOf } from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { ancestorsOf } from "../../project/files.ts";
import type { ProjectFile } from "../../project/load.ts";
import type { Major } from "../../project/requirements.ts";
import { nameOf, startOf } from "./callees.ts";
import type { Cargo, Reader } from "./cargo.ts";
import type { Findings } from "./findings.ts";
import { mayBe, SHAPES } from "./shapes.ts";

const FIELDS = /^(_tag|left|right)$/;
/** Before these, two iterables are equal if they give the same, as Effect's do. */
const OLDEST_RUNNERS = { jest: 28, vitest: 2 };

export function searchHazards(
  file: ProjectFile,
  reader: Reader,
  cargo: Cargo,
  major: Major,
  found: Findings,
): void {
  const { checker, contents, symbols } = reader;
  const typeAt = (node: TS.Node): TS.Type => checker.getTypeAtLocation(node);
  function holdIfOne(
    node: TS.Node,
    why: "copied" | "run",
    type: TS.Type,
  ): void {
    for (const shape of ["Option", "Either"] as const) {
      if (mayBe(type, shape)) found.hold(file, node, shape, why);
    }
  }
  function read(node: TS.Node, key: string | undefined, from: TS.Node): void {
    if (major === 3 || !FIELDS.test(key ?? "")) return;
    const type = typeAt(from);
    const isKnown = mayBe(type, "Either") ||
      (!contents.of(type).has("opaque") &&
        !ts.isAssertionExpression(unbracket(from)));
    const inner = ts.isExpression(from) ? uncastOnce(from) : from;
    const isDeclared = type.getProperty(key!) !== undefined &&
      inner === from && key !== "_tag";
    const isLiteral = inner === from && type.getProperty(key!) &&
      !(checker.getTypeOfSymbol(type.getProperty(key!)!).flags &
        ts.TypeFlags.String);
    if (isKnown || isDeclared || isLiteral) return;
    const isOne = inner === from || !contents.of(typeAt(inner)).has("Either")
      ? cargo.of(inner).has("Either")
      : mayBe(typeAt(inner), "Either");
    if (isOne) found.hold(file, node, "Either", "untyped");
  }

  for (const node of findAll(file.source, (_): _ is TS.Node => true)) {
    if (ts.isSpreadAssignment(node)) {
      holdIfOne(node, "copied", typeAt(node.expression));
    } else if (ts.isForInStatement(node)) {
      holdIfOne(node, "copied", typeAt(node.expression));
    } else if (
      ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)
    ) {
      if (node.dotDotDotToken) holdIfOne(node, "copied", typeAt(node.parent));
      const { parent } = node.parent;
      if (ts.isVariableDeclaration(parent) && parent.initializer) {
        read(node, keyOf(node.propertyName ?? node.name), parent.initializer);
      }
    } else if (ts.isPropertyAccessExpression(node)) {
      read(node, node.name.text, node.expression);
      const isEquality = node.name.text === "equals" &&
        mayBe(typeAt(node.expression), "Ord");
      if (isEquality) found.hold(file, node, "Ord", "untyped");
    }
    if (!ts.isCallExpression(node)) continue;
    const { expression: callee, arguments: args } = node;
    if (
      /^Object\.(keys|entries|values|assign|hasOwn)$/.test(callee.getText())
    ) {
      for (const arg of args) holdIfOne(arg, "copied", typeAt(arg));
    }
    const runs = major === 3 && /^(andThen|tap)$/.test(nameOf(callee)) &&
      symbols.isFrom(callee, "effect");
    for (const type of runs ? args.slice(-1).map(typeAt) : []) {
      const [signature] = type.getCallSignatures();
      holdIfOne(node, "run", signature?.getReturnType() ?? type);
    }
    if (file.isTest && keyOf(startOf(callee)) === "expect" && args[0]) {
      const marks = contents.of(typeAt(args[0]));
      if (found.moves(marks) && hasOldRunner(file)) {
        found.hold(file, node, marks, "runner");
      }
    }
  }
  searchCodecs(file, reader, found);
}

function unbracket(node: TS.Node): TS.Node {
  return ts.isParenthesizedExpression(node) ? unbracket(node.expression) : node;
}

function uncastOnce(node: TS.Node): TS.Node {
  const inner = unbracket(node);
  return ts.isAssertionExpression(inner) ? uncastOnce(inner.expression) : inner;
}

function hasOldRunner({ home, workspace }: ProjectFile): boolean {
  return Object.entries(OLDEST_RUNNERS).some(([name, oldest]) =>
    ancestorsOf(home).some((dir) =>
      parseInt(
        String(workspace.manifestIn(`${dir}/node_modules/${name}`).version),
      ) <
        oldest
    )
  );
}

/** A value with `encode` and `decode`, whose own type has data in it. */
function searchCodecs(
  file: ProjectFile,
  { checker, contents, isForeign }: Reader,
  found: Findings,
): void {
  const isValue = (node: TS.Node): node is TS.Expression =>
    ts.isCallExpression(node) || ts.isNewExpression(node) ||
    (ts.isIdentifier(node) && isLookedUp(node) &&
      !ts.findAncestor(node, ts.isTypeNode));
  for (const node of findAll(file.source, isValue)) {
    const type = checker.getTypeAtLocation(node);
    const decode = type.getProperty("decode")?.valueDeclaration;
    const encode = type.getProperty("encode");
    const isTheirs = decode && isForeign(decode) &&
      !fptsModuleOf(decode);
    if (!isTheirs) continue;
    const [held] = encode
      ? checker.getTypeOfSymbol(encode).getCallSignatures()
        .flatMap((it) => it.parameters).map((it) => checker.getTypeOfSymbol(it))
      : [];
    found.hold(file, node, contents.of(held ?? type), "codec");
  }
}

/** In a file that the tool may not write, or cannot check. */
export function searchUnwritable(
  file: ProjectFile,
  { checker, contents, symbols, isForeign }: Reader,
  found: Findings,
): void {
  for (const statement of file.source.statements) {
    if (!ts.isImportDeclaration(statement) && file.path.endsWith("ts")) {
      if (!ts.canHaveModifiers(statement) || !statement.modifiers) continue;
    }
    for (const name of findAll(statement, ts.isIdentifier)) {
      const declaration = symbols.declarationOf(name);
      if (!declaration || isForeign(declaration)) continue;
      const type = checker.getTypeAtLocation(name);
      const shape = SHAPES.find((it) =>
        found.moving.has(it) && contents.mentions(type, it)
      );
      if (shape) return found.hold(file, name, shape, "unwritable");
    }
  }
}
