import { csvFile, expect, test } from './app';
import { textFaults } from './text-faults';
import { inEachView } from './views';

const LONG_NAMES = `Balance sheet as of 28 February 2027 (CHF)
Name,Side,Outstanding,Rate,Term
Sight deposits with the central bank and cash in the branches,Asset,14300000000,0.5%,
Government bonds held to collect and sell in the liquidity portfolio,Asset,9700000000,1.1%,5Y
Owner-occupied residential mortgages with a fixed rate for ten years,Asset,61200000000,2.1%,10Y
Corporate loans to small and medium-sized enterprises in the region,Asset,23800000000,3.2%,4Y
Private current accounts and salary accounts with overdraft facility,Liability,38400000000,0.1%,
Savings accounts with withdrawal limits and a bonus for regular saving,Liability,33100000000,0.6%,
Covered bonds issued through the mortgage bond institutions,Liability,29300000000,1.4%,7Y
Share capital with the statutory and the voluntary retained reserves,Equity,8200000000,,`;

/** They differ in date, horizon, unit and length of names. */
const BANKS = {
  'the sample': (app) => app.sample(),
  'a community bank': (app) => app.community(),
  async 'a bank with long names'(app, page, look) {
    await page.goto('./');
    await app.upload(csvFile('A long-named cantonal bank, as reported to its board in February.csv', LONG_NAMES));
    await expect(app.button('Accept and import')).toBeEnabled();
    await look('The mapping step', 'dialog');
    await app.button('Accept and import').click();
    await app.settled();
    await look('Complete your bank');
    await app.button('Accept the suggestions').click();
    await app.type('Horizon', 31);
    await app.upload('fixtures/banks/curve-2026-11.csv');
    await expect(page.getByRole('tab', { name: 'Risk', selected: true })).toBeVisible();
  },
};

for (const [name, open] of Object.entries(BANKS)) {
  test(`no text is cut off or overlaps for ${name}`, async ({ page, app }) => {
    const faults = new Map();
    const look = async (where, selector = 'body') => {
      await page.evaluate(() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done))));
      for (const fault of await page.evaluate(textFaults, selector)) if (!faults.has(fault)) faults.set(fault, where);
    };
    await open(app, page, look);
    await app.settled();
    await inEachView(page, look);
    await page.emulateMedia({ media: 'print' });
    await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
    await look('The pack', '.pack');
    expect([...faults].map(([fault, where]) => `${where}: ${fault}`)).toEqual([]);
  });
}

test('nothing overflows on a small screen or a phone', async ({ page, app }) => {
  await app.sample();
  for (const width of [1024, 390]) {
    await page.setViewportSize({ width, height: 768 });
    await inEachView(page, async (where) => {
      const overflowing = () =>
        page
          .locator('html, header, aside, main, .card, .tab-panel')
          .evaluateAll((parts) =>
            parts.filter((part) => part.scrollWidth > part.clientWidth).map((part) => part.className || part.tagName),
          );
      await expect.poll(overflowing, `${where} at ${width} px`).toEqual([]);
    });
  }
});

test('the finder sees text that is cut off or overlaps', async ({ page }) => {
  await page.setContent(`<p>Whole</p><p style="width: 20px; overflow: hidden">Clipped</p>
    <p>Under</p><p style="margin-top: -32px">Over</p><p style="width: 20px; overflow: auto">Scrolled</p>`);
  expect(await page.evaluate(textFaults, 'body')).toEqual(['"Clipped" is cut off', '"Under" overlaps "Over"']);
});
