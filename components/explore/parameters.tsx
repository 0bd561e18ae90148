import { type Parameter, spellingOf, textOf, type Texts } from "./parameter-values";

interface Props {
  parameters: Parameter[];
  texts: Texts;
  onChange: (texts: Texts) => void;
  onEnter: () => void;
}

export function Parameters({ parameters, texts, onChange, onEnter }: Props) {
  if (parameters.length === 0) return null;
  return (
    <div role="group" aria-label="Parameters" className="flex flex-wrap gap-x-5 gap-y-1.5 border-t px-4 py-2">
      {parameters.map(({ name, type }) => (
        <label key={name} className="flex max-w-full items-center gap-2 text-xs">
          <code className="truncate">:{name}</code> <span className="text-muted">{type}</span>
          <input
            value={textOf(texts, name)}
            placeholder={spellingOf(type) ?? "null"}
            autoComplete="off"
            spellCheck={false}
            onChange={({ target }) => onChange({ ...texts, [name]: target.value })}
            onKeyDown={(event) => {
              if (event.key !== "Enter" || event.ctrlKey || event.metaKey || event.nativeEvent.isComposing) return;
              onEnter();
            }}
            className="control h-7! w-48 px-2 font-mono text-xs!"
          />
        </label>
      ))}
    </div>
  );
}
