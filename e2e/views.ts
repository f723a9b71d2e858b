/** Shows each view of each tab in turn, so that a new one is checked without being listed. */
export async function inEachView(page, look) {
  for (const tab of await page.getByRole('tab').all()) {
    await tab.click();
    const views = await page
      .getByRole('radiogroup', { name: /^Views of/ })
      .getByRole('radio')
      .all();
    for (const view of views.length > 0 ? views : [null]) {
      await view?.check();
      await look(await (view ?? tab).evaluate((element) => element.closest('label, button').textContent));
    }
  }
}
