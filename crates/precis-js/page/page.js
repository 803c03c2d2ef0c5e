// What is typed reaches the page only as text nodes, never as markup.

/** @import * as api from "./precis-rs/index.js" */

const { Conflict, Policy, PrecisError, explain } = await import("./precis-rs/index.js").catch((error) => {
  const verdict = /** @type {HTMLElement} */ (document.getElementById("verdict"));
  verdict.className = "bad";
  verdict.textContent = "The checker failed to load, so this page can give no verdict. Try reloading it.";
  throw error;
});

/** @type {Record<string, string>} */
const FILES = {
  username: 'base = "username"\nreserved = ["admin"]\n# digits_only = false\n# look_alikes = "loose"',
  email: 'base = "email"\n# look_alikes = "strict"',
  "display-name": 'base = "display-name"\n# max_length = 30',
};

/** Each example has a title, a policy and two names. */
const EXAMPLES = [
  ["Two spellings, one name", "username", "Zoë", "ZOE\u0308"],
  ["Another keyboard", "username", "İlker", "ilker"],
  ["A Cyrillic letter", "username", "P\u0430ula", ""],
  ["rn for m", "username", "rnartin", "Martin"],
  ["Another alphabet", "username", "poe", "\u0440\u043E\u0435"],
  ["Something invisible", "username", "mar\u200Bia", ""],
  ["Reserved", "username", "Àdm1n", ""],
  ["Arabic", "username", "ليلى!", ""],
  ["Emoji", "display-name", "Kim 👩\u200D💻", "kim 👩💻"],
  ["Punycode", "email", "Ana@müller.example", "ana@xn--mller-kva.example"],
];

const MOST_CHARACTERS = 120;
const LOOK_ALIKES_OFF = "Look-alikes are off in this policy, as they are for email by default.";

/** @param {string} id */
const field = (id) => /** @type {HTMLInputElement} */ (document.getElementById(id));
const [name, other, base, file] = ["name", "other", "base", "policy"].map(field);

/**
 * @param {string} tag
 * @param {(Node | string)[]} children
 */
