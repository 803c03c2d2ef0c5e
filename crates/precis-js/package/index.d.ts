/** A refusal. Its message holds at most the one character to blame. */
export class PrecisError extends Error {
  /** A stable name, such as `disallowed` or `mixed_script`. */
  readonly kind: string;
  /** The character to blame, if one is. */
  readonly character: string | null;
  /** Its index in the caller's string, in UTF-16 units. */
  readonly offset: number | null;
  /** The nearest name that passes. Only `Policy.check` gives one. */
  readonly suggestion: string | null;
  /** A stable name that picks the message of a policy's refusal, for translating it. */
  readonly code: string | null;
  /** The fewest or the most characters, behind the code `too_short` or `too_long`. */
  readonly limit: number | null;
  /** The punctuation that the policy allows, where the character is not among it. */
  readonly allowed: string | null;
  /** The character's script, where that is to blame. */
  readonly script: string | null;
  /** The script of the letters around it. */
  readonly mainScript: string | null;
}

/** What to store for an account. */
export interface Name {
  /** The name to show. */
  text: string;
  /** The string to put under a unique index, and to log in by. */
  key: string;
  /** The strings that keep others from imitating the name. `Policy.claim` says which to store. */
  lookAlikeKeys: string[];
  /** Where to send mail, under an email policy. */
  address: string | null;
  /** The string that the ways of typing the name share, for an ordinary index. */
  spellingKey?: string;
}

/** A name as a policy gives it, which always has its spelling key. */
export type CheckedName = Required<Name>;

export type KeyKind = "login" | "spelling" | "look_alike";
/** A key to look for in your tables. */
export type Key = [kind: KeyKind, key: string];
/** An account's id. Ids are compared with `===`, so `1` is not `"1"`. */
export type Id = string | number | bigint;
/** A key that your tables hold, with its account. */
export type Row<Account extends Id = Id> = readonly [kind: KeyKind, key: string, account: Account];

/** Other accounts stand in the way of a name. Its message names none of them. */
export class Conflict extends Error {
  /** The kind of key that they have. */
  readonly kind: KeyKind;
  /** Their ids. Show them only to staff. */
  readonly accounts: Id[];
}

/** What someone typed as their name at a login. */
export interface Login {
  /** The keys to look for in your tables. */
  allKeys(): Key[];
  /**
   * The account that has the login key, or else the only one that has the spelling key. `held` is what your tables
   * hold for `allKeys()`. A spelling proves nothing, so a password or a mail to the stored address must follow.
   */
  account<Account extends Id>(held: Iterable<Row<Account>>): Account | null;
  /** What to count a failed attempt against, if no account was found. All spellings share it, and it has 1 to 255 bytes. */
  readonly attemptKey: string;
}

/** A service's whole decision on names. A method throws `PrecisError` if it refuses. */
export class Policy {
  private constructor();
  /** For login names: up to 64 letters, digits and `._-'`, in one script. */
  static username(): Policy;
  /** For email addresses, in any script. */
  static email(): Policy;
  /** For names to show: up to 64 characters, with spaces, symbols and emoji. */
  static displayName(): Policy;
  /** Reads the text of a policy file. A mistake throws `PrecisError` of the kind `policy`. */
  static parse(text: string): Policy;
  /** Decides a sign-up. */
  check(text: string): CheckedName;
  /** Like `check`, but skips the rules for new names. This is for an account that exists. */
  identify(text: string): CheckedName;
  /** Like `identify`, with an error for each rule for new names that it breaks. This is for audits. */
  review(text: string): { name: CheckedName; objections: PrecisError[] };
  /** The look-alike keys of any text, shown exactly as it is. */
  lookAlikeKeysOf(text: string): string[];
  /** The look-alike keys to store for a name that a table already holds, even one with no key. */
  protectingKeys(text: string): string[];
  /** The keys to look for in your tables before you call `claim`. */
  allKeys(name: CheckedName): Key[];
  /**
   * Gives the look-alike keys to insert, or throws `Conflict` if the name is not free. `held` is what your tables hold
   * for `allKeys(name)`. At a rename, pass the `account`, and include its own rows.
   */
  claim(name: CheckedName, held: Iterable<Row>, account?: Id | null): string[];
  /** Begins a login, or a password reset. It takes any text, and applies no rule for new names. */
  login(text: string): Login;
  /** The login key. Admission plays no part. */
  key(text: string): string;
  /** The string that the ways of typing one name share. `null` if `text` has none. */
  spellingKey(text: string): string | null;
  /** The nearest name that `check` passes. `null` if `text` passes, or nothing near it does. */
  suggest(text: string): string | null;
  /** The version of the look-alike keys and the spelling keys, to store with each account. */
  lookAlikeVersion(): string;
}

/** A PRECIS profile. A method throws `PrecisError` if it refuses. */
export interface Profile {
  readonly name: string;
  /** Applies all the profile's rules, and gives the string to store or to hash. */
  enforce(text: string): string;
  /** Applies only the width mapping, and checks the string class. It refuses some strings that `enforce` accepts, so a form should call `enforce`. */
  prepare(text: string): string;
  /** The string by which `text` is compared: the one to index. */
  comparisonKey(text: string): string;
  /** Whether two strings have one comparison key. It does not take constant time. */
  compare(a: string, b: string): boolean;
}

/** Usernames in which case does not matter (RFC 8265 §3.3). */
export const UsernameCaseMapped: Profile;
/** Usernames in which case matters (RFC 8265 §3.4). */
export const UsernameCasePreserved: Profile;
/** Passwords (RFC 8265 §4.2). */
export const OpaqueString: Profile;
/** Nicknames (RFC 8266). */
export const Nickname: Profile;

export interface DomainOptions {
  /** First map case, width and normalization, for what people type (RFC 5895). */
  map?: boolean;
  /** Apply the lookup rules in place of the stricter registration rules. */
  lookup?: boolean;
}

/** A valid IDNA2008 domain with A-labels. */
export function toAscii(domain: string, options?: DomainOptions): string;
/** A valid IDNA2008 domain with U-labels. */
export function toUnicode(domain: string, options?: DomainOptions): string;

/** The version of the built-in Unicode data, such as `18.0.0`. */
export const UNICODE_VERSION: string;

/** The PRECIS property of one character, such as `PVALID`, as IANA spells it. */
export function derivedProperty(character: string): string;

/** One character of a string, with its PRECIS property and the category behind that. */
export interface Character {
  offset: number;
  character: string;
  property: string;
  category: string;
  note: string | null;
}

/** Why a string is accepted or refused. It holds the string, so do not log one of a password. */
export interface Explanation {
  /** Each step of a profile that changed the string, with what it left. */
  steps: { step: string; text: string }[];
  characters: Character[];
  /** The enforced string or a policy's text, unless there is an error. */
  output: string | null;
  error: PrecisError | null;
}

/** Shows what a profile or a policy makes of `text`. The default is `UsernameCaseMapped`. */
export function explain(text: string, rules?: Profile | Policy): Explanation;
