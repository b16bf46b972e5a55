// All that the proof has found in a project, in any of its workspaces.

import { idOf } from "../../../analysis/modules.ts";
import { cached } from "../../../collections.ts";
import { type TS, ts } from "../../../project/compiler.ts";
import type { Major } from "../../../project/requirements.ts";
import type { Cause } from "./causes.ts";
import { TypeParameters } from "./generics.ts";
import { type Owner, Place } from "./places.ts";
import type { Slot } from "./prover.ts";
import type { Shape } from "./shapes.ts";

/** A step into a value: to its first parameter, its result, its promised value its elements or values, or what an Option or an Either holds. */
export type Step =
  | "takes"
  | "call"
  | "await"
  | "each"
  | "values"
  | "some"
  | "right";

/** Where the value of an expression can be converted, if its two ends are decided apart. */
export interface Site {
  readonly node: TS.Node;
  readonly shape: Shape;
  readonly via: readonly Step[];
  readonly from: Place;
  readonly to: Place;
  /** The far end has no such type, so it never wants Effect's. */
  readonly isOneWay: boolean;
  /** Whether each end is a package's, and so has fp-ts's own type if it is plain. */
  readonly isLibrary: readonly [from: () => boolean, to: () => boolean];
}

export interface Premises {
  /** Whether the tool may rewrite the file of a node. */
  isOwn(node: TS.Node): boolean;
  /** Whether the tool has generated it, or it is the bridge's. */
  isOurs(node: TS.Node): boolean;
  /** The shape of a type that is no union, if the proof is about that shape. */
  shapeOf(type: TS.Type): Shape | undefined;
  /** Whether a node is a use of one of fp-ts's data modules. */
  isUse(node: TS.Node): boolean;
  isTest(node: TS.Node): boolean;
  majorOf(node: TS.Node): Major;
  /** The data is fp-ts's, so that a package which declares its type wants it plain. */
  readonly isFpts: boolean;
  /** What else code at `node` may hand its data to, beside the code that is always trusted. */
  readonly trusts?: (declaration: TS.Node, node: TS.Node) => boolean;
  /** Whether a schema holds what it decodes to, and no more. */
  readonly followsSchemas?: boolean;
  /** For data that is about to be Effect's, whose assertions nothing will convert. */
  readonly losesWhatIsAsserted?: boolean;
}

export class Graph {
  readonly premises: Premises;
  readonly parameters = new TypeParameters();
  readonly sites: Site[] = [];
  /** The place of each use and run, and of each of the bridge's converters. */
  readonly owned = new Map<TS.Node, { owner?: Owner; place: Place }>();
  /** The sides of assertions that look into their values. */
  readonly asserted = new Map<TS.Node, Slot>();
  /** The ids of the declarations that another file refers to. */
  readonly imported = new Set<string>();
  /** An entry for each value that loses its type. Only a proof about Effect's own keeps them. */
  readonly losses: Cause[] = [];
  /** Set if a type could not be followed to its end, so that nothing is proved. */
  failure: Cause | undefined;
  readonly #known = new Map<string, Place>();
  readonly #places = cached((_id: string) => new Place(), this.#known);

  constructor(premises: Premises) {
    this.premises = premises;
  }

  /** That of a declaration's value, of a signature, or of a written type. */
  readonly placeOf: (node: TS.Node) => Place = cached((node) => {
    if (!ts.isParameter(node) || ts.isIndexSignatureDeclaration(node.parent)) {
      return this.#places(`${idOf(node)}:${node.kind}`);
    }
    const passed = node.parent.parameters
      .filter(({ name }) => name.getText() !== "this");
    return this.placeOf(node.parent).part(`p${passed.indexOf(node)}`);
  });

  /** Those of all declarations and written types. */
  declared(): Iterable<Place> {
    return this.#known.values();
  }

  /** The same, but that an accessor's is what it gives or takes. */
  valueOf(declaration: TS.Node): Place {
    const place = this.placeOf(declaration);
    if (ts.isGetAccessor(declaration)) return place.part("result");
    return ts.isSetAccessor(declaration) ? place.part("p0") : place;
  }

  /** A place in which all data is Effect's, for as long as `node` is rewritten. */
  ownedBy(node: TS.Node, isRun: boolean = false): Place {
    const owner = { node, isRun };
    const known = this.owned.get(node) ??
      { owner, place: new Place({ owners: [owner], isHarmless: true }) };
    this.owned.set(node, known);
    return known.place;
  }
}
