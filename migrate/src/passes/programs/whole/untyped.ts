// Code that has to do with a program, though its types do not say so. A program is an
// Effect wherever it goes, so two things are left to find: a plain function that stands
// for a program, and a call that runs one.

import type { Codebase } from "../../../analysis/codebase.ts";
import { membersOf } from "../../../analysis/kinds.ts";
import {
  behaviourIn,
  isBare,
  isMock,
  isTakenForMock,
  linkAfter,
  spiedBy,
  subjectOf,
} from "../../../analysis/mocks.ts";
import { idOf } from "../../../analysis/modules.ts";
import {
  accessOf,
  callOf,
  findAll,
  giverOf,
  identifiersNamed,
  isExported,
  keyOf,
  outermost,
  receiverOf,
  uncast,
} from "../../../analysis/syntax.ts";
import { cached, lazy } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import { TYPESCRIPT } from "../../../project/configs.ts";
import { type ProjectFile, whereIs } from "../../../project/load.ts";
import { because, type WholeCode } from "../../../reasons.ts";
import { trailOf } from "../plan/doubles.ts";
import { mayStayBare } from "../plan/stubs.ts";
import { type Form, type Forms, isOpaque } from "./forms.ts";
import type { Hints, Target } from "./places.ts";
import type { Stays } from "./stays.ts";

export class Untyped implements Hints {
  readonly #codebase: Codebase;
  readonly #files: readonly ProjectFile[];
  readonly #formsOf: (file: ProjectFile) => Forms;
  readonly #stays: Stays;
  readonly #targets = new Map<TS.Node, Target[]>();

  constructor(
    codebase: Codebase,
    files: readonly ProjectFile[],
    formsOf: (file: ProjectFile) => Forms,
    stays: Stays,
  ) {
    this.#codebase = codebase;
    this.#files = files;
    this.#formsOf = formsOf;
    this.#stays = stays;
  }

