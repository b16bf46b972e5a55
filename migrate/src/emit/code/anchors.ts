// An anchor keeps a position in printed text while imports are added around it.
// It is a comment made of Unicode noncharacters, which source code never needs.

const ANCHOR = /\/\*\uFDD0(\d+)\uFDD2\*\//g;

export function anchor(id: number): string {
  return `/*\uFDD0${id}\uFDD2*/`;
}

export function withoutAnchors(text: string): string {
  return text.replaceAll(ANCHOR, "");
}

/** Each anchor, with its `index` in the text, and its `position` in the text without them. */
export function anchorsIn(
  text: string,
): { id: number; index: number; position: number }[] {
  let removed = 0;
  return Array.from(text.matchAll(ANCHOR), ({ 0: whole, 1: id, index }) => {
    const position = index - removed;
    removed += whole.length;
    return { id: Number(id), index, position };
  });
}
