import { NUMBER_SETTING_KEYS, NUMBER_SETTINGS, type Section } from '../../scenario/settings';
import { Assumptions } from './Assumptions';
import { BoundsEditor } from './BoundsEditor';
import { CustomLimits } from './CustomLimits';
import { useFacts } from './facts';
import { SettingSlider } from './SettingSlider';

const SECTIONS: Section[] = ['Thresholds', 'Capital', 'Bounds', 'Management', 'Rates', 'Assumptions'];

export function Controls() {
  const facts = useFacts();
  return (
    <aside id="settings" className="controls" aria-label="Settings">
      {SECTIONS.map((section) => (
        <details key={section} open>
          <summary>{section}</summary>
          {NUMBER_SETTING_KEYS.filter((key) => NUMBER_SETTINGS[key].section === section).map((key) => (
            <SettingSlider key={key} setting={key} facts={facts} />
          ))}
          {section === 'Bounds' && <BoundsEditor facts={facts} />}
          {section === 'Management' && <CustomLimits facts={facts} />}
          {section === 'Assumptions' && <Assumptions facts={facts} />}
        </details>
      ))}
    </aside>
  );
}
