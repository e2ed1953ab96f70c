import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

type Place = "outside" | "path" | "value";

const language = StreamLanguage.define<{ place: Place }>({
  languageData: { commentTokens: { line: ";" } },
  startState: () => ({ place: "outside" }),
  token(stream, state) {
    if (stream.sol()) state.place = "outside";
    if (stream.eatSpace()) return null;
    if (stream.match(/^;.*/)) return "comment";
    if (stream.match(/^[^\s<>=,;:/"]+[ \t]*:(?=[ \t]*<)/)) return "typeName";
    const mark = stream.eat(/[<>=/,]/);
    if (mark) {
      state.place = mark === "<" ? "path" : mark === "=" || mark === "/" ? "value" : "outside";
      return "punctuation";
    }
    if (!stream.match(/^(?:"(?:[^"\\]|\\.)*"?|[^\s<>=,;/"]+)/)) stream.next();
    if (state.place === "path") return "propertyName";
    const isValue = state.place === "value";
    state.place = "outside";
    if (/^[#@]/.test(stream.current())) return "macroName";
    return isValue ? "atom" : null;
  },
});

const colours = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.typeName, color: "var(--accent)" },
  { tag: tags.punctuation, color: "var(--muted)" },
  { tag: tags.atom, color: "var(--value)", fontWeight: "600" },
  { tag: tags.macroName, color: "var(--cut)" },
]);

/** Highlights equations, alone or within a tree's text. */
export const grammarSyntax = [language, syntaxHighlighting(colours)];
