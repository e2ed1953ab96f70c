import { ArrowRight } from "lucide-react";
import { useMemo } from "react";
import { elementaryFigure } from "@/drawing/elementary";
import { TreePicture } from "@/drawing/TreeDrawing";
import { TextDiff } from "@/ui/TextDiff";
import { changedNodes } from "../model/changes";
import { useNotation } from "../notation";
import "./history.css";

const withoutEquations = (text: string) => text.replace(/^.*>\s*=.*\n?/gm, "").trim();

/** Two texts of a tree: their drawings where the shape differs, and the lines that differ. */
export function VersionDiff({ before, after }: { before: string; after: string }) {
  const reshaped = withoutEquations(before) !== withoutEquations(after);
  const old = useNotation(reshaped && before ? { text: before } : null).data?.drawing;
  const now = useNotation(reshaped && after ? { text: after } : null).data?.drawing;
  const figures = useMemo(() => {
    const changes = old && now && changedNodes(old, now);
    if (changes && changes.before.size + changes.after.size === 0) return {};
    return {
      old: old && elementaryFigure(old, { changes: changes?.before }),
      now: now && elementaryFigure(now, { changes: changes?.after }),
    };
  }, [old, now]);
  return (
    <div className="version-diff">
      {(figures.old || figures.now) && (
        <div className="version-pictures">
          {figures.old && <TreePicture root={figures.old} label="The tree before" />}
          {figures.old && figures.now && <ArrowRight size={16} className="muted" />}
          {figures.now && <TreePicture root={figures.now} label="The tree after" />}
        </div>
      )}
      <TextDiff before={before} after={after} />
    </div>
  );
}
