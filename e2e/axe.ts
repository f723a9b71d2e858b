import AxeBuilder from '@axe-core/playwright';
import { expect } from './app';

/** In the dark the rules that depend on colour, and in the light every rule. */
const PASSES = [{ colorScheme: 'dark', runOnly: ['color-contrast', 'link-in-text-block'] }, { colorScheme: 'light' }];

/** `within` spares checking the header and the side panel again for each view. */
export async function expectAxeClean(page, within = 'html') {
  // Good moves are on screen while their proof goes on, so that state is checked as it is.
  const busy = 'progress:not([aria-label="Search for moves"]), [data-stale=true], [aria-busy=true]';
  await expect(page.locator(busy)).toHaveCount(0);
  for (const { colorScheme, runOnly } of PASSES) {
    await page.emulateMedia({ colorScheme });
    // Describing what passed, and a second page for frames that we lack, took most of the time.
    const { violations } = await new AxeBuilder({ page })
      .include(within)
      .options({ resultTypes: ['violations'], runOnly })
      .setLegacyMode()
      .analyze();
    expect(violations.map(({ id, nodes }) => `${colorScheme}, ${id}: ${nodes[0].html}`)).toEqual([]);
  }
}
