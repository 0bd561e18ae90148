import { Button } from "@/components/ui/button";

export function QuestionButtons({ questions, onPick }: { questions: string[]; onPick: (question: string) => void }) {
  return (
    <div className="flex flex-wrap justify-center gap-2">
      {questions.map((question) => (
        <Button key={question} onClick={() => onPick(question)}>
          {question}
        </Button>
      ))}
    </div>
  );
}
