// Times a call beside what people write in its place: `node benchmark.js FILE...`, with the package installed.
// Each file has a valid username a line.

import { readFileSync } from "node:fs";

import { Policy, PrecisError, UsernameCaseMapped } from "precis-rs";

const ROUNDS = 21;
const names = process.argv.slice(2).flatMap((file) => readFileSync(file, "utf8").trimEnd().split("\n"));
const policy = Policy.username();

/** @type {Record<string, (name: string) => unknown>} */
const contenders = {
  's.normalize("NFKC").toLowerCase()': (name) => name.normalize("NFKC").toLowerCase(),
  "UsernameCaseMapped.enforce(s)": (name) => UsernameCaseMapped.enforce(name),
  "policy.key(s)": (name) => policy.key(name),
  "policy.check(s)": (name) => {
    try {
      return policy.check(name);
    } catch (error) {
      if (error instanceof PrecisError) return error;
      throw error;
    }
  },
};

/** Nanoseconds a name. @param {(name: string) => unknown} call */
function turn(call) {
  const start = performance.now();
  const results = names.map(call);
  return ((performance.now() - start) * 1e6) / results.length;
}

const rounds = Array.from({ length: ROUNDS }, () => Object.values(contenders).map(turn));
const medians = rounds[0].map((_, at) => rounds.map((round) => round[at]).sort((a, b) => a - b)[ROUNDS >> 1]);
console.log("| Call | Nanoseconds | Ratio |\n| --- | --: | --: |");
Object.keys(contenders).forEach((call, at) => {
  console.log(`| \`${call}\` | ${medians[at].toFixed(0)} | ${(medians[at] / medians[0]).toFixed(1)} |`);
});
