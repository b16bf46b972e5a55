export interface Foo {
  readonly id: string;
  readonly label: string;
}

export const Foo = {
  make: (id: string): Foo => ({ id, label: "plain" }),
};
