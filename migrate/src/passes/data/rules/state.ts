// A `State` is the function that it always was, from a state to a value and the next state.

import { type DataRule, rulesFor } from "./rule.ts";

export const STATE: DataRule[] = rulesFor(["State"], {
  "of(value)": "stateOf(value)",
  "get()": "getState<A>()",
  "gets(f)": "getsState(f)",
  "put(value)": "putState(value)",
  "modify(f)": "modifyState(f)",
  "map(f)(self)": "mapState(f)(self)",
  "chain|flatMap(toState)(self)": "flatMapState(toState)(self)",
  "evaluate(initial)(self)": "self(initial)[0]",
  "execute(initial)(self)": "self(initial)[1]",
  "evalState(self, initial)": "self(initial)[0]",
  "execState(self, initial)": "self(initial)[1]",
  "traverseArray(toState)(items)": "traverseState(toState)(items)",
  "traverseArrayWithIndex|traverseReadonlyArrayWithIndex|traverseReadonlyNonEmptyArrayWithIndex(toState)(some)":
    "=> traverseState(([index, item]: [number, A]) => toState(index, item))(some.map((item, index) => Tuple.make(index, item)))",
  "sequenceArray(states)":
    "=> traverseState((step: Stateful<S, A>) => step)(states)",
  "flatten(nested)":
    "=> (state: Parameters<typeof nested>[0]) => {\n  const [step, next] = nested(state);\n  return step(next);\n}",
  "chainFirst|tap(toState)(self)":
    "=> flatMapState((value: A) => mapState(() => value)(toState(value)))(self)",
  "flap(value)(functions)":
    "=> mapState((use: (value: A) => B) => use(value))(functions)",
  "ap(that)(functions)":
    "=> flatMapState((use: (value: A) => B) => mapState(use)(that))(functions)",
  "apFirst(that)(self)":
    "=> flatMapState((value: A) => mapState(() => value)(that))(self)",
  "apSecond(that)(self)": "=> flatMapState(() => that)(self)",
  "bindTo(name)(self)": "=> mapState((value: A) => ({ [name]: value }))(self)",
  "let(name, f)(scope)":
    "=> mapState((fields: A) => ({ ...fields, [name]: f(fields) }))(scope)",
  "bind(name, toState)(scope)":
    "=> flatMapState((fields: A) => mapState((value) => ({ ...fields, [name]: value }))(toState(fields)))(scope)",
  "apS(name, that)(scope)":
    "=> flatMapState((fields: A) => mapState((value) => ({ ...fields, [name]: value }))(that))(scope)",
});
