import { useShallow } from 'zustand/react/shallow';
import { Fragment } from 'react';
import { stepsIn } from '../../base/steps';
import { settingsOf } from '../../scenario/scenario';
import { NUMBER_SETTING_KEYS, NUMBER_SETTINGS, workbookSettings, type NumberSetting } from '../../scenario/settings';
import { useEditor } from '../state/editor';
import { scenarioOf, useProject } from '../state/project';
import { useView } from '../state/view';
import { EventEditor } from '../what-ifs/EventEditor';
import { PathEditor } from '../what-ifs/PathEditor';
import { ProductEditor } from '../what-ifs/ProductEditor';
import { WhatIfs } from '../what-ifs/WhatIfs';
import { AddMenu } from './AddMenu';
import { Assumptions } from './Assumptions';
import { BoundsEditor } from './BoundsEditor';
import { CustomLimits } from './CustomLimits';
import { useFacts, type Facts } from './facts';
import { Plans } from './Plans';
import { SettingSlider } from './SettingSlider';
import { StepSliders } from './StepSliders';

const ALWAYS: NumberSetting[] = ['lcr_min', 'nsfr_min'];
const CHOSEN: NumberSetting[] = ['act_from', 'plan_period'];
const FACTS: NumberSetting[] = ['capital', 'other_rwa'];

const sectionOf = (key: NumberSetting) => {
  const { section, canBeOff } = NUMBER_SETTINGS[key];
  if (canBeOff || key === 'capital_ratio' || key === 'shock_bp') return 'Limits';
  return section === 'Rates' ? 'What-ifs' : section === 'Bounds' ? section : 'Assumptions';
};

/** The sliders in the panel: those that are on, set or asked for. */
export function useShownSettings(facts: Facts): NumberSetting[] {
  const revealed = useView((view) => view.revealed);
  return useProject(
    useShallow((project) => {
      const [settings, filed] = [
        settingsOf(project.portfolio, scenarioOf(project)),
        workbookSettings(project.portfolio),
      ];
      const stepped = stepsIn(settings).map(({ of }) => of);
      const isImplied = (key: NumberSetting) =>
        ALWAYS.includes(key) ||
        key === 'horizon' ||
        key === 'growth_scale' ||
        (facts.supplies.capital && (key === 'capital_ratio' || FACTS.includes(key))) ||
        (key === 'shock_bp' && (settings.max_nii_loss ?? settings.max_eve_loss) !== null);
      return NUMBER_SETTING_KEYS.filter(
        (key) =>
          !CHOSEN.includes(key) &&
          (isImplied(key) ||
            revealed.includes(key) ||
            stepped.includes(key) ||
            [settings[key], filed[key]].some((value) => value !== NUMBER_SETTINGS[key].default)),
      );
    }),
  );
}

export function Controls() {
  const facts = useFacts();
  const shown = useShownSettings(facts);
  const sliders = (section: ReturnType<typeof sectionOf>) =>
    shown
      .filter((key) => sectionOf(key) === section)
      .map((key) => (
        <Fragment key={key}>
          <SettingSlider setting={key} facts={facts} />
          {NUMBER_SETTINGS[key].canStep && <StepSliders of={key} facts={facts} />}
        </Fragment>
      ));
  return (
    <aside id="settings" className="controls" aria-label="Settings">
      <AddMenu facts={facts} shown={shown} />
      <WhatIfs facts={facts}>{sliders('What-ifs')}</WhatIfs>
      <details open>
        <summary className="keyed">Limits</summary>
        {sliders('Limits')}
        <CustomLimits facts={facts} />
      </details>
      <Plans facts={facts} />
      <details open>
        <summary>Bounds</summary>
        {sliders('Bounds')}
        <BoundsEditor facts={facts} />
      </details>
      <details open>
        <summary>Assumptions</summary>
        {sliders('Assumptions')}
        <Assumptions facts={facts} />
      </details>
      <Editors facts={facts} />
    </aside>
  );
}

function Editors({ facts }: { facts: Facts }) {
  const editor = useEditor((open) => open);
  if (editor?.kind === 'event') return <EventEditor name={editor.name} facts={facts} />;
  if (editor?.kind === 'product') return <ProductEditor name={editor.name} facts={facts} />;
  return editor?.kind === 'path' && <PathEditor name={editor.name} />;
}