  /** It asks for forms, and so comes once those can be given. */
  find(): void {
    this.#findDoubles();
    for (const file of this.#files) this.#findOverrides(file);
    for (const file of this.#files) this.#findMembers(file);
    for (const file of this.#files) this.#findCalls(file);
  }

  targetsOf(node: TS.Node): readonly Target[] {
    const all = this.#targets.get(node) ?? [];
    const left = all.find(({ declaration }) => this.#stays.isLeft(declaration));
    // One double cannot be fp-ts's for one of them, and Effect's for another.
    for (const { declaration } of left ? all : []) {
      this.#hold(declaration, node);
    }
    return all;
  }

  isTest(node: TS.Node): boolean {
    return this.#codebase.modules.fileOf(node)?.isTest ?? false;
  }

  /** A place that takes a value with no type for a plain function. That may be any program that has lost its own. */
  readonly claim: () => TS.Node | undefined = lazy(() =>
    [...this.#codebase.project.files.values()].filter((it) =>
      !it.isTest && !it.isGenerated
    ).flatMap((file) => {
      const { checker } = this.#codebase.factsOf(file);
      return findAll(file.source, (node): node is TS.Node => {
        const isCast = ts.isAssertionExpression(node);
        const value = isCast ||
            (ts.isTypeOfExpression(node) &&
              /["']function["']/.test(node.parent.getText()))
          ? node.expression
          : ts.isCallExpression(node) &&
            !ts.isPropertyAccessExpression(node.expression) &&
            node.arguments.length < 2 &&
            node.expression.kind !== ts.SyntaxKind.ImportKeyword &&
            node.expression.kind !== ts.SyntaxKind.SuperKeyword &&
            node.expression;
        const form = value && isCast ? this.#formAt(node) : undefined;
        return !!value && (!isCast || (!!form && form.kind === undefined)) &&
          isOpaque(checker.getTypeAtLocation(uncast(value)));
      });
    })[0]
  );

  #formAt(node: TS.Node): Form | undefined {
    const { modules, factsOf } = this.#codebase;
    const file = modules.fileOf(node);
    return file &&
      this.#formsOf(file).of([factsOf(file).checker.getTypeAtLocation(node)]);
  }

  #hold(
    declaration: TS.Node,
    at: TS.Node,
    code: WholeCode = "untyped-member",
  ): void {
    const file = this.#codebase.modules.fileOf(at)!;
    this.#stays.leaveDeclaration(declaration, because(code, whereIs(file, at)));
  }

  /** The project's members and exports of this name that give a program. */
  readonly #named: (key: string) => TS.Declaration[] = cached((key) =>
    this.#codebase.mentions.named(key).flatMap((name) => {
      const { parent } = name;
      const isOwn = ts.isPropertySignature(parent) ||
        ts.isMethodSignature(parent) || ts.isClassElement(parent) ||
        (!this.#codebase.modules.fileOf(name)!.isTest &&
          (ts.isObjectLiteralElementLike(parent) ||
            ts.isFunctionDeclaration(parent) ||
            (ts.isVariableDeclaration(parent) &&
              isExported(parent.parent.parent))));
      return isOwn && Reflect.get(parent, "name") === name &&
          this.#formAt(name)?.kind !== undefined
        ? [parent]
        : [];
    })
  );

  /** What the mocks of modules are told to give. */
  #findDoubles(): void {
    const { exposure, mentions } = this.#codebase;
    for (const replacements of exposure.replacements().values()) {
      const [{ declaration }] = replacements;
      const form = this.#formAt(
        ts.getNameOfDeclaration(declaration) ?? declaration,
      );
      if (form?.kind === undefined) continue;
      const { given, lostAt } = trailOf({
        declaration,
        replacements,
        depth: form.depth,
      }, mentions);
      for (const { node, depth } of given) {
        this.#add(node, { declaration, calls: form.depth - depth });
      }
      // A mock of a plain program is a function, which an Effect is not.
      const [mocked] = form.depth === 0
        ? replacements.filter(({ by }) => by !== "double")
        : [];
      const bare = this.#mayStayBare(declaration) &&
        replacements.find(({ by, file }) =>
          by !== "spy" &&
          !given.some(({ node }) => node.getSourceFile() === file.source)
        );
      if (bare) this.#hold(declaration, bare.node, "bare-stub");
      else if (lostAt ?? mocked) {
        this.#hold(declaration, lostAt ?? mocked.node, "unfollowed-double");
      }
    }
  }

  #add(node: TS.Node, target: Target): void {
    this.#targets.set(node, [...this.#targets.get(node) ?? [], target]);
  }

  #mayStayBare(declaration: TS.Declaration): boolean {
    const facts = this.#codebase.mentions.factsAt(declaration);
    const shape = facts?.kinds.shapeOf(
      facts.checker.getTypeAtLocation(
        ts.getNameOfDeclaration(declaration) ?? declaration,
      ),
    );
    return !!facts && !!shape && mayStayBare(shape, facts);
  }

  /** The members of classes that give a program in another form than the member that they implement. */
  #findOverrides(file: ProjectFile): void {
    const { checker } = this.#codebase.factsOf(file);
    for (
      const { heritageClauses = [], members } of findAll(
        file.source,
        ts.isClassLike,
      )
    ) {
      const bases = heritageClauses.flatMap(({ types }) => [...types]).map((
        it,
      ) => checker.getTypeAtLocation(it));
      for (const member of members) {
        const [declaration] = bases.flatMap((it) =>
          it.getProperty(keyOf(member.name) ?? "")?.declarations ?? []
        );
        const wanted = declaration &&
          this.#formAt(ts.getNameOfDeclaration(declaration) ?? declaration);
        const own = wanted?.kind === undefined
          ? undefined
          : this.#formAt(member.name!);
        if (own && (own.kind !== wanted?.kind || own.depth !== wanted?.depth)) {
          this.#add(member, { declaration, calls: 0 });
        }
      }
    }
  }

  /** The functions and the mocks under the key of a member, in an object that has no type or gets it later. */
  #findMembers(file: ProjectFile): void {
    const { checker } = this.#codebase.factsOf(file);
    for (
      const property of findAll(file.source, ts.isObjectLiteralExpression)
        .flatMap((it) => [...it.properties])
    ) {
      const value = ts.isPropertyAssignment(property)
        ? property.initializer
        : ts.isShorthandPropertyAssignment(property)
        ? property.name
        : property;
      const key = keyOf(property.name);
      const form = key === undefined || this.#targets.has(value)
        ? undefined
        : this.#formAt(value);
      const members = form
        ? this.#named(key!).filter((it) => it !== property)
        : [];
      if (!form || members.length === 0) continue;
      const isBareStub = ts.isExpression(value) && isBare(value) &&
        !this.#isTold(file, key!);
      for (
        const it of isBareStub
          ? members.filter((one) => this.#mayStayBare(one))
          : []
      ) this.#hold(it, value, "bare-stub");
      const around = ts.isExpression(property.parent)
        ? checker.getContextualType(property.parent)
        : undefined;
      const [declared] = around?.getNonNullableType()
        .getProperty(key!)?.declarations ?? [];
      if (declared && declared !== property) continue;
      const typed = this.#wantedLater(property.parent, key!, file);
      const isUntyped = this.#goesUntyped(property.parent, file);
      if (typed.length > 0) {
        for (const declaration of typed) {
          this.#add(property, { declaration, calls: 0 });
        }
      } else if (!isUntyped) continue;
      else if (
        form.kind === undefined && this.#standsForProgram(value, form)
      ) {
        for (const it of members) this.#hold(it, value);
      } else if (form.kind !== undefined) {
        this.#addAlike(property, members, 0, form);
      }
    }
    for (
      const call of file.isTest ? findAll(file.source, ts.isCallExpression) : []
    ) {
      const [told, skipped = 0] = behaviourIn(call) ?? [];
      const subject = subjectOf(call);
      const form = told && !this.#targets.has(uncast(told)) &&
        this.#formAt(uncast(told));
      if (!told || !form || this.#formAt(subject)?.kind !== undefined) continue;
      const members = this.#keysOf(subject).flatMap(this.#named);
      const isKnown = ts.isPropertyAccessExpression(subject) &&
        this.#targets.has(this.#codebase.mentions.declarationOf(subject.name)!);
      if (
        isKnown ||
        (isMock(subject) && this.#targets.has(outermost(call).parent))
      ) continue;
      if (form.kind !== undefined) this.#addAlike(told, members, skipped, form);
      else if (
        form.depth + skipped > 1 && !isMock(subject) &&
        this.#formAt(subject)?.depth !== form.depth + skipped
      ) {
        for (const it of members) this.#hold(it, told);
      }
    }
  }

  /** A program that has no other way to be known is taken for the members whose form it has. */
  #addAlike(
    node: TS.Node,
    members: readonly TS.Declaration[],
    calls: number,
    form: Form,
  ): void {
    for (const declaration of members) {
      const own = this.#formAt(ts.getNameOfDeclaration(declaration)!);
      if (own?.depth !== form.depth + calls) continue;
      if (own.kind === form.kind) this.#add(node, { declaration, calls });
    }
  }

  /** Whether a plain function is one that could be taken for a program, or gives one. */
  #standsForProgram(value: TS.Node, { depth }: Form): boolean {
    const told = findAll(value, ts.isCallExpression).flatMap((it) =>
      behaviourIn(it) ? [behaviourIn(it)!] : []
    );
    return depth > 1 || told.some(([given, skipped]) => {
      const form = this.#formAt(uncast(given));
      return form && form.kind === undefined && form.depth + skipped > 1;
    });
  }

  #isTold({ source }: ProjectFile, key: string): boolean {
    return identifiersNamed(source, key).some((it) => linkAfter(accessOf(it)));
  }

  /** The keys under which a mock is kept. */
  #keysOf(subject: TS.Expression): string[] {
    const { mentions } = this.#codebase;
    const [, spied] = spiedBy(subject) ?? [];
    if (spied) return [spied];
    if (ts.isPropertyAccessExpression(subject)) return [subject.name.text];
    const declaration = ts.isIdentifier(subject) &&
      mentions.declarationOf(subject);
    return (declaration ? mentions.of(declaration) : []).flatMap((it) => {
      const { parent } = outermost(it);
      return ts.isObjectLiteralElementLike(parent) && keyOf(parent.name) || [];
    });
  }

  /** Each place that an object goes to: its own, and those of the variable or the function that has it. */
  #placesOf(node: TS.Node, hops: number = 0): TS.Expression[] {
    const { mentions } = this.#codebase;
    const whole = outermost(node);
    const giver = giverOf(whole);
    const holder = giver && ts.isFunctionDeclaration(giver)
      ? giver
      : (giver ?? whole).parent;
    const isNamed = (ts.isVariableDeclaration(holder) && !holder.type) ||
      holder === giver;
    const further = isNamed && hops < 4 &&
        (ts.isVariableDeclaration(holder) || ts.isFunctionDeclaration(holder))
      ? mentions.of(holder).map(accessOf).flatMap((it) =>
        this.#placesOf(giver ? callOf(it) ?? it : it, hops + 1)
      )
      : ts.isSpreadAssignment(holder)
      ? this.#placesOf(holder.parent, hops)
      : ts.isAwaitExpression(holder)
      ? this.#placesOf(holder, hops)
      : [];
    const casts: TS.Expression[] = [];
    for (let it = node; ts.isExpression(it); it = it.parent) {
      casts.push(it);
      if (it === whole) break;
    }
    return [...casts, ...further];
  }

  readonly #wantedOf: (object: TS.Node) => TS.Type[] = cached((object) =>
    this.#wantedAt(object, 0)
  );

  /** One that is put in another object is wanted as that key of it. */
  #wantedAt(object: TS.Node, levels: number): TS.Type[] {
    return this.#placesOf(object).flatMap((place) => {
      const { checker } = this.#codebase.mentions.factsAt(place)!;
      const { parent } = place;
      const key = (ts.isPropertyAssignment(parent) ||
        ts.isShorthandPropertyAssignment(parent)) && keyOf(parent.name);
      const outer = key && levels < 3
        ? this.#wantedAt(parent.parent, levels + 1)
        : [];
      const own = checker.getContextualType(place);
      return [
        ...own ? [own] : [],
        ...outer.flatMap(membersOf).flatMap((it) => {
          const property = it.getProperty(key || "");
          return property
            ? checker.getTypeOfSymbol(property)
            : isOpaque(it)
            ? it
            : [];
        }),
      ];
    });
  }

  /** The members that the key is taken for, where the object goes later. */
  #wantedLater(
    object: TS.Node,
    key: string,
    file: ProjectFile,
  ): TS.Declaration[] {
    const members = new Set(this.#named(key).map(idOf));
    const found = this.#wantedOf(object).flatMap(membersOf).flatMap((it) =>
      it.getProperty(key)?.declarations ?? []
    );
    return [...new Set(found)].filter((it) =>
      members.has(idOf(it)) && it.parent !== object &&
      this.#codebase.modules.fileOf(it)?.workspace === file.workspace
    );
  }

  #goesUntyped(object: TS.Node, file: ProjectFile): boolean {
    return !TYPESCRIPT.test(file.path) || this.#wantedOf(object).some(isOpaque);
  }

  /** `service.find(id)()`, where `service` is `any`. */
  #findCalls(file: ProjectFile): void {
    const { checker } = this.#codebase.factsOf(file);
    for (const node of findAll(file.source, ts.isPropertyAccessExpression)) {
      const whole = outermost(node);
      const first = callOf(whole);
      const isMockOfProgram = !first && file.isTest && isTakenForMock(node) &&
        this.#formAt(node)?.depth === 0;
      const declaration = isMockOfProgram &&
        this.#codebase.mentions.declarationOf(node.name);
      if (declaration) this.#hold(declaration, node, "function-program");
      if (
        !first ||
        !(checker.getTypeAtLocation(node.expression).flags & ts.TypeFlags.Any)
      ) continue;
      let calls = 0;
      for (
        let it: TS.Node | undefined = first;
        it;
        it = callOf(outermost(it))
      ) calls++;
      const isKept = receiverOf(outermost(first)) !== undefined;
      for (const it of this.#named(node.name.text)) {
        const { depth = 0 } = this.#formAt(ts.getNameOfDeclaration(it)!) ?? {};
        if (calls > depth || (isKept && calls === depth)) this.#hold(it, node);
      }
    }
  }
}
