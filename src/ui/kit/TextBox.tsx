interface Props {
  label: string;
  value: string;
  placeholder?: string;
  onChange: (value: string) => void;
}

/** Takes its text on Enter or on leaving, for a value that is costly to try half typed. */
export function TextBox({ label, value, placeholder, onChange }: Props) {
  const take = (input: HTMLInputElement) => input.value.trim() !== value && onChange(input.value.trim());
  return (
    <label className="field">
      {label}
      <input
        key={value}
        type="text"
        size={12}
        defaultValue={value}
        placeholder={placeholder}
        onBlur={({ target }) => take(target)}
        onKeyDown={({ key, currentTarget }) => key === 'Enter' && take(currentTarget)}
      />
    </label>
  );
}
