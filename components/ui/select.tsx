import clsx from "clsx";
import { type ComponentProps, useId } from "react";

export type Option = readonly [value: string, text: string];

type Props = { label: string; options: readonly Option[] } & ComponentProps<"select">;

/** A chosen value that is not among the options is still shown. */
export function Select({ label, options, className, ...select }: Props) {
  const { value } = select;
  return (
    <select aria-label={label} className={clsx("control px-1.5", className)} {...select}>
      {options.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
      {value !== undefined && !options.some(([each]) => each === value) && <option>{value}</option>}
    </select>
  );
}

/** With its label above it, to stand beside a `Field`. */
export function SelectField(props: Props) {
  const id = useId();
  return (
    <div className="grid content-start gap-1.5">
      <label htmlFor={id} className="text-[13px] font-medium">
        {props.label}
      </label>
      <Select id={id} className="h-9! text-sm!" {...props} />
    </div>
  );
}
