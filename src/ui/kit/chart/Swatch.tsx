import { symbolPath, type Look, type Series } from './series';

export function Swatch({ look: { color, dash, symbol }, mark }: { look: Look; mark: Series['mark'] | 'ring' }) {
  const width = mark === 'line' || mark === 'limit' ? 22 : 12;
  return (
    <svg className="swatch" width={width} height="12" aria-hidden="true">
      {mark === 'ring' && <circle cx="6" cy="6" r="5" fill="none" stroke={color} strokeWidth="1.25" />}
      {mark === 'stack' && <rect x="1" y="1" width="10" height="10" rx="2" fill={color} />}
      {width > 12 && (
        <path d="M0 6h22" stroke={color} strokeWidth={mark === 'limit' ? 1.25 : 2} strokeDasharray={dash} />
      )}
      {symbol && mark !== 'stack' && (
        <path d={symbolPath(symbol, width / 2, 6, mark === 'point' ? 4 : 3)} fill={color} />
      )}
    </svg>
  );
}
