// What is typed reaches the page only as text nodes, never as markup.

import { Policy, PrecisError, explain } from "./precis-rs/index.js";

/** @type {Record<string, string>} */
const FILES = {
  username: 'base = "username"\nreserved = ["admin"]\n# digits_only = false\n# look_alikes = "loose"',
  email: 'base = "email"\n# look_alikes = "strict"',
  "display-name": 'base = "display-name"\n# max_length = 30',
};

/** A title, a policy, and two names. */
const EXAMPLES = [
  ["Two spellings, one name", "username", "Zoë", "ZOE\u0308"],
  ["Another keyboard", "username", "İlker", "ilker"],
  ["A Cyrillic letter", "username", "P\u0430ula", "paula"],
  ["rn for m", "username", "rnartin", "Martin"],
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
 * @returns {T | PrecisError}
 */
function attempt(operation) {
  try {
    return operation();
  } catch (error) {
    if (error instanceof PrecisError) return error;
    throw error;
  }
}

/** @param {Policy} policy */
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

/** @param {import("./precis-rs/index.js").CheckedName} identity */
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

/**
 * @param {Policy} policy
 * @param {import("./precis-rs/index.js").Name | PrecisError} first
 */
function showComparison(policy, first) {
  const second = attempt(() => policy.identify(other.value));
  const spellingKey = policy.spellingKey(other.value);
  const isSameKey = !(first instanceof PrecisError || second instanceof PrecisError) && first.key === second.key;
  const [firstRefusal, secondRefusal] = [name, other].map((input) => attempt(() => policy.check(input.value)));
  if (!isSameKey && spellingKey !== null && spellingKey === policy.spellingKey(name.value)) {
    say("comparison", "wary", "Two spellings of one name.", "Both have the spelling key ", isolated(spellingKey), ", so either logs in to the account.");
  } else if (second instanceof PrecisError) {
    say("comparison", "wary", "This name has no login key.", ...sentence(second.message));
  } else if (first instanceof PrecisError) {
    say("comparison", "wary", "The first name has no login key,", "so there is nothing to compare.");
  } else if (isSameKey) {
    say("comparison", "wary", "The same name.", "Both have the login key ", isolated(first.key), ", so both reach one account.");
  } else if (first.lookAlikeKeys.some((key) => second.lookAlikeKeys.includes(key))) {
    say("comparison", "wary", "They look alike.", "Once one is taken, the other is refused.");
  } else if (secondRefusal instanceof PrecisError) {
    say("comparison", "bad", "Different names, but this one is refused.", ...sentence(secondRefusal.message));
  } else if (firstRefusal instanceof PrecisError) {
    say("comparison", "wary", "Different names, but the first is refused.", "Only this one can be registered.");
  } else if (first.lookAlikeKeys.length === 0) {
    say("comparison", "wary", "Different names.", "They can be two accounts even if they look alike. ", LOOK_ALIKES_OFF);
  } else {
    say("comparison", "good", "Different names.", "They can be two accounts.");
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
  if (other.value !== "") showComparison(policy, identity);
}

/** @param {string[]} example */
function load([, policy, first, second]) {
  [base.value, file.value, name.value, other.value] = [policy, FILES[policy], first, second];
}

field("examples").append(...EXAMPLES.map((example) => button(() => load(example), example[0])));
// On a phone, the examples are below the answers. This runs after the button's own listener.
field("examples").addEventListener("click", ({ target }) => {
  if (target instanceof HTMLButtonElement && name.getBoundingClientRect().top < 0) {
    name.closest("section")?.scrollIntoView();
  }
});
base.addEventListener("input", () => (file.value = FILES[base.value]));
document.addEventListener("input", update);
load(EXAMPLES[2]);
update();
