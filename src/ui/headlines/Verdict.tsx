import { useEffect, useRef, useState } from 'react';

interface Props {
  text: string;
  isBreach: boolean;
  title?: string;
}

/** One line until it is opened, so that the charts beneath hold still in a drag. */
export function Verdict({ text, isBreach, title }: Props) {
  const words = useRef<HTMLSpanElement>(null);
  const [isCut, setCut] = useState(false);
  const [isOpen, setOpen] = useState(false);
  useEffect(() => {
    const [span, line] = [words.current, words.current?.parentElement];
    if (!span || !line || isOpen) return undefined;
    // An observer measures after the browser's own layout, and so forces none.
    const observer = new ResizeObserver(() => setCut(span.scrollWidth > line.clientWidth));
    observer.observe(line);
    return () => observer.disconnect();
  }, [text, isOpen]);
  return (
    <p className="verdict" data-open={isOpen}>
      <span ref={words} className={isBreach ? 'breach' : undefined} title={title}>
        {isBreach ? '✕' : '✓'} {text.replaceAll('; ', ';\n')}
      </span>
      {isCut && (
        <button type="button" className="link accent" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
          {isOpen ? 'Less' : 'More'}
        </button>
      )}
    </p>
  );
}
