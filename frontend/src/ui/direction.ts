const SCRIPTS = ["Arabic", "Hebrew", "Syriac", "Thaana", "Nko", "Adlam"];
const LETTER = `[${SCRIPTS.map((name) => `\\p{Script=${name}}`).join("")}]`;
const RIGHT_TO_LEFT = new RegExp(LETTER, "u");
const WORD = `${LETTER}(?:${LETTER}|[\\p{M}\\u0640\\u200c\\u200d])*`;
const PHRASE = new RegExp(`(${WORD}(?: ${WORD})*)`, "u");

/** The direction of most of the words that have letters, so that a name in it does not turn it. */
export function directionOf(text: string): "ltr" | "rtl" {
  const words = text.split(/\s+/).filter((word) => /\p{L}/u.test(word));
  const against = words.filter((word) => RIGHT_TO_LEFT.test(word)).length;
  return against > 0 && 2 * against >= words.length ? "rtl" : "ltr";
}

/** A text in parts, of which every second is a phrase that runs from right to left. */
export const splitByDirection = (text: string) => text.split(PHRASE);

/** In quotes, for an English message. A sentence's last mark stays at its end, whichever that is. */
export const quoted = (text: string) =>
  directionOf(text) === "rtl" ? `“\u2067${text}\u2069”` : `“${text}”`;
