import type { Page } from '@playwright/test';

/** Widgets that overlap, labels that are cut short, and anything outside its form, as the browser laid them out. */
export const layoutFaults = (page: Page) =>
  page.evaluate(() => {
    const faults: string[] = [];
    const name = (element: Element) =>
      `${element.classList[1] ?? element.classList[0]} ${(element as HTMLElement).dataset.auiId ?? ''} "${element.textContent?.slice(0, 20)}"`;
    const leaves = '.widget, .line, .tab, .group-title, .action-button, [role=grid], [role=treegrid]';
    const all = [...document.querySelectorAll(leaves)].filter(
      (element) => element.checkVisibility() && !element.parentElement!.closest(`${leaves}, .popup`),
    );
    const boxes = all.map((element) => element.getBoundingClientRect());
    const scroller = (element: Element) => element.closest('.form-area, .action-panel, .tool-bar');
    const outside = (inner: DOMRect, outer: DOMRect) =>
      inner.left < outer.left - 1 ||
      inner.right > outer.right + 1 ||
      inner.top < outer.top - 1 ||
      inner.bottom > outer.bottom + 1;

    all.forEach((element, index) => {
      const box = boxes[index]!;
      boxes.slice(0, index).forEach((other, otherIndex) => {
        const width = Math.min(box.right, other.right) - Math.max(box.left, other.left);
        const height = Math.min(box.bottom, other.bottom) - Math.max(box.top, other.top);
        if (width > 1 && height > 1 && scroller(element) === scroller(all[otherIndex]!))
          faults.push(`${name(element)} overlaps ${name(all[otherIndex]!)}`);
      });
      const frame = element.parentElement!.closest('.group, .page, .form');
      if (frame && box.width > 0 && outside(box, frame.getBoundingClientRect()))
        faults.push(`${name(element)} is outside its container`);
      if (element.matches('.label:not(.sized)') && element.textContent!.trim()) {
        const text = document.createRange();
        text.selectNodeContents(element.firstElementChild!);
        const { left, right } = text.getBoundingClientRect();
        if (left < box.left - 1 || right > box.right + 1 || element.scrollHeight > element.clientHeight + 2)
          faults.push(`${name(element)} is clipped`);
      }
    });
    return faults;
  });

/** Shows each folder page in turn, nested ones too, and calls back with it on view. */
export async function throughAllPages(page: Page, look: () => Promise<void>) {
  const showNext = () =>
    page.evaluate(async () => {
      const tabs = [...document.querySelectorAll<HTMLElement>('.folder .tab')].filter((tab) => tab.checkVisibility());
      for (const tab of tabs) if (tab.ariaSelected === 'true' || tab.ariaExpanded === 'true') tab.dataset.seen = '';
      const next = tabs.findLast((tab) => tab.dataset.seen === undefined);
      if (next) next.dataset.seen = '';
      next?.click();
      await new Promise((resolve) => setTimeout(resolve));
      return next !== undefined;
    });
  do await look();
  while (await showNext());
}
