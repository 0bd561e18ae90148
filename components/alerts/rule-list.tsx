import { Badge } from "@/components/ui/badge";
import { ConfirmButton } from "@/components/ui/confirm-button";
import { Fold } from "@/components/ui/fold";
import { Form, type FormAction } from "@/components/ui/form";
import { Notice } from "@/components/ui/notice";
import type { AlertSettings } from "@/lib/alerts/list";
import { RULE_KINDS } from "@/lib/alerts/rule-kinds";
import { AlertRuleFields } from "./rule-fields";

interface Props extends Pick<AlertSettings, "rules" | "destinations"> {
  /** Only an admin has them. */
  actions?: { save: FormAction; remove: FormAction };
}

export function AlertRules({ rules, destinations, actions }: Props) {
  const named = destinations.map(({ id, name }) => ({ id, name }));
  const form = (rule?: Props["rules"][number]) =>
    actions && (
      <Form action={actions.save} className="grid grid-cols-1 gap-3 text-[13px]">
        <AlertRuleFields rule={rule} destinations={named} />
      </Form>
    );
  return (
    <>
      <ul className="divide-y border-y text-[13px] empty:hidden">
        {rules.map((rule) => {
          const { name, describe } = RULE_KINDS[rule.kind];
          const own = named.filter(({ id }) => rule.destinationIds.includes(id)).map((each) => each.name);
          return (
            <li key={rule.id} aria-label={name} className="grid grid-cols-1 gap-1 py-2.5">
              <div className="flex items-center gap-2">
                <span className="font-medium">{name}</span>
                {!rule.isEnabled && <Badge>Off</Badge>}
                <code className="min-w-0 flex-1 truncate text-xs text-muted">{rule.query}</code>
                {actions && (
                  <Form action={actions.remove} className="-my-1">
                    <input type="hidden" name="id" value={rule.id} />
                    <ConfirmButton
                      aria-label={`Delete the rule ${name}`}
                      question={`Delete this rule: ${describe(rule)}?`}
                    >
                      Delete
                    </ConfirmButton>
                  </Form>
                )}
              </div>
              <p className="text-muted">
                {describe(rule)}.{own.length > 0 && ` To ${own.join(", ")}.`}
              </p>
              {rule.destinationIds.length > 0 && own.length === 0 && (
                <Notice tone="warn">Its destinations are gone, so it sends nothing. Save it again.</Notice>
              )}
              {rule.fault && <Notice tone="warn">It sends nothing until its search is mended. {rule.fault}</Notice>}
              {actions && <Fold summary="Change">{form(rule)}</Fold>}
            </li>
          );
        })}
      </ul>
      {actions && (
        <Fold key={rules.length} summary="Add a rule">
          {form()}
        </Fold>
      )}
    </>
  );
}
