import { showView, useView, type View } from '../state/view';

/** For a control away from the tabs: the focus follows, and so does a page that scrolls as a whole. */
export function goToView(view: View): void {
  showView(view);
  // After a closing dialog or menu has handed the focus back.
  requestAnimationFrame(() => {
    const tab = document.getElementById(`tab-${useView.getState().tab}`);
    tab?.focus();
    if (document.documentElement.scrollHeight > innerHeight) tab?.scrollIntoView();
  });
}