function make(tag, ...children) {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

/** A text whose direction cannot move what is around it. @param {string} text */
const isolated = (text) => make("bdi", text);

/** A message, with the character that it quotes isolated. @param {string} message */
const sentence = (message) => message.split(/(?<=“)(.+?)(?=”)/u).map((part, at) => (at % 2 ? isolated(part) : part));

/**
 * @param {() => void} action
 * @param {(Node | string)[]} label
 */
function button(action, ...label) {
  const element = make("button", ...label);
  element.addEventListener("click", () => {
    action();
    update();
  });
  return element;
}

/**
 * @param {string} id
 * @param {"good" | "bad" | "wary"} tone
 * @param {string} headline
 * @param {(Node | string)[]} rest
 */
function say(id, tone, headline, ...rest) {
  field(id).className = tone;
  field(id).replaceChildren(make("strong", headline), " ", ...rest);
}

/**
 * @template T
 * @param {() => T} operation
 * @returns {T | api.PrecisError}
 */
function attempt(operation) {
  try {
    return operation();
  } catch (error) {
    if (error instanceof PrecisError) return error;
    throw error;
  }
}

/** @param {api.Policy} policy */
function showVerdict(policy) {
  const verdict = attempt(() => policy.check(name.value));
  if (!(verdict instanceof PrecisError)) {
    say("verdict", "good", "Accepted.", "A newcomer can have it, unless it is taken.");
    return showCharacters(null);
  }
  say("verdict", "bad", "Refused.", ...sentence(verdict.message));
  const { suggestion } = verdict;
  if (suggestion !== null) {
    const take = () => {
      name.value = suggestion;
      name.focus();
    };
    field("verdict").append(button(take, "Use ", isolated(suggestion)));
  }
  showCharacters(verdict.offset);
}

/** @param {number | null} blamed */
function showCharacters(blamed) {
  const shown = [...name.value.slice(0, 2 * MOST_CHARACTERS)].slice(0, MOST_CHARACTERS).join("");
  // The replacement for a lone surrogate has its length, so the offsets hold.
  for (const { character, offset, property } of explain(shown.replace(/\p{Surrogate}/gu, "\uFFFD")).characters) {
    const code = `U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}`;
    const isUnseen = /[\p{C}\p{Z}\p{Default_Ignorable_Code_Point}]/u.test(character);
    const glyph = isUnseen ? "" : /\p{M}/u.test(character) ? `◌${character}` : character;
    const item = make("li", isolated(glyph), make("small", code));
    item.title = property;
    if (offset === blamed) {
      item.className = "blamed";
      item.append(make("small", "to blame"));
    }
    field("characters").append(item);
  }
}

/** What each stored string is for. */
const MEANINGS = {
  Text: "What the service shows.",
  "Login key": "Names that share it are one account.",
  "Spelling key": "Other ways to type the name share it, and log in too.",
  Address: "Where mail is sent.",
  "Look-alike keys": "A newcomer who shares one is refused.",
};

/** @param {api.CheckedName} identity */
function showStored({ text, key, spellingKey, address, lookAlikeKeys }) {
  const values = [[text], [key], [spellingKey], address === null ? [] : [address], lookAlikeKeys];
  for (const [at, [label, meaning]] of Object.entries(MEANINGS).entries()) {
    if (values[at].length > 0) {
      field("stored").append(make("dt", label), make("dd", ...values[at].map(isolated), make("small", meaning)));
    }
  }
  if (lookAlikeKeys.length === 0) {
    field("stored").append(make("dt", "Look-alike keys"), make("dd", "None", make("small", LOOK_ALIKES_OFF)));
  }
}

/** The headline for each kind of conflict. */
const CONFLICTS = { login: "The same name.", spelling: "Two spellings of one name.", look_alike: "They look alike." };

/**
 * Plays a server: the first name signs up, and the second then tries to log in and to sign up.
 * @param {api.Policy} policy
 */
function showComparison(policy) {
  const first = attempt(() => policy.check(name.value));
  const hasAccount = !(first instanceof PrecisError);
  /** @type {api.Row[]} */
  const held = hasAccount ? policy.allKeys(first).map(([kind, key]) => [kind, key, 1]) : [];
  const logsIn = policy.login(other.value).account(held) !== null;
  /**
   * @param {"good" | "bad" | "wary"} tone
   * @param {string} headline
   * @param {(Node | string)[]} signUp
   */
  const answer = (tone, headline, ...signUp) => {
    const login = logsIn ? "reaches the first name's account." : "reaches no account.";
    const lines = [make("p", "Logging in with it ", login), make("p", "Signing up with it ", ...signUp)];
    say("comparison", tone, hasAccount ? headline : "The first name is refused, so it has no account.", ...lines);
  };

  try {
    const hasLookAlikeKeys = policy.claim(policy.check(other.value), held).length > 0;
    if (!hasAccount) return answer("wary", "", "succeeds.");
    const after = logsIn ? ", which it reaches from then on." : ".";
    const remark = hasLookAlikeKeys ? "" : ` ${LOOK_ALIKES_OFF}`;
    answer(hasLookAlikeKeys ? "good" : "wary", "Two accounts.", `makes a second account${after}${remark}`);
  } catch (error) {
    if (error instanceof Conflict) return answer("wary", CONFLICTS[error.kind], "is refused. ", error.message);
    if (!(error instanceof PrecisError)) throw error;
    answer("bad", "This name is refused.", "is refused. ", ...sentence(error.message));
  }
}

function update() {
  for (const id of ["verdict", "stored", "characters", "comparison", "mistake"]) {
    field(id).replaceChildren();
  }
  const policy = attempt(() => Policy.parse(file.value));
  if (policy instanceof PrecisError) {
    say("mistake", "bad", "A mistake:", isolated(policy.message));
    return say("verdict", "wary", "No verdict", "until the policy's file is mended.");
  }
  if (name.value === "") return;
  showVerdict(policy);
  const identity = attempt(() => policy.identify(name.value));
  if (!(identity instanceof PrecisError)) showStored(identity);
  if (other.value !== "") showComparison(policy);
}

/** @param {string[]} example */
function load([, policy, first, second]) {
  [base.value, file.value, name.value, other.value] = [policy, FILES[policy], first, second];
}

field("examples").append(...EXAMPLES.map((example) => button(() => load(example), example[0])));
// On a phone, the examples are below the answers. This runs after the button's own listener.
field("examples").addEventListener("click", ({ target }) => {
  const isInView = name.getBoundingClientRect().top >= 0 && field("comparison").getBoundingClientRect().bottom <= innerHeight;
  if (target instanceof HTMLButtonElement && !isInView) {
    name.closest("section")?.scrollIntoView();
  }
});
base.addEventListener("input", () => (file.value = FILES[base.value]));
document.addEventListener("input", update);
// Someone may have typed while the WebAssembly loaded.
if (name.value + other.value + file.value === "" && base.value === "username") load(EXAMPLES[4]);
file.value ||= FILES[base.value];
update();
