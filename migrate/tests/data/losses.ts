// Ways for a value to lose its type. Each has types of its own, so that none is
// plain for the sake of another.

import * as E from "fp-ts/lib/Either.js";
import { flow, pipe } from "fp-ts/lib/function.js";
import * as Json from "fp-ts/lib/Json.js";
import * as O from "fp-ts/lib/Option.js";
import * as RA from "fp-ts/lib/ReadonlyArray.js";
import * as RR from "fp-ts/lib/ReadonlyRecord.js";
import * as Apply from "fp-ts/lib/Apply.js";

const text = (value: unknown) => JSON.stringify(value);
const LEFT = '{"at":{"_tag":"Left","left":"no"}}';
const show = (it: E.Either<string, number>) =>
  E.isLeft(it) ? it.left : it.right;

const CASES: (() => unknown)[] = [
  () => text(Object.assign({ id: 1 }, { at: O.some(1) })),
  () => {
    const writer = <A>() => (value: A) => text(value);
    return writer<{ at: O.Option<number> }>()({ at: O.some(1) });
  },
  () => {
    class Store<A> {
      protected items: A[] = [];
      add(item: A) {
        this.items.push(item);
        return this;
      }
      dump() {
        return text(this.items);
      }
    }
    class Counts extends Store<O.Option<number>> {}
    return new Counts().add(O.some(1)).dump();
  },
  () => {
    function* all() {
      yield O.some(1);
      yield* [O.none];
    }
    return text([...all()]);
  },
  async () => {
    async function* all() {
      yield await { at: E.left(1) };
    }
    for await (const it of all()) return text(it);
  },
  () => Promise.reject({ at: O.some(1) }).catch(text),
  () =>
    [
      [O.some(2), O.some(1)].sort().map(O.toNullable),
      [O.some(1)].join(),
      "" + O.none,
    ].join(),
  () => {
    const get = <A, K extends keyof A>(of: A, key: K): A[K] => of[key];
    return text([get({ at: O.some(1) }, "at")]);
  },
  () => {
    const field = <A, K extends keyof A>(of: A, key: K) => text(of[key]);
    return field({ at: O.some(1) }, "at");
  },
  () => {
    const patch = <A>(_: A, changes: Partial<A>) => text(changes);
    return patch({ at: O.some(1) }, { at: O.none });
  },
  () => {
    let late;
    if (LEFT) late = { at: O.some(1) };
    return text(late);
  },
  () => {
    const log = (...all: unknown[]) => text(all);
    const list = [O.some(1)];
    return log(...list, E.left(1));
  },
  () => {
    function write(this: unknown, it: unknown) {
      return text([this, it]);
    }
    return write.call({ at: O.some(1) }, { at: O.some(2) });
  },
  () => {
    const holder = {
      at: O.some(1),
      dump() {
        return text(this);
      },
    };
    return holder.dump();
  },
  () => text(new Error("", { cause: { at: O.some(1) } }).cause),
  () => pipe(E.left({ at: O.some(1) }), E.mapLeft(text), E.toUnion),
  () =>
    pipe(O.Do, O.bind("a", () => O.some(O.some(1))), O.map(text), O.toNullable),
  () =>
    text(Apply.sequenceS(O.Apply)({ a: O.some(O.some(1)), b: O.some("b") })),
  () => pipe([1, 2], RA.map(O.fromPredicate((n) => n > 1)), text),
  () => text(pipe({ a: 1 }, RR.map(O.some))),
  () => flow(O.fromNullable<number>, RA.of, text)(1),
  () => {
    const stored = [O.some(1), O.none];
    return [text(stored), RA.compact(stored), stored.some(O.isNone)];
  },
  () => {
    const stored: Record<string, O.Option<number>> = JSON.parse(
      '{"a":{"_tag":"Some","value":2}}',
    );
    return RR.compact(stored);
  },
  () => [
    E.toUnion(Json.stringify({ at: O.some(1) })),
    text(Json.parse("1")),
    pipe(O.some(1), Json.stringify, E.toUnion),
  ],
  () => {
    interface Job {
      at: E.Either<string, number>;
    }
    const fail = () => {
      throw JSON.parse(LEFT);
    };
    return pipe(
      E.tryCatch(fail, (thrown) => thrown as Job),
      E.match(({ at }) => show(at), String),
    );
  },
  () => {
    // deno-lint-ignore no-explicit-any
    const handlers: ((event: any) => unknown)[] = [];
    handlers.push((job: { at: E.Either<string, number> }) => show(job.at));
    return handlers[0](JSON.parse(LEFT));
  },
  () => {
    const { at }: { at: E.Either<string, number> } = JSON.parse(LEFT);
    const [first] = [JSON.parse(LEFT).at] as E.Either<string, number>[];
    return [
      show(at),
      show(first),
      show(JSON.parse(LEFT).at),
      E.isLeft(JSON.parse(LEFT).at),
    ];
  },
  () => {
    const cast = <A>(value: unknown) => value as A;
    const job: { at: E.Either<string, number> } = cast(JSON.parse(LEFT));
    return show(job.at);
  },
  () => {
    function check(
      it: unknown,
    ): asserts it is { at: E.Either<string, number> } {
      if (!it) throw new Error();
    }
    const job: unknown = JSON.parse(LEFT);
    check(job);
    return show(job.at);
  },
  () => {
    abstract class Page {
      abstract body(): unknown;
      send() {
        return text(this.body());
      }
    }
    class Home extends Page {
      body() {
        return O.some(1);
      }
    }
    return new Home().send();
  },
  () => {
    type Tree<A> = { at: A; below: Tree<A>[] };
    const tree: Tree<O.Option<number>> = {
      at: O.none,
      below: [{ at: O.some(1), below: [] }],
    };
    return [text(tree.below), O.isSome(tree.below[0].at)];
  },
  () => {
    const tag = (_: TemplateStringsArray, ...all: object[]) => text(all);
    return tag`${O.some(1)}`;
  },
  async () =>
    text([
      await Promise.all([Promise.resolve(O.some(1)), { at: E.left(1) }]),
      await Promise.allSettled([Promise.resolve(E.right(2))]),
    ]),
  () =>
    text(
      Object.fromEntries(
        Object.entries({ a: 1 }).map(([key, n]) => [key, O.some(n)]),
      ),
    ),
  () => text(["a"].reduce((all, key) => ({ ...all, [key]: O.some(key) }), {})),
  () => {
    const all: { [key: string]: O.Option<number> } = {};
    all["a"] ??= O.some(1);
    return text({ ...all, id: 1 });
  },
  () => {
    class Account {
      static fallback = O.some(1);
      #at: O.Option<number> = O.none;
      set at(it: O.Option<number>) {
        this.#at = it;
      }
      dump = (also = Account.fallback) => text([this.#at, also]);
    }
    const account = new Account();
    account.at = O.some(2);
    return account.dump();
  },
  () => {
    let [a, b] = [[O.some(1)], [O.none as O.Option<number>]];
    [a, b] = [b, a];
    return [text(a), O.isSome(b[0])];
  },
  () => {
    const tagOf = (it: { _tag: string }) => it._tag;
    const isBad = <A extends { _tag: string }>(it: A) => it._tag === "Left";
    const found = (): E.Either<string, number> => E.left("no");
    return [tagOf(found()), isBad(found()), "left" in found()];
  },
  () => {
    const memo =
      <A extends unknown[], B>(run: (...args: A) => B) => (...args: A) => [
        text(args),
        run(...args),
      ];
    return memo((at: O.Option<number>) => O.isSome(at))(O.some(1));
  },
  () => {
    const user = { at: O.some(1) };
    const seen = new WeakMap<object, number>();
    const same = <A>(a: A, b: A) => a === b;
    const first = user.at;
    seen.set(first, 1);
    return [text(user), seen.get(user.at), same(first, user.at)];
  },
  () => {
    const user = { at: O.none as O.Option<number> };
    const known = new Map([[user.at, 1]]);
    const at = user.at;
    return [text(user), known.get(at), user.at === O.none];
  },
  () => {
    const api = { find: () => E.left("no") };
    // deno-lint-ignore no-explicit-any
    const loose: any = api;
    return loose.find()._tag;
  },
  () => {
    interface Narrow {
      id: number;
    }
    const wide = { id: 1, at: O.some(1) };
    const narrow: Narrow = wide;
    const again: { id: number; at?: O.Option<number> } = narrow;
    return again.at && O.toNullable(again.at);
  },
  () => {
    type Reply = { ok: true; at: O.Option<number> } | { ok: false };
    const send = (reply: { ok: boolean } | string) => text(reply);
    const make = (): Reply => ({ ok: true, at: O.some(1) });
    return send(make());
  },
  () => {
    const { _tag, ...rest } = E.left("no");
    const keys = [];
    for (const key in O.some(1)) keys.push(key);
    return [_tag, text(rest), keys];
  },
  () => {
    const each = (all: Iterable<unknown>) => text([...all]);
    return [
      each(new Set([O.some(1)])),
      each(new Map([[1, O.none]])),
      each(new Map([[1, E.left(1)]]).values()),
    ];
  },
  () => {
    const frozen = Object.freeze({ at: O.some(1) } as const) satisfies object;
    return text(Array.from({ length: 1 }, () => [frozen]).flat());
  },
];

export async function losses() {
  const all = [];
  for (const run of CASES) all.push(await run());
  return all.map((it) => text(it));
}
