// The foreign code that is known to pass values on as they are. It is listed by
// package and declaration. Any other may clone, store or walk what it is given.

import { fptsModuleAt } from "../../../analysis/kinds.ts";
import { keyOf } from "../../../analysis/syntax.ts";
import { cached, weaklyCached } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";

/** The package of a file. The language's own declarations are in `lib`. */
const packageAt = cached((path: string): string | undefined => {
  if (/(^|\/)lib(\.[\w.]+)?\.d\.ts$/.test(path)) return "lib";
  const [, name] =
    /.*\/(?:node_modules|jsr\.io|npm\/[^/]+)\/((?:@[^/]+\/)?[^/]+)/
      .exec(path) ?? [];
  return name;
});

/** A signature that the compiler has made up, as for a JSX tag, is in no file. */
export function fileNameOf(node: TS.Node): string {
  const source: TS.SourceFile | undefined = node.getSourceFile();
  return source?.fileName ?? "";
}

export function packageOf(node: TS.Node | undefined): string | undefined {
  return node && packageAt(fileNameOf(node));
}

/** The names of the declarations around `node`, from the outside in: `Array.map`. */
export function pathOf(node: TS.Node): string {
  const name = keyOf(Reflect.get(node, "name"));
  const isPart = ts.isParameter(node) || ts.isModuleDeclaration(node) ||
    ts.isTypeParameterDeclaration(node);
  return [node.parent && pathOf(node.parent), !isPart && name]
    .filter(Boolean).join(".");
}

export const RUNNERS =
  /^(vitest|@vitest\/\w+|expect|jest-mock|@jest\/\w+|@types\/(jest|chai|bun)|chai|bun-types|(jest|vitest)-mock-extended|@std\/(assert|expect))$/;

interface Trusted {
  /** Matches the whole path of a declaration, after its module's name if it has one. */
  readonly declares: RegExp;
  readonly except?: RegExp;
}

const BUILT_IN: Trusted = {
  declares:
    /^(((Readonly|Concat)?(Array|Map|Set)|WeakMap|WeakSet|WeakRef|Promise)(Constructor|Like|Iterator)?|Promise\w+(Result|Resolvers)|(Async)?(Iterable|Iterator|IterableIterator|IteratorObject|Generator)|Iterator\w+Result|Console|console|Boolean(Constructor)?)(\.|$)|^Object(Constructor\.(keys|values|entries|fromEntries|freeze|assign|groupBy|is|hasOwn))?$/,
  except: /\.(reject|throw)$/,
};

const EFFECT: Trusted = {
  declares:
    /^(Array|Cause|Context|Deferred|Effect|Either|Equivalence|Exit|Fiber|Function|Iterable|Layer|ManagedRuntime|Option|Order|Pipeable|Predicate|Queue|Record|Ref|Result|Runtime|Schedule|Scope|Stream|Tuple|Types|Utils)\./,
  // These log or throw what they get, or compare it by its contents.
  except:
    /^\w+\.(die|log|annotate|with(Log)?Span|unsafeCoerce|cast|contains|dedupe|union|intersection|difference|cachedFunction|changes|pretty|squash)/,
};

const FPTS: Trusted = {
  declares: /^/,
  except:
    /^(Show\.|\w+\.(unsafeCoerce|stringifyJSON|toError|eqStrict|strictEqual)\b)/,
};

const REACT: Trusted = {
  declares:
    /^(use(State|Reducer|Memo|Callback|Ref|Context|Effect|LayoutEffect|DeferredValue|SyncExternalStore|Transition)|createContext|memo|forwardRef|Dispatch|ActionDispatch|SetStateAction|Reducer|EffectCallback|(Mutable)?RefObject|Context|Provider(Props)?|(Void)?FunctionComponent|\w*ExoticComponent|ForwardRefRenderFunction|PropsWithChildren|JSXElementConstructor)(\.|$)/,
};

function moduleOf(node: TS.Node): string {
  return /(\w+)(\.d)?\.ts$/.exec(fileNameOf(node))?.[1] ?? "";
}

function lists({ declares, except }: Trusted, path: string): boolean {
  return declares.test(path) && !except?.test(path);
}

export function isTrusted(declaration: TS.Node): boolean {
  const path = pathOf(declaration);
  const inModule = `${moduleOf(declaration)}.${path}`;
  if (fptsModuleAt(fileNameOf(declaration))) return lists(FPTS, inModule);
  switch (packageOf(declaration)) {
    case "lib":
      // `Object.entries({})` and its like give `any` for what they were given.
      return lists(BUILT_IN, path) &&
        !(/^ObjectConstructor\.(values|entries|fromEntries|assign)$/.test(
          path,
        ) &&
          ts.isMethodSignature(declaration) && !declaration.typeParameters);
    case "@types/node":
      return /^Console(\.|$)|^console$/.test(path);
    case "effect":
      return lists(EFFECT, inModule);
    case "@types/react":
      return lists(REACT, path);
    default:
      return false;
  }
}

export function speaksFpts(declaration: TS.Node): boolean {
  return fileNameOf(declaration) !== "" &&
    namesFpts(declaration.getSourceFile());
}

const namesFpts = weaklyCached(({ fileName, text }: TS.SourceFile): boolean =>
  [fileName, text].some((it) => /\b(fp|io)-ts\b/.test(it))
);

/** Effect's own packages know Effect's own values. */
export function isOfEffect(declaration: TS.Node): boolean {
  return /^(effect$|@effect\/)/.test(packageOf(declaration) ?? "");
}

/** What trusted code does all the same with the values of one of its type parameters. */
export function fateOf(
  parameter: TS.Node,
): "thrown" | "foreign" | "compared" | undefined {
  const path = `${pathOf(parameter)}<${keyOf(Reflect.get(parameter, "name"))}>`;
  if (fptsModuleAt(fileNameOf(parameter)) === "Json") return "foreign";
  switch (packageOf(parameter)) {
    case "lib":
      return /^(Readonly|Weak)?(Set(Constructor)?<T>|Map(Constructor)?<K>)$/
          .test(path)
        ? "compared"
        : undefined;
    case "effect":
      return /(^|\.)(run(Promise|Sync)(With)?|orDie|getOrThrow)<[EL]>$/.test(
          path,
        )
        ? "thrown"
        : undefined;
    default:
      return undefined;
  }
}

/** What a trusted function does with an Option that is itself its argument or element. */
export function conductOf(
  declaration: TS.Node,
): "compares" | "lists keys" | "prints" | "depends" | "runs" | undefined {
  const path = `${packageOf(declaration)} ${pathOf(declaration)}`;
  if (/^lib (\w*Array\.(includes|(last)?[iI]ndexOf)|\w+\.is)$/.test(path)) {
    return "compares";
  }
  if (/^lib \w*Array\.(join|to(Locale)?String|sort|toSorted)$/.test(path)) {
    return "prints";
  }
  if (/^lib ObjectConstructor\./.test(path)) return "lists keys";
  if (/^@types\/react use(Memo|Callback|\w*Effect)$/.test(path)) {
    return "depends";
  }
  return /^effect (andThen|tap)$/.test(path) &&
      moduleOf(declaration) === "Effect"
    ? "runs"
    : undefined;
}
