import { type ProjectPageProps, requireProject } from "@/app/_lib/session";
import { BoardColumn, BoardFrame } from "@/components/board/board-frame";
import { NoAccess } from "@/components/shell/no-access";
import { Section } from "@/components/ui/document";
import { Field } from "@/components/ui/field";
import { Form, Outcome, SubmitButton } from "@/components/ui/form";
import { getBoardSettings } from "@/lib/board/settings";
import { INVESTIGATE, TASK_RULES } from "@/lib/board/task";
import { LIMITS } from "@/lib/limits";
import { aliasFor } from "@/lib/models/current";
import { setBoardSettingsAction } from "../actions";

export const metadata = { title: "Board settings" };

export default async function BoardSettingsPage({ params }: ProjectPageProps) {
  const { project, scope } = await requireProject((await params).project);
  if (!scope.rights.includes("admin")) return <NoAccess role={project.role} needs="admin" />;
  const { taskRule, archiveDays } = await getBoardSettings(scope);
  const most = `at most ${LIMITS.unaskedCallsPerDay} times a day`;
  const rules = {
    off: ["Off", "Only people and agents open tasks."],
    any_agent: [
      "A task for any agent",
      `It has the type ${INVESTIGATE}, and waits until one of your agents claims it.`,
    ],
    built_in: [
      "A task for the built-in Investigate",
      aliasFor("investigation")
        ? `It puts a report and findings on the issue. Unasked, it calls your model ${most}; after that it gathers the facts alone.`
        : `It puts the facts and its findings on the issue. Once a model is set up, it also calls that unasked, ${most}.`,
    ],
  };
  return (
    <BoardFrame slug={project.slug} isAdmin current="Settings">
      <BoardColumn>
        <Form action={setBoardSettingsAction.bind(null, project.slug)} className="grid grid-cols-1 gap-5">
          <Section
            title="The rule"
            lead="What is opened for each issue of severity error that is new or regresses, from when the rule is turned on."
          >
            <div role="radiogroup" aria-label="Rule" className="grid gap-3 text-[13px]">
              {TASK_RULES.map((rule) => (
                <label key={rule} className="flex items-baseline gap-2">
                  <input
                    type="radio"
                    name="taskRule"
                    value={rule}
                    defaultChecked={rule === taskRule}
                    className="translate-y-0.5 accent-accent"
                  />
                  <span>
                    <span className="block font-medium">{rules[rule][0]}</span>{" "}
                    <span className="text-muted">{rules[rule][1]}</span>
                  </span>
                </label>
              ))}
            </div>
          </Section>
          <Section
            title="Archive"
            lead="Completed and failed tasks leave the columns. They can still be read, and their findings stay."
          >
            <div className="w-44">
              <Field
                label="Days until archiving"
                name="archiveDays"
                defaultValue={archiveDays}
                type="number"
                min={1}
                max={3650}
                required
              />
            </div>
          </Section>
          <div className="flex gap-3">
            <SubmitButton>Save</SubmitButton>
            <Outcome />
          </div>
        </Form>
      </BoardColumn>
    </BoardFrame>
  );
}
