// What code does with a module that it holds as a value: a namespace, or the
// result of `import()`, `require` or `importActual`.

import { type TS, ts } from "../project/compiler.ts";
import type { ProjectFile } from "../project/load.ts";
import type { Facts } from "./facts.ts";
import {
  factoryAround,
  mocksModule,
  runnerMethodOf,
  spiedBy,
} from "./mocks.ts";
import type { Import, Modules } from "./modules.ts";
import {
  argumentOf,
  callOf,
  findAll,
  giverOf,
  isDiscarded,
  isFunction,
  isWrittenTo,
  keyOf,
  outermost,
  receiverOf,
} from "./syntax.ts";

type How =
  /** `module.name`. */
  | { readonly how: "read"; readonly name: string; readonly node: TS.Node }
  /** `const { name } = module`. The node is the pattern's element. */
  | { readonly how: "bound"; readonly name: string; readonly node: TS.Node }
  | { readonly how: "spied"; readonly name: string; readonly node: TS.Node }
  /** In some way that cannot be rewritten. With no name, any export. */
  | { readonly how: "hidden"; readonly name?: string; readonly node: TS.Node }
  /** The node is the call of `jest.mock`, or of another that makes a mock. */
  | { readonly how: "mocked"; readonly node: TS.CallExpression }
  /** `...module`, in the factory of a mock. */
  | { readonly how: "kept"; readonly node: TS.Node };

export type Reach = How & {
  readonly from: ProjectFile;
  readonly module: ProjectFile;
};

