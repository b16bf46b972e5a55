import { type Env, makeStock } from "./shop.ts";

export const env: Env = { stock: makeStock("once"), user: "Ada" };

export const changing = { stock: makeStock("changing"), user: "Bo" };
