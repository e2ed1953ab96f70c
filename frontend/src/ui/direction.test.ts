import { expect, test } from "vitest";
import { directionOf, splitByDirection } from "./direction";

test("a sentence runs as most of its words do", () => {
  const sentences = ["نام الولد .", "Kim نام في البيت", "the word نام", "1 + 2", "שלום"];
  expect(sentences.map(directionOf)).toEqual(["rtl", "rtl", "ltr", "ltr", "rtl"]);
});

test("each phrase in a message is a part of its own, with its vowel marks", () => {
  expect(splitByDirection("unknown: نامَ الولد, بيت")).toEqual([
    "unknown: ",
    "نامَ الولد",
    ", ",
    "بيت",
    "",
  ]);
});
