// A TypeScript program written against the second release of 1.0.0. Never edit it to make it compile.

import type { Character, DomainOptions, Explanation, Name, Profile } from "precis-rs";
import { Nickname, Policy, PrecisError, explain, toAscii } from "precis-rs";

// As a test's stand-in, or a row that was read back, is written.
export const stored: Name = { text: "Zoë", key: "zoë", lookAlikeKeys: [], address: null };

export const names: Name[] = [stored, Policy.username().check("a"), Policy.parse("").identify("a")];
export const suggestion: string | null = Policy.email().suggest("a");
export const profile: Profile = Nickname;
export const options: DomainOptions = { map: true, lookup: false };
export const domain: string = toAscii("a", options);
export const explanation: Explanation = explain("a", Policy.displayName());
export const characters: Character[] = explanation.characters;

export function details(error: PrecisError): [string, string | null, number | null, string | null] {
  return [error.kind, error.character, error.offset, error.suggestion];
}
