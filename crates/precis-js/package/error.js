export class PrecisError extends Error {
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