/** Each way in which an import reaches its module, apart from by name. */
export function reachesOf(
  { from, literal, target }: Import,
  modules: Modules,
  { symbols }: Facts,
): Reach[] {
  const found: Reach[] = [];
  const seen = new Set<TS.Node>();

  function start(module: ProjectFile): void {
    const { parent } = literal;
    const note = (how: How): void => void found.push({ ...how, from, module });
    if (ts.isExportDeclaration(parent)) return;
    if (ts.isImportDeclaration(parent)) {
      for (const name of findAll(parent, ts.isIdentifier)) {
        const inner = seen.has(name) ? undefined : namespaceAt(name);
        if (inner && Reflect.get(name.parent, "name") === name) {
          bind(name, inner);
        }
      }
    } else if (ts.isLiteralTypeNode(parent)) {
      const type = parent.parent;
      if (ts.isImportTypeNode(type) && type.isTypeOf) typed(type, module);
    } else if (ts.isExternalModuleReference(parent)) {
      bind(parent.parent.name, module);
    } else if (!ts.isCallExpression(parent)) {
      note({ how: "hidden", node: parent });
    } else loaded(parent, module);
  }

  function loaded(call: TS.CallExpression, module: ProjectFile): void {
    const note = (how: How): void => void found.push({ ...how, from, module });
    // Vitest also takes `vi.mock(import("./a"))`.
    const outer = call.parent;
    const isNamed = runnerMethodOf(outer) && argumentOf(call)?.arguments[0];
    if (isNamed === call && /mock$/i.test(runnerMethodOf(outer)!)) {
      return loaded(argumentOf(call)!, module);
    }
    const name = runnerMethodOf(call) ?? call.expression.getText();
    if (/^(\w*[uU]nmock\w*|dontMock)$/.test(name)) return;
    if (/^(require|import)(Actual)?$/.test(name)) return follow(call, module);
    if (/^((require|import)Mock|\w+MockFromModule)$/.test(name)) {
      note({ how: "mocked", node: call });
      return follow(call, module);
    }
    if (!mocksModule(call)) return note({ how: "hidden", node: call });
    note({ how: "mocked", node: call });
    const [, factory] = call.arguments;
    const original = factory && isFunction(factory) &&
      factory.parameters[0]?.name;
    if (!original || !ts.isIdentifier(original)) return;
    for (const mention of symbols.mentionsOf(original)) {
      const load = callOf(mention);
      if (load) follow(load, module);
      else note({ how: "hidden", node: mention });
    }
  }

  function namespaceAt(node: TS.Node): ProjectFile | undefined {
    const declaration = symbols.declarationOf(node);
    return declaration && ts.isSourceFile(declaration)
      ? modules.fileOf(declaration)
      : undefined;
  }

  /** Outside tests, an object of a module's type may be made by hand. */
  function typed(node: TS.Node, module: ProjectFile): void {
    const statement = ts.findAncestor(node, ts.isStatement)!;
    if (from.isTest || /\b(require|await import)\(/.test(statement.getText())) {
      return;
    }
    found.push({ how: "hidden", node, from, module });
  }

  function bind(name: TS.Node, module: ProjectFile): void {
    const note = (how: How): void => void found.push({ ...how, from, module });
    if (ts.isObjectBindingPattern(name)) {
      for (const node of name.elements) {
        const key = node.dotDotDotToken
          ? undefined
          : keyOf(node.propertyName ?? node.name);
        const inner = key && innerOf(module, key);
        if (inner) bind(node.name, inner);
        else if (key === undefined) note({ how: "hidden", node });
        else {
          const isPlain = ts.isIdentifier(node.name) && !node.initializer &&
              ts.getCombinedNodeFlags(node) & (ts.NodeFlags.Const) ||
            ts.isParameter(name.parent) && ts.isIdentifier(node.name);
          note({ how: isPlain ? "bound" : "hidden", name: key, node });
        }
      }
      return;
    }
    const declaration = ts.isIdentifier(name) &&
      symbols.local(name)?.declarations?.[0];
    if (
      !declaration ||
      ts.getCombinedModifierFlags(declaration) & ts.ModifierFlags.Export
    ) return note({ how: "hidden", node: name });
    if (seen.has(declaration)) return;
    seen.add(declaration);
    for (const mention of symbols.mentionsOf(name)) {
      const { parent } = mention;
      if (ts.isTypeQueryNode(parent)) typed(parent, module);
      else if (
        !ts.isQualifiedName(parent) && !isWrittenTo(mention) &&
        // Those who import it from here are followed in their turn.
        !(ts.isExportSpecifier(parent) && namespaceAt(mention))
      ) follow(mention, module);
    }
  }

  function innerOf(module: ProjectFile, name: string): ProjectFile | undefined {
    const declaration = modules.exportNamed(module, name);
    return declaration && ts.isSourceFile(declaration)
      ? modules.fileOf(declaration)
      : undefined;
  }

  /** @param value The module, or a Promise of it. */
  function follow(value: TS.Node, module: ProjectFile): void {
    const note = (how: How): void => void found.push({ ...how, from, module });
    const node = outermost(value);
    const { parent } = node;
    const call = argumentOf(node);
    const receiver = receiverOf(node) ?? elementFor(node);
    const [, spied] = call && spiedBy(call) || [];
    const factory = factoryAround(node);
    if (isDiscarded(node)) return;
    if (receiver) return bind(receiver, module);
    if (ts.isAwaitExpression(parent)) return follow(parent, module);
    if (call && runnerMethodOf(call) === "mocked") return follow(call, module);
    if (call && spied) return note({ how: "spied", name: spied, node: call });
    if (
      factory && (ts.isSpreadAssignment(parent) || giverOf(node) === factory)
    ) {
      return note({ how: "kept", node });
    }
    if (ts.isElementAccessExpression(parent)) {
      const key = parent.argumentExpression;
      return ts.isStringLiteralLike(key)
        ? note({ how: "hidden", name: key.text, node })
        : note({ how: "hidden", node });
    }
    if (!ts.isPropertyAccessExpression(parent)) {
      return note({ how: "hidden", node });
    }

    const name = parent.name.text;
    const inner = innerOf(module, name);
    if (inner) return follow(parent, inner);
    if (name === "catch" && callOf(parent)) {
      return follow(parent.parent, module);
    }
    if (name !== "then") {
      const how = isWrittenTo(outermost(parent)) ? "hidden" : "read";
      return note({ how, name, node: parent.name });
    }
    const [next] = callOf(parent)?.arguments ?? [];
    if (!next || !isFunction(next)) return note({ how: "hidden", node });
    for (const parameter of next.parameters) bind(parameter.name, module);
  }

  if (target) start(target);
  return found;
}

/** `b`, for the second import in `const [a, b] = await Promise.all([…, …])`. */
function elementFor(node: TS.Node): TS.Node | undefined {
  const list = node.parent;
  const all = ts.isArrayLiteralExpression(list) &&
    !list.elements.some(ts.isSpreadElement) && argumentOf(list);
  const pattern = all && all.expression.getText() === "Promise.all" &&
    receiverOf(all.parent);
  const element = pattern && ts.isArrayBindingPattern(pattern) &&
    pattern.elements[list.elements.findIndex((it) => it === node)];
  return element && ts.isBindingElement(element) && !element.dotDotDotToken
    ? element.name
    : undefined;
}
