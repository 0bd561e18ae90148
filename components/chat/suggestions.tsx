import { MessageSquare } from "lucide-react";
import { EmptyState } from "@/components/ui/empty-state";
import { QuestionButtons } from "./question-buttons";

const QUESTIONS = [
  "What broke in the last 24 hours?",
  "What is new?",
  "What came back?",
  "What did the latest release bring?",
  "Which issue affects the most users?",
  "Are errors getting worse?",
  "Top clusters above warn in the last hour",
  "Raw lines for the top cluster",
  "Coverage today against yesterday",
  "Errors like connection refused",
  "What is on the board?",
  "What do you remember?",
];

export function Suggestions({ hasModel, onPick }: { hasModel: boolean; onPick: (question: string) => void }) {
  const buttons = <QuestionButtons questions={QUESTIONS} onPick={onPick} />;
  return (
    <EmptyState icon={MessageSquare} title="Ask about this project's errors and logs" action={buttons}>
      {hasModel ? (
        "The agent searches errors and logs, reads their stacks and raw lines, and shows what it looked at."
      ) : (
        <>
          No language model is set up, so common questions are answered straight from the tools. Set{" "}
          <code>ANTHROPIC_API_KEY</code>, or another provider&apos;s key, to ask anything.
        </>
      )}
    </EmptyState>
  );
}
