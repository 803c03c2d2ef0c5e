// A TypeScript program written against 1.1.0. Never edit it to make it compile.

import type { CheckedName, Name } from "precis-rs";
import { Policy, PrecisError } from "precis-rs/inline";

const policy = Policy.username();

export const stored: CheckedName = { text: "Zoë", key: "zoë", lookAlikeKeys: [], address: null, spellingKey: "zoë" };
export const names: Name[] = [stored, policy.check("a"), policy.review("a").name];
export const spellingKeys: [string, string | null] = [policy.identify("a").spellingKey, policy.spellingKey("a")];
export const keys: string[] = [...policy.lookAlikeKeysOf("a"), ...policy.protectingKeys("a")];
export const objections: PrecisError[] = policy.review("a").objections;

export function details(error: PrecisError): [number | null, ...(string | null)[]] {
  return [error.limit, error.code, error.allowed, error.script, error.mainScript];
}
