import { type DataRule, rulesFor } from "./rule.ts";

export const PRIMITIVES: DataRule[] = [
  ...rulesFor(["string"], {
    "empty": '""',
    "isString": "Predicate.isString",
    "isEmpty(self)": ['self === ""', "Str.isEmpty(self)"],
    "size(self)": ["self.length", "Str.length(self)"],
    "trim(self)": ["self.trim()", "Str.trim(self)"],
    "trimLeft(self)": ["self.trimStart()", "Str.trimStart(self)"],
    "trimRight(self)": ["self.trimEnd()", "Str.trimEnd(self)"],
    "toUpperCase(self)": ["self.toUpperCase()", "Str.toUpperCase(self)"],
    "toLowerCase(self)": ["self.toLowerCase()", "Str.toLowerCase(self)"],
    "includes(text)(self)": ["self.includes(text)", "Str.includes(text)(self)"],
    "startsWith(text)(self)": [
      "self.startsWith(text)",
      "Str.startsWith(text)(self)",
    ],
    "endsWith(text)(self)": ["self.endsWith(text)", "Str.endsWith(text)(self)"],
    "replace(text, replacement)(self)": [
      "self.replace(text, replacement)",
      "Str.replace(text, replacement)(self)",
    ],
    "slice(from, to)(self)": [
      "self.slice(from, to)",
      "Str.slice(from, to)(self)",
    ],
    "split(text)(self)": "Str.split(self, text)",
  }),
  ...rulesFor(["number"], { "isNumber": "Predicate.isNumber" }),
  ...rulesFor(["boolean"], {
    "isBoolean": "Predicate.isBoolean",
    "match|fold(onFalse, onTrue)(self)":
      "Bool.match(self, { onFalse, onTrue })",
  }),
  ...rulesFor(["Json"], { "parse": "parseJson", "stringify": "stringifyJson" }),
];
