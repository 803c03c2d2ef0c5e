/**
 * Makes `instanceof` hold for every copy of a class, since `import` and `require` load one each.
 * @param {Function} type
 * @param {string} name
 */
export function shareAcrossCopies(type, name) {
  const brand = Symbol.for(`precis-rs.${name}`);
  Object.defineProperty(type.prototype, brand, { value: true });
  Object.defineProperty(type, Symbol.hasInstance, {
    /** @param {unknown} value */
    value(value) {
      // A subclass inherits this method, and keeps the usual meaning.
      return this === type ? brand in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}

export class PrecisError extends Error {
  /** @type {string | null} */ code = null;
  /** @type {number | null} */ limit = null;
  /** @type {string | null} */ allowed = null;
  /** @type {string | null} */ script = null;
  /** @type {string | null} */ mainScript = null;

  /**
   * @param {string} message
   * @param {string} kind
   * @param {string | null} character
   * @param {number | null} offset
   * @param {string | null} suggestion
   */
  constructor(message, kind, character = null, offset = null, suggestion = null) {
    super(message);
    this.name = "PrecisError";
    this.kind = kind;
    this.character = character;
    this.offset = offset;
    this.suggestion = suggestion;
  }
}

shareAcrossCopies(PrecisError, "PrecisError");

export class Conflict extends Error {
  /**
   * @param {string} message
   * @param {string} kind
   * @param {unknown[]} accounts
   */
  constructor(message, kind, accounts) {
    super(message);
    this.name = "Conflict";
    this.kind = kind;
    this.accounts = accounts;
  }
}

shareAcrossCopies(Conflict, "Conflict");
