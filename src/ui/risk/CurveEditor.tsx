import { zeroCurveOf, type CurveQuotes } from '../../bank/rates/curve';
import { shockSizesOf, SIZE_SETTINGS } from '../../bank/rates/market';
import { standardSizes } from '../../bank/rates/shocks';
import { interpolated } from '../../base/series';
import { inSentence } from '../../base/wording';
import { tenorText, type CurvePoint } from '../../portfolio/market';
import { marketInputsOf, withSettings } from '../../scenario/scenario';
import { CHOICE_SETTINGS, type Settings } from '../../scenario/settings';
import { Chart } from '../kit/chart/Chart';
import { paletteLook } from '../kit/chart/series';
import { FileButton, PORTFOLIO_FILES } from '../kit/FileButton';
import { NumberBox } from '../kit/NumberBox';
import { NumberField } from '../kit/NumberField';
import { Panel } from '../kit/Panel';
import { Select } from '../kit/Select';
import { openUpload } from '../state/opening';
import { changeScenario, setSettings, usePart, usePortfolio, useSetting } from '../state/project';

const TENORS = [1 / 365, 1 / 12, 0.25, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30];
const FIRST_TENORS = [0.25, 2, 5, 10, 30];

const rateFault = (rate: number | null) => (rate !== null && (rate < -0.2 || rate > 1) ? 'from −20% to 100%' : null);

export const CurveFileButton = () => (
  <FileButton
    small
    label="Open a curve file"
    accept={PORTFOLIO_FILES}
    onFile={(file) => void openUpload(file, 'curve')}
  />
);

export function FlatRate() {
  return (
    <NumberField
      label="Flat market rate"
      unit="%"
      per={0.01}
      value={useSetting('market_rate')}
      check={rateFault}
      onChange={(market_rate, gesture) => setSettings({ market_rate }, gesture)}
    />
  );
}

/** The curve on a chart, with a typed box for each quote, and the sizes of the shocks. */
export function CurveEditor({ settings }: { settings: Settings }) {
  const portfolio = usePortfolio();
  const inputs = marketInputsOf(portfolio, { curve: usePart('curve') });
  const { market_rate, currency, curve_quotes } = settings;
  const points =
    inputs.curve.length > 0 ? inputs.curve : FIRST_TENORS.map((tenor) => ({ tenor, rate: market_rate ?? 0 }));
  const zero = zeroCurveOf(points, curve_quotes);
  const setCurve = (curve: CurvePoint[], gesture?: string) =>
    changeScenario(
      (scenario) =>
        withSettings(
          portfolio,
          { ...scenario, curve: curve.toSorted((a, b) => a.tenor - b.tenor) },
          { market_rate: null },
        ),
      gesture,
    );
  const sizes = shockSizesOf(settings);
  const years = [2024, 2016] as const;
  const preset = years.find((year) => standardSizes(currency, year).join() === sizes.join());
  const setPreset = (year: string) =>
    year &&
    setSettings(
      Object.fromEntries(
        SIZE_SETTINGS.map((key, at) => [key, year === '2024' ? null : standardSizes(currency, 2016)[at]]),
      ),
    );
  const rateAt = (tenor: number) =>
    interpolated(
      points.map((point) => point.tenor),
      points.map(({ rate }) => rate),
      tenor,
    );
  const free = TENORS.filter((tenor) => points.every((point) => Math.abs(point.tenor - tenor) > 1e-6));
  return (
    <>
      <Chart
        title="The curve"
        note={inSentence(CHOICE_SETTINGS.curve_quotes.choices?.[curve_quotes] ?? '')}
        measure="percent"
        xLabel="Tenor"
        labels={points.map(({ tenor }) => tenorText(tenor))}
        series={[
          {
            label: 'Quoted',
            look: { color: 'var(--ink)', symbol: 'circle' },
            mark: 'line',
            values: points.map(({ rate }) => rate),
          },
          ...(curve_quotes === 'continuous'
            ? []
            : [
                {
                  label: 'Continuous zero rate',
                  look: { ...paletteLook(0), dash: '5 3' },
                  mark: 'line' as const,
                  values: points.map(({ tenor }) => zero(tenor)),
                },
              ]),
        ]}
      />
      <Panel title="Quotes and shocks" note="In percent. Clear a box to drop its tenor." actions={<CurveFileButton />}>
        <div className="quotes">
          {points.map(({ tenor, rate }, at) => (
            <span key={tenor}>
              <span className="muted">{tenorText(tenor)}</span>
              <NumberBox
                label={`${tenorText(tenor)} rate`}
                per={0.01}
                step={0.0005}
                value={Number(rate.toFixed(6))}
                check={(typed) => (typed === null && points.length === 1 ? 'a number' : rateFault(typed))}
                onChange={(typed, gesture) =>
                  setCurve(points.toSpliced(at, 1, ...(typed === null ? [] : [{ tenor, rate: typed }])), gesture)
                }
              />
            </span>
          ))}
        </div>
        <div className="actions">
          <Select<string>
            quiet
            label="Add a tenor"
            value=""
            options={[['', 'Add a tenor'], ...free.map((tenor) => [String(tenor), tenorText(tenor)] as const)]}
            onChange={(tenor) => tenor && setCurve([...points, { tenor: Number(tenor), rate: rateAt(Number(tenor)) }])}
          />
          <Select<string>
            label="Curve quotes"
            value={curve_quotes}
            options={Object.entries(CHOICE_SETTINGS.curve_quotes.choices ?? {})}
            onChange={(kind) => setSettings({ curve_quotes: kind as CurveQuotes })}
          />
          <Select<string>
            label="Shock sizes"
            value={String(preset ?? '')}
            onChange={setPreset}
            options={[
              ...years.map(
                (year) => [String(year), `Basel ${year}: ${standardSizes(currency, year).join(' / ')} bp`] as const,
              ),
              ...(preset ? [] : [['', `Your own: ${sizes.join(' / ')} bp`] as const]),
            ]}
          />
        </div>
      </Panel>
    </>
  );
}
