// A function that tests replace gets no twin, since a mock would miss one name
// or the other. Its doubles are converted, and each fp-ts caller crosses.

import { isAtMost } from "../../../analysis/escapes.ts";
import type { Facts } from "../../../analysis/facts.ts";
import { has, type Program } from "../../../analysis/kinds.ts";
import { isMock } from "../../../analysis/mocks.ts";
import { accessOf, contains } from "../../../analysis/syntax.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { type ProjectFile, whereIs } from "../../../project/load.ts";
import { because, type Obstacle } from "../../../reasons.ts";
import { type Given, trailOf } from "./doubles.ts";
import type { Plan } from "./plan.ts";
import { mayStayBare } from "./stubs.ts";
import { type Declaration, ITSELF, type Member } from "./units.ts";

/** fp-ts code in a test that stands in for a declaration. */
export interface Double {
  readonly form: "double";
  /** It gives, or is a type that gives, the program after `depth` calls. */
  readonly node: Given["node"] | TS.TypeReferenceNode;
  readonly depth: number;
  readonly file: ProjectFile;
  readonly target: Declaration;
  readonly member: Member;
}

export interface Mocking {
  readonly doubles: readonly Double[];
  /** The mentions that are about the mock, and so stay as they are. */
  readonly handles: ReadonlySet<TS.Node>;
  readonly obstacle?: Obstacle | undefined;
}

/** Nothing, if no test replaces `unit`. */
export function mockingOf(unit: Declaration, plan: Plan): Mocking | undefined {
  const { declaration } = unit;
  const replacements = plan.exposure.replacementsOf(declaration);
  const member = unit.members.get(ITSELF);
  const depth = member?.depth ?? 0;
  const { given, types, handles, lostAt } = trailOf(
    { declaration, replacements, depth },
    plan.mentions,
  );
  if (replacements.length === 0 && handles.size === 0) return undefined;
  const fileOf = (node: TS.Node): ProjectFile => plan.modules.fileOf(node)!;
  const held = (node: TS.Node): Mocking => ({
    doubles: [],
    handles: new Set(),
    obstacle: because("unfollowed-double", whereIs(fileOf(node), node)),
  });

  const [first = declaration] = [
    ...replacements.map(({ node }) => node),
    ...handles,
  ];
  if (lostAt || !member) return held(lostAt ?? first);
  // A mock of a plain program is a function, which an Effect is not.
  const isFunction = depth === 0 &&
    (replacements.some(({ by }) => by !== "double") ||
      given.some(({ node }) => ts.isExpression(node) && isMock(node)));
  if (isFunction) return held(first);

  const silent = mayStayBare(member, plan.factsOf(unit.file)) &&
    replacements.find(({ by, file }) =>
      by !== "spy" && !given.some(({ node }) => fileOf(node) === file)
    );
  if (silent) {
    return {
      ...held(first),
      obstacle: because("bare-stub", whereIs(silent.file, silent.node)),
    };
  }

  const stuck = given.find(({ node, depth }) => {
    const { obstacle, source, workspace } = fileOf(node);
    // An Effect's environment is made anew, so a mock would see another.
    const isSeen = depth === 0 && ts.isExpression(node) && isMock(node);
    return obstacle || !ts.isExternalModule(source) ||
      (has(member.kind, "Reader") &&
        (isSeen || workspace !== unit.file.workspace));
  });
  const passed = plan.mentions.of(declaration).find((it) =>
    !handles.has(it) && !isAtMost(plan.escapes.fateOf(accessOf(it)), "stored")
  );
  if (stuck || passed) return held(stuck?.node ?? passed!);

  const written = types.flatMap((it) =>
    programTypesIn(it, member.kind, plan.factsOf(fileOf(it)))
  );
  const doubles = [...given, ...written].map((it): Double => ({
    ...it,
    form: "double",
    file: fileOf(it.node),
    target: unit,
    member,
  }));
  const parameters = plan.mentions.of(declaration).filter((it) =>
    ts.findAncestor(it, ts.isTypeReferenceNode)?.typeName.getText() ===
      "Parameters"
  );
  return { doubles, handles: new Set([...handles, ...parameters]) };
}

/** Those that spell out a `kind`. One in terms of `typeof` changes by itself. */
function programTypesIn(
  node: TS.Node,
  kind: Program,
  facts: Facts,
): Pick<Double, "node" | "depth">[] {
  const { checker, kinds } = facts;
  if (ts.isTypeReferenceNode(node) && !contains(node, ts.isTypeQueryNode)) {
    const shape = kinds.shapeOf(checker.getTypeFromTypeNode(node));
    if (shape && kinds.deepest(shape) === kind) {
      return [{ node, depth: shape.depth }];
    }
  }
  return node.getChildren().flatMap((it) => programTypesIn(it, kind, facts));
}
