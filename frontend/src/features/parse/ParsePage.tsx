import { useLocalStorage } from "@mantine/hooks";
import { TextCursorInput } from "lucide-react";
import { useEffect } from "react";
import { Link } from "react-router";
import { useOverview, usePageTitle, usePaths } from "@/app/workspace";
import { Empty } from "@/ui/states";
import { Answer } from "./Answer";
import { useParseUrl } from "./request";
import { SentenceForm } from "./SentenceForm";
import "@/features/rows/rows.css";
import "./parse.css";

const REMEMBERED = 10;

function useRecentSentences(sentence: string) {
  const { grammar } = useOverview();
  const [recent, setRecent] = useLocalStorage<string[]>({
    key: `rental.sentences.${grammar.id}.${grammar.created}`,
    defaultValue: [],
    getInitialValueInEffect: false,
  });
  useEffect(() => {
    if (!sentence) return;
    setRecent((all) => [...new Set([sentence, ...all])].slice(0, REMEMBERED));
  }, [sentence, setRecent]);
  return recent;
}

export default function ParsePage() {
  const url = useParseUrl();
  const { sentence } = url.question;
  const recent = useRecentSentences(sentence);
  const paths = usePaths();
  usePageTitle(sentence || "Parse");
  return (
    <div className="pane">
      <SentenceForm question={url.question} onAsk={url.ask} />
      {sentence ? (
        <Answer key={JSON.stringify(url.question)} url={url} />
      ) : (
        <Empty icon={TextCursorInput} title="Type a sentence and press Enter">
          <p>It is parsed with the grammar as it stands. If it fails, you are told why.</p>
          {recent.length > 0 && (
            <ul className="recent" aria-label="Recent sentences">
              {recent.map((s) => (
                <li key={s} className="ellipsis">
                  <Link className="print quiet-link" to={paths.page("parse", { s })}>
                    {s}
                  </Link>
                </li>
              ))}
            </ul>
          )}
        </Empty>
      )}
    </div>
  );
}
