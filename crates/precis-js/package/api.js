// The package's API, which index.d.ts documents. It checks each argument before the WebAssembly gets it, and builds the results.
// The packager appends this file to each of the loaders, to make the package's entry points.

/** @import * as api from "./index.d.ts" */

import { Conflict, PrecisError, shareAcrossCopies } from "./error.js";
import * as native from "./native.js";

export { Conflict, PrecisError };

/** A text with more bytes of UTF-8 is never copied into WebAssembly, whose memory cannot shrink again. */
const LIMIT = 1 << 20;
const LONE_SURROGATE = /\p{Surrogate}/u;

/** @param {unknown} text */
function isTooLong(text) {
  if (typeof text !== "string") return false;
  // A UTF-16 code unit takes one to three bytes in UTF-8, so only a text of middling length must be encoded to tell.
  return text.length > LIMIT || (text.length > LIMIT / 3 && new TextEncoder().encode(text).length > LIMIT);
}

/** Whether `text` is a string that can have no key of any kind. @param {unknown} text */
const hasNoKeys = (text) => isTooLong(text) || (typeof text === "string" && LONE_SURROGATE.test(text));

/**
 * Returns `text` if it can be copied into WebAssembly unchanged, and throws if not. Copying would replace a lone surrogate.
 * @param {unknown} text
 * @returns {string}
 */
function checked(text) {
  if (typeof text !== "string") {
    throw new TypeError(`expected a string, not ${text === null ? "null" : typeof text}`);
  }
  if (isTooLong(text)) {
    throw new PrecisError(`The text is longer than ${LIMIT} bytes.`, "too_long");
  }
  const offset = text.search(LONE_SURROGATE);
  if (offset >= 0) {
    const error = new PrecisError("Remove the broken character, which is half of a surrogate pair.", "malformed", text[offset], offset);
    throw Object.assign(error, { code: "malformed" });
  }
  return text;
}

/**
 * Like `checked`, but a text that is too long gets a policy's message and code.
 * @param {unknown} text
 */
function checkedName(text) {
  if (isTooLong(text)) {
    throw Object.assign(new PrecisError("Use a much shorter name.", "too_long"), { code: "input_too_long" });
  }
  return checked(text);
}

/** @type {Map<unknown, number>} Each profile's number in the WebAssembly, by its name. */
const profiles = new Map();

/**
 * @param {string} name
 * @returns {api.Profile}
 */
function stock(name) {
  const number = profiles.size;
  /** @param {string} text */
  const comparisonKey = (text) => native.comparison_key(number, checked(text)) ?? text;
  /** @type {api.Profile} */
  const profile = {
    name,
    enforce: (text) => native.enforce(number, checked(text)) ?? text,
    prepare: (text) => native.prepare(number, checked(text)) ?? text,
    comparisonKey,
    compare: (a, b) => comparisonKey(a) === comparisonKey(b),
  };
  profiles.set(name, number);
  return Object.freeze(profile);
}

export const UsernameCaseMapped = stock("UsernameCaseMapped");
export const UsernameCasePreserved = stock("UsernameCasePreserved");
export const OpaqueString = stock("OpaqueString");
export const Nickname = stock("Nickname");

/** @type {Map<string, native.Policy>} The parsed policies by their file's text, oldest first. */
const compiled = new Map();
const MOST_COMPILED = 256;

/**
 * Parses a policy file, or finds it in the cache. A `Policy` holds only its file's text, so the caller has no
 * WebAssembly memory to free.
 * @param {string} file
 */
function compile(file) {
  let policy = compiled.get(file);
  if (policy === undefined) {
    policy = new native.Policy(checked(file));
    compiled.set(file, policy);
    for (const [oldest, evicted] of compiled) {
      if (compiled.size <= MOST_COMPILED) break;
      compiled.delete(oldest);
      evicted.free();
    }
  }
  return policy;
}

/**
 * @param {string} file
 * @param {string} input
 * @param {boolean} withAdmission
 * @returns {api.CheckedName}
 */
function nameUnder(file, input, withAdmission) {
  const [text, key, spellingKey, address, ...lookAlikeKeys] = compile(file).name(checkedName(input), withAdmission);
  return { text, key, lookAlikeKeys, address: address || null, spellingKey };
}

const KINDS = ["login", "spelling", "look_alike"];

/**
 * Prepares rows for WebAssembly: each kind and key in `keys`, and in `numbers` the index of each row's id in `ids`.
 * @template {api.Id} Id
 * @param {Iterable<api.Row<Id>>} held
 * @param {Id | null} account If there is one, it gets the index 0.
 */
function flatten(held, account) {
  /** @type {Map<Id, number>} */
  const indexes = new Map();
  /** @param {Id} id */
  const indexOf = (id) => {
    // Two objects for one account would not be equal.
    if (!["string", "number", "bigint"].includes(typeof id)) {
      throw new TypeError("an account's id is a string, a number or a bigint");
    }
    if (!indexes.has(id)) indexes.set(id, indexes.size);
    return indexes.get(id) ?? 0;
  };
  if (account !== null) indexOf(account);
  // Spreading throws for what is not iterable, such as a query that was not awaited.
  const rows = [...held].map((row) => {
    if (!Array.isArray(row) || row.length !== 3 || !KINDS.includes(row[0]) || typeof row[1] !== "string") {
      throw new TypeError('a row is an array of a kind ("login", "spelling" or "look_alike"), a key and an account');
    }
    return row;
  });
  const numbers = Uint32Array.from(rows, (row) => indexOf(row[2]));
  return { keys: rows.flatMap(([kind, key]) => [kind, key]), numbers, ids: [...indexes.keys()] };
}

