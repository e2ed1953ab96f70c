import { Link } from "react-router";
import { usePaths } from "@/app/workspace";
import { WordLink } from "@/features/problems/PlaceLink";
import { directionOf } from "@/ui/direction";

interface TokensProps {
  tokens: string[];
  unknown: string[];
  /** Positions, which count from 1. */
  lit?: readonly number[];
  onPoint: (position: number | null) => void;
}

/** The sentence as the parser saw it. Each token leads to the trees that it selects. */
export function Tokens({ tokens, unknown, lit, onPoint }: TokensProps) {
  const paths = usePaths();
  const numbered = tokens.map((token, index) => ({ token, position: index + 1 }));
  return (
    <ol className="tokens print" aria-label="Tokens" dir={directionOf(tokens.join(" "))}>
      {numbered.map(({ token, position }) => (
        <li key={position}>
          <Link
            to={paths.page("lexicon/word", { w: token })}
            title={`Token ${position}: see the trees that it selects`}
            data-unknown={unknown.includes(token) || undefined}
            data-lit={lit?.includes(position) || undefined}
            onMouseEnter={() => onPoint(position)}
            onMouseLeave={() => onPoint(null)}
            onFocus={() => onPoint(position)}
            onBlur={() => onPoint(null)}
          >
            <bdi>{token}</bdi>
          </Link>
        </li>
      ))}
    </ol>
  );
}

export function UnknownWords({ words }: { words: string[] }) {
  if (words.length === 0) return null;
  return (
    <div className="notice" data-tone="warning">
      {words.length === 1 ? "Unknown word: " : "Unknown words: "}
      <span className="commas">
        {[...new Set(words)].map((word) => (
          <span key={word}>
            <WordLink word={word} />
          </span>
        ))}
      </span>
    </div>
  );
}
