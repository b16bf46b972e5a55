// A `Tree` stays the plain object that it is. Effect has none.

import { type DataRule, rulesFor } from "./rule.ts";

export const TREES: DataRule[] = rulesFor(["Tree"], {
  "make(value, forest?)": "=> ({ value, forest: forest ?? [] })",
  "of(value)": "=> ({ value, forest: [] })",
  "extract(self)": "self.value",
  "unfoldTree(initial, branch)": "=> growTree(initial, branch)",
  "unfoldForest(items, branch)":
    "=> items.map((item) => growTree(item, branch))",

  "map(f)(self)": "=> mapNodes(self, ({ value }) => f(value))",
  "extend(ofTree)(self)": "=> mapNodes(self, ofTree)",
  "duplicate(self)": "=> mapNodes(self, (tree) => tree)",
  "flap(value)(functions)":
    "=> mapNodes(functions, (tree) => tree.value(value))",
  "chain|flatMap(toTree)(self)": "=> graft(self, toTree)",
  "flatten(nested)": "=> graft(nested, (tree) => tree)",
  "chainFirst(toTree)(self)":
    "=> graft(self, (value) => mapNodes(toTree(value), () => value))",
  "ap(that)(functions)":
    "=> graft(functions, (use) => mapNodes(that, ({ value }) => use(value)))",
  "apFirst(that)(self)":
    "=> graft(self, (value) => mapNodes(that, () => value))",
  "apSecond(that)(self)":
    "=> graft(self, () => mapNodes(that, ({ value }) => value))",

  "Do": "=> ({ value: {}, forest: [] })",
  "bindTo(name)(self)": "=> mapNodes(self, ({ value }) => ({ [name]: value }))",
  "let(name, f)(scope)":
    "=> mapNodes(scope, ({ value }) => ({ ...value, [name]: f(value) }))",
  "bind(name, toTree)(scope)":
    "=> graft(scope, (fields) => mapNodes(toTree(fields), ({ value }) => ({ ...fields, [name]: value })))",
  "apS(name, that)(scope)":
    "=> graft(scope, (fields) => mapNodes(that, ({ value }) => ({ ...fields, [name]: value })))",

  "reduce(initial, combine)(self)":
    "=> treeValues(self).reduce((total, value) => combine(total, value), initial)",
  "reduceRight(initial, combine)(self)":
    "=> treeValues(self).reduceRight((total, value) => combine(value, total), initial)",
  "foldMap(monoid)(f)(self)":
    "=> treeValues(self).reduce((all, next) => monoid.concat(all, f(next)), monoid.empty)",
  "fold(onNode)(self)": `=> {
  const visit = ({ value, forest }: Tree<A>): B => onNode(value, forest.map(visit));
  return visit(self);
}`,
  "exists(predicate)(self)":
    "=> predicate(self.value) || treeValues(self).slice(1).some((value) => predicate(value))",
  "elem(eq)(value, self)":
    "=> treeValues(self).some((other) => eq(value, other))",
  "getEq(eq)": `=> {
  const isSame = (a: Tree<A>, b: Tree<A>): boolean =>
    a === b || (eq(a.value, b.value) && Equivalence.Array(isSame)(a.forest, b.forest));
  return isSame;
}`,
  "drawTree(drawing)": "=> drawing.value + drawBranches(drawing.forest)",
  "drawForest(drawings)": "=> drawBranches(drawings)",
});
