// A TypeScript user of the installed package. It only has to compile.

import { type Name, Nickname, Policy, PrecisError, UNICODE_VERSION, explain, toAscii } from "precis-rs";

export function verdict(typed: string): Name | string {
  try {
    return Policy.username().check(typed);
  } catch (error) {
    if (error instanceof PrecisError) return error.suggestion ?? error.message;
    throw error;
  }
}

export const results: (string | undefined)[] = [
  Nickname.comparisonKey("a"),
  toAscii("a", { map: true }),
  explain("a", Policy.email()).characters[0]?.category,
  UNICODE_VERSION,
];

export const spellingKey: string = Policy.username().check("a").spellingKey;

export const limits: (number | null)[] = Policy.username().review("a").objections.map((error) => error.limit);

// @ts-expect-error: a name is a string.
Policy.username().key(7);
// @ts-expect-error: there may be no suggestion.
export const suggestion: string = Policy.username().suggest("a");
