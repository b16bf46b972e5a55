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
});
