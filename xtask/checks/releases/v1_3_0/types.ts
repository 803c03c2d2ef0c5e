// A program written against 1.3.0. Never edit it to make it pass.

import { Conflict, Policy, type Key, type KeyKind, type Login, type Row } from "precis-rs";

const policy = Policy.username();

export function signUp(typed: string, query: (keys: Key[]) => Row<number>[]): string[] | KeyKind {
  const name = policy.check(typed);
  try {
    return policy.claim(name, query(policy.allKeys(name)));
  } catch (error) {
    if (error instanceof Conflict) return error.kind;
    throw error;
  }
}

export function counterOf(typed: string, query: (keys: Key[]) => Row<number>[]): number | string {
  const login: Login = policy.login(typed);
  return login.account(query(login.allKeys())) ?? login.attemptKey;
}
