/** What is asked of the parser. All of it is in the URL, so a derivation can be linked to. */
import { useSearchParams } from "react-router";
import { AT, api } from "@/api/client";
import type { Schemas } from "@/api/types";
import { useAnswer } from "./useAnswer";

export interface Question {
  sentence: string;
  tokenized: boolean;
  axiom: string | null;
}

export type Choices = Record<string, boolean>;

export function useParseUrl() {
  const [query, setQuery] = useSearchParams();
  const question: Question = {
    sentence: query.get("s") ?? "",
    tokenized: query.has("tokenized"),
    axiom: query.get("axiom") || null,
  };
  const choices: Choices = Object.fromEntries([
    ...query.getAll("yes").map((key) => [key, true]),
    ...query.getAll("no").map((key) => [key, false]),
  ]);
  const typed = query.get("n") ?? "";

  function change(edit: (next: URLSearchParams) => void) {
    const next = new URLSearchParams(window.location.search);
    edit(next);
    setQuery(next, { replace: true });
  }

  return {
    question,
    choices,
    /** The derivation that is shown, from 1. */
    number: /^[1-9]\d*$/.test(typed) ? BigInt(typed) : 1n,
    ask({ sentence, tokenized, axiom }: Question) {
      setQuery({ s: sentence, ...(tokenized && { tokenized: "1" }), ...(axiom && { axiom }) });
    },
    show: (number: bigint) => change((next) => next.set("n", `${number}`)),
    choose: (all: Choices) =>
      change((next) => {
        for (const name of ["n", "yes", "no"]) next.delete(name);
        for (const [key, holds] of Object.entries(all)) next.append(holds ? "yes" : "no", key);
      }),
  };
}

export type ParseUrl = ReturnType<typeof useParseUrl>;

export function useParse({ question, choices, number }: ParseUrl) {
  const body = { ...question, choices, offset: `${number - 1n}`, limit: 1 };
  return useAnswer<Schemas["ParseView"]>(["parse", body], "Parsing", (path, signal) =>
    api.POST(`${AT}/parse/`, { params: { path }, body, signal }),
  );
}

/** Counts come as text, since they can be too large for a number. */
export const countText = (count: string | bigint) => BigInt(count).toLocaleString("en");

/** Where there is no room for all its digits: 2.8e15. */
export function shortCount(count: string | bigint): string {
  const digits = `${count}`;
  return digits.length <= 7 ? countText(count) : `${digits[0]}.${digits[1]}e${digits.length - 1}`;
}

export const derivations = (count: string) =>
  `${countText(count)} ${count === "1" ? "derivation" : "derivations"}`;

export const duration = (seconds: number) =>
  seconds < 1 ? `${Math.max(1, Math.round(seconds * 1000))} ms` : `${seconds.toFixed(1)} s`;
