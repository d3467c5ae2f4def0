// The TextMate grammar, run by the tokeniser that VS Code uses.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

await oniguruma.loadWASM(readFileSync(new URL(import.meta.resolve("vscode-oniguruma/release/onig.wasm"))).buffer);
const source = readFileSync(new URL("../syntaxes/futhark.tmLanguage.json", import.meta.url), "utf8");
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve({
    createOnigScanner: (patterns) => oniguruma.createOnigScanner(patterns),
    createOnigString: (text) => oniguruma.createOnigString(text),
  }),
  loadGrammar: () => Promise.resolve(textmate.parseRawGrammar(source, "futhark.json")),
}).loadGrammar("source.futhark");

function scopeOf(text: string, token: string): string | undefined {
  assert.ok(grammar);
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    const found = tokens.find(({ startIndex, endIndex }) => line.slice(startIndex, endIndex) === token);
    if (found) return found.scopes.at(-1);
  }
  return undefined;
}

const CASES = [
  ["def step' x = x", "step'", "entity.name.function"],
  ["val sum [n] : [n]t -> t", "sum", "entity.name.function"],
  ["type~ bag 'a = []a", "bag", "entity.name.type"],
  ["module type monoid = {}", "monoid", "entity.name.type.interface"],
  ["module types = {}", "types", "entity.name.namespace"],
  ["def apply '^a 'b f = f", "'^a", "entity.name.type.parameter"],
  ["def pair 'a 'b = 1", "'b", "entity.name.type.parameter"],
  ["f 'a' x", "'a'", "string.quoted.single"],
  ["f '\\'' x", "'\\''", "string.quoted.single"],
  ["f '\"' then", "then", "keyword.control"],
  ["let in' = x'y'", "in'", "variable.other"],
  ["let blåif = 1", "blåif", "variable.other"],
  ["x1 + 0x1.fp3f32", "0x1.fp3f32", "constant.numeric"],
  ["1_000e-3f64", "1_000e-3f64", "constant.numeric"],
  ["0..<10u8", "..<", "keyword.operator"],
  ["case #some x", "#some", "variable.other.enummember"],
  ["#[unroll] f", "unroll", "entity.other.attribute-name"],
  ["a `i32.max` b", "`i32.max`", "entity.name.function.infix"],
  ['import "a--b" -- why', "-- why", "comment.line.double-dash"],
  ['"unclosed\nif', "if", "keyword.control"],
  ["-- | One.\n-- if two\nloop", " if two", "comment.block.documentation"],
  ["-- | One.\nloop", "loop", "keyword.control"],
] as const;

test("the grammar gives each token its scope", () => {
  for (const [text, token, scope] of CASES) {
    assert.equal(scopeOf(text, token), `${scope}.futhark`, `${token} in ${text}`);
  }
});
