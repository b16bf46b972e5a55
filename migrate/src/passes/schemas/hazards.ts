// What would still compile with schemas, and behave differently.

import { codecModuleOf } from "../../analysis/codecs.ts";
import { fptsModuleOf, membersOf } from "../../analysis/kinds.ts";
import {
  argumentOf,
  findAll,
  isAmbient,
  isLookedUp,
  isWithin,
  keyOf,
} from "../../analysis/syntax.ts";
import { type TS, ts } from "../../project/compiler.ts";
import { readText } from "../../project/files.ts";
import { whereIs } from "../../project/load.ts";
import { canImportEffect } from "../../project/requirements.ts";
import { because, type Obstacle } from "../../reasons.ts";
import { isCodec, isErrors } from "./holdings.ts";
import type { Member, SchemaPlan } from "./plan.ts";

export type Hazard = readonly [TS.Node, Obstacle];

export interface Findings {
  readonly hazard: Hazard | undefined;
  /** Where errors go into `unknown`, a template or a `throw`. */
  readonly shown: readonly TS.Node[];
}

export function findingsIn(member: Member, plan: SchemaPlan): Findings {
  const values = findAll(member.node, isValue);
  const hazard = outOfReach(member, plan) ??
    values.map((it) => hazardAt(it, member, plan)).find(Boolean) ??
    claimedErrors(member, plan);
  const { checker } = plan.codebase.factsOf(member.file);
  const { holdsErrors } = plan.holdingsIn(member.file.workspace);
  const shown = hazard
    ? []
    : values.filter((it) =>
      holdsErrors(checker.getTypeAtLocation(it)) &&
      losesType(it, checker, holdsErrors)
    );
  return { hazard, shown };
}

/** Code on the other side of which there is io-ts that cannot be rewritten. */
function outOfReach(
  { file, node, holders }: Member,
  { codebase, holdingsIn }: SchemaPlan,
): Hazard | undefined {
  const { modules, exposure } = codebase;
  if (file.obstacle) return [node, file.obstacle];
  if (file.source.isDeclarationFile || !canImportEffect(file)) {
    return [node, because("unread-caller", whereIs(file, node))];
  }
  const foreign = holders.find(({ declaration }) =>
    !modules.fileOf(declaration)
  );
  if (foreign) {
    return [
      foreign.mention,
      because("foreign-codec", foreign.mention.getText()),
    ];
  }
  const { checker } = codebase.factsOf(file);
  const { holdsAny, holdsCodec } = holdingsIn(file.workspace);
  const declared = ts.isVariableStatement(node)
    ? node.declarationList.declarations
    : [];
  const mocked = declared.find((it) =>
    exposure.replacementsOf(it).length > 0 &&
    holdsCodec(checker.getTypeAtLocation(it))
  );
  if (mocked) return [mocked, because("mocked-codec")];
  const [, caller] =
    exposure.hiddenCallers().find(([it, { isUnchecked, from }]) =>
      isUnchecked && it.getSourceFile().fileName === file.path &&
      isWithin(node, it) &&
      !ts.isTypeAliasDeclaration(it) && !ts.isInterfaceDeclaration(it) &&
      holdsAny(checker.getTypeAtLocation(it)) &&
      mayUse(readText(from), it)
    ) ?? [];
  return caller && [node, caller.obstacle];
}

/** Code that takes a whole module has to name an export, call a codec or pass the module on. */
function mayUse(
  text: string | undefined,
  declaration: TS.Declaration,
): boolean {
  const name = keyOf(ts.getNameOfDeclaration(declaration));
  return !text || !name || text.includes(name) ||
    /\b(decode|encode|validate|props|io-ts|exports?|default)\b|\.is\b/.test(
      text,
    );
}

function isValue(node: TS.Node): node is TS.Expression {
  const isName = ts.isIdentifier(node) && isLookedUp(node);
  return (isName || ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) || ts.isCallOrNewExpression(node)) &&
    !ts.findAncestor(node, ts.isTypeNode);
}

