// The worst utilisation of parts, over one check or over all the required ones.
import { isStale, store } from "./store.js";

// From blue to amber, since a line is too thin to show shades of one colour. Red is kept for a failure.
export const HUES = [[60, 110, 190], [58, 130, 200], [50, 155, 200], [40, 170, 175], [60, 175, 120], [150, 190, 60], [240, 175, 30]];
export const NOT_ASSESSED = [160, 80, 190];

// A part that was not assessed ranks above one that passes, and below one that fails.
export const rank = (value) => value ?? 1.0005;

// By a part's key: its `value`, and whether that is `stale`.
export function worstByPart(id = "", onlyFresh = false) {
  const worst = new Map();
  for (const check of store.findings.usage) {
    if ((id ? check.id !== id : !check.required) || (onlyFresh && isStale(check))) continue;
    for (const [key, value] of Object.entries(check.parts)) {
      if (!worst.has(key) || rank(value) > rank(worst.get(key).value)) worst.set(key, { value, stale: isStale(check) });
    }
  }
  return worst;
}

// Of several results, the one with the worst `value`.
export const worstOf = (results) =>
  results.filter(Boolean).reduce((worst, each) => (worst && rank(worst.value) >= rank(each.value) ? worst : each), null);