/** The property that holds a policy's file. A private field could not be read through a `Proxy`, such as Vue's `ref` makes. */
const FILE = Symbol("file");

/** @implements {api.Policy} */
export class Policy {
  [FILE] = "";

  /** @param {string} file */
  constructor(file) {
    compile(file);
    this[FILE] = file;
  }

  static username() {
    return new Policy("base = 'username'");
  }

  static email() {
    return new Policy("base = 'email'");
  }

  static displayName() {
    return new Policy("base = 'display-name'");
  }

  /** @param {string} text */
  static parse(text) {
    return new Policy(text);
  }

  /** @param {string} text */
  check(text) {
    return nameUnder(this[FILE], text, true);
  }

  /** @param {string} text */
  identify(text) {
    return nameUnder(this[FILE], text, false);
  }

  /**
   * @param {api.CheckedName} name
   * @returns {api.Key[]}
   */
  allKeys({ key, spellingKey, lookAlikeKeys }) {
    if (![key, spellingKey, ...(lookAlikeKeys ?? [null])].every((each) => typeof each === "string")) {
      throw new TypeError("expected a name that `check` or `identify` gave");
    }
    return [["login", key], ["spelling", spellingKey], ...lookAlikeKeys.map((each) => /** @type {api.Key} */ (["look_alike", each]))];
  }

  /**
   * @param {api.CheckedName} name
   * @param {Iterable<api.Row<api.Id>>} held
   * @param {api.Id | null} account
   */
  claim(name, held, account = null) {
    const { keys, numbers, ids } = flatten(held, account);
    const [message, ...rest] = native.claim(this.allKeys(name).flat(), account === null ? undefined : 0, keys, numbers);
    if (message === "") return rest;
    throw new Conflict(message, rest[0], rest.slice(1).map((index) => ids[Number(index)]));
  }

  /**
   * @param {string} text
   * @returns {api.Login}
   */
  login(text) {
    const [file, typed] = [this[FILE], hasNoKeys(text) ? "" : checked(text)];
    const [attemptKey, ...flat] = compile(file).login_keys(typed);
    return {
      attemptKey,
      allKeys: () => flat.flatMap((kind, at) => (at % 2 ? [] : [/** @type {api.Key} */ ([kind, flat[at + 1]])])),
      account(held) {
        const { keys, numbers, ids } = flatten(held, null);
        const index = compile(file).account(typed, keys, numbers);
        return index === undefined ? null : ids[index];
      },
    };
  }

  /** @param {string} text */
  key(text) {
    return compile(this[FILE]).key(checkedName(text)) ?? text;
  }

  /** @param {string} text */
  suggest(text) {
    return isTooLong(text) ? null : (compile(this[FILE]).suggest(checked(text)) ?? null);
  }

  /** @param {string} text */
  spellingKey(text) {
    return hasNoKeys(text) ? null : (compile(this[FILE]).spelling_key(checked(text)) ?? null);
  }

  /** @param {string} text */
  review(text) {
    return { name: this.identify(text), objections: compile(this[FILE]).objections(text) };
  }

  /** @param {string} text */
  lookAlikeKeysOf(text) {
    return compile(this[FILE]).look_alike_keys_of(checkedName(text));
  }

  /** @param {string} text */
  protectingKeys(text) {
    return compile(this[FILE]).protecting_keys(checkedName(text));
  }

  lookAlikeVersion() {
    return compile(this[FILE]).look_alike_version();
  }
}

shareAcrossCopies(Policy, "Policy");

/**
 * @param {boolean} toAscii
 * @returns {typeof api.toAscii}
 */
function converter(toAscii) {
  return (domain, { map = false, lookup = false } = {}) =>
    native.convert_domain(checked(domain), toAscii, Boolean(map), Boolean(lookup)) ?? domain;
}

export const toAscii = converter(true);
export const toUnicode = converter(false);

export const UNICODE_VERSION = native.unicode_version();

/** @type {typeof api.derivedProperty} */
export const derivedProperty = (character) => {
  const isOne = typeof character === "string" && character.length <= 2 && [...character].length === 1;
  const property = isOne && native.derived_property(character.codePointAt(0) ?? 0);
  if (!property) {
    throw new TypeError("expected a string of one character");
  }
  return property;
};

/**
 * @param {string} text
 * @param {boolean} withNotes
 * @returns {api.Character[]}
 */
function characters(text, withNotes) {
  let next = 0;
  return Array.from(text, (character) => {
    const [property, category, note] = native.describe(character);
    const offset = next;
    next += character.length;
    return { offset, character, property, category, note: (withNotes && note) || null };
  });
}

/** @type {typeof api.explain} */
export const explain = (text, rules = UsernameCaseMapped) => {
  checked(text);
  const profile = profiles.get(Object(rules).name);
  if (profile === undefined && !(rules instanceof Policy)) {
    throw new TypeError("expected a profile or a policy");
  }
  // A policy applies other rules than a profile, so it gets no steps and no notes.
  const flat = profile === undefined ? [] : native.steps(profile, text);
  const steps = flat.flatMap((step, at) => (at % 2 ? [] : [{ step, text: flat[at + 1] }]));
  const found = { steps, characters: characters(text, profile !== undefined) };
  try {
    return { ...found, output: "check" in rules ? rules.check(text).text : rules.enforce(text), error: null };
  } catch (error) {
    if (!(error instanceof PrecisError)) throw error;
    return { ...found, output: null, error };
  }
};