function hazardAt(
  node: TS.Expression,
  { file }: Member,
  plan: SchemaPlan,
): Hazard | undefined {
  const { checker } = plan.codebase.factsOf(file);
  const { holdsCodec } = plan.holdingsIn(file.workspace);
  const type = checker.getTypeAtLocation(node);
  const call = argumentOf(node);
  const callee = call && checker.getResolvedSignature(call)?.declaration;
  const isOwn = !!callee && !!plan.codebase.modules.fileOf(callee) &&
    !callee.getSourceFile().isDeclarationFile && !isAmbient(callee);

  if (isErrors(type)) {
    const wanted = checker.getContextualType(node);
    const isRead = !!wanted && !!(wanted.flags & ts.TypeFlags.Any) &&
      (!call || isOwn);
    return isRead ? [node, because("read-errors")] : undefined;
  }
  if (!holdsCodec(type) || codecModuleOf(callee) || isCallee(node)) {
    return undefined;
  }
  // `Object.keys(codec.props)` and the like.
  const isListed = !isCodec(type) &&
    /^Object\.(keys|values|entries|assign|getOwnPropertyNames)$/.test(
      call?.expression.getText() ?? "",
    );
  if (isListed) return undefined;
  const isLost = losesType(node, checker, holdsCodec);
  const isForeign = !!call && !isOwn && !fptsModuleOf(callee);
  // Whatever its types say, another package may call what it is given.
  const mayBeCalled = isCodec(type) && !file.isTest &&
    !!callee && !isTrusted(callee);
  if (call && isForeign && (isLost || mayBeCalled)) {
    return [node, because("foreign-codec", call.expression.getText())];
  }
  return isLost || (isCodec(type) && isTakenApart(node))
    ? [node, because("inspected-codec")]
    : undefined;
}

/** It is declared by the language, or by Effect. */
function isTrusted(callee: TS.Node): boolean {
  return /\/effect\/|\/lib\.[\w.]*d\.ts$/.test(callee.getSourceFile().fileName);
}

function isCallee(node: TS.Node): boolean {
  return ts.isCallOrNewExpression(node.parent) &&
    node.parent.expression === node;
}

function losesType(
  node: TS.Expression,
  checker: TS.TypeChecker,
  keeps: (type: TS.Type) => boolean,
): boolean {
  const { parent } = node;
  if (ts.isTemplateSpan(parent) || ts.isThrowStatement(parent)) return true;
  const wanted = checker.getContextualType(node);
  return !!wanted && !keeps(wanted) &&
    membersOf(wanted).some((it) => isTop(it, checker));
}

function isTop(type: TS.Type, checker: TS.TypeChecker): boolean {
  const { Any, Unknown, NonPrimitive, Object } = ts.TypeFlags;
  return !!(type.flags & (Any | Unknown | NonPrimitive)) ||
    (!!(type.flags & Object) && !checker.isArrayLikeType(type) &&
      type.getCallSignatures().length === 0 &&
      type.getProperties().every(({ name }) => name === "name"));
}

function isTakenApart(node: TS.Node): boolean {
  const { parent } = node;
  if (ts.isBinaryExpression(parent)) {
    return /^(in|instanceof|\+)$/.test(parent.operatorToken.getText());
  }
  return ts.isVariableDeclaration(parent)
    ? !ts.isIdentifier(parent.name)
    : ts.isSpreadAssignment(parent) || ts.isTypeOfExpression(parent) ||
      ts.isForInStatement(parent) ||
      (ts.isElementAccessExpression(parent) && parent.expression === node);
}

/** A guard for errors knows their structure, and a cast to them may be after one. */
function claimedErrors(
  { file, node }: Member,
  { codebase }: SchemaPlan,
): Hazard | undefined {
  const { checker } = codebase.factsOf(file);
  const isThem = (it: TS.Node): boolean =>
    isErrors(checker.getTypeAtLocation(it));
  const [claim] = findAll(
    node,
    (it): it is TS.Node =>
      ts.isTypePredicateNode(it)
        ? !!it.type && isThem(it.type)
        : ts.isAssertionExpression(it) &&
          isThem(it.type) !== isThem(it.expression) &&
          !ts.isArrayLiteralExpression(it.expression) &&
          !ts.isConstTypeReference(it.type),
  );
  return claim && [claim, because("read-errors")];
}
