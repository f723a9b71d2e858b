const PIXELS_PER_POINT = 2;
const PAINT = ['fill', 'stroke', 'stroke-width', 'stroke-dasharray', 'opacity', 'fill-opacity'];

/** An SVG as a picture. Outside the page it has no stylesheet, so its paint is written in; its text is drawn apart. */
async function pictureOf(svg: SVGSVGElement): Promise<HTMLImageElement> {
  const copy = svg.cloneNode(true) as SVGSVGElement;
  const copies = copy.querySelectorAll('*');
  svg.querySelectorAll('*').forEach((element, index) => {
    const style = getComputedStyle(element);
    copies[index].removeAttribute('style');
    for (const property of PAINT) copies[index].setAttribute(property, style.getPropertyValue(property));
  });
  copy.removeAttribute('style');
  for (const text of copy.querySelectorAll('text')) text.remove();
  const picture = new Image();
  picture.src = `data:image/svg+xml,${encodeURIComponent(new XMLSerializer().serializeToString(copy))}`;
  await picture.decode();
  return picture;
}

/** A chart's card as it stands on screen, with title and legend and without its controls. */
export async function figurePng(figure: HTMLElement): Promise<Blob> {
  const box = figure.getBoundingClientRect();
  const canvas = new OffscreenCanvas(box.width * PIXELS_PER_POINT, box.height * PIXELS_PER_POINT);
  const context = canvas.getContext('2d');
  if (!context) throw new Error('There is no canvas.');
  const isWanted = (element: Element) => !element.closest('.actions, .readout, title, desc');
  const svgs = [...figure.querySelectorAll('svg')]
    .filter(isWanted)
    .map((svg) => ({ svg, at: svg.getBoundingClientRect() }));
  const pictures = await Promise.all(svgs.map(({ svg }) => pictureOf(svg)));
  context.scale(PIXELS_PER_POINT, PIXELS_PER_POINT);
  context.fillStyle = getComputedStyle(figure).backgroundColor;
  context.fillRect(0, 0, box.width, box.height);
  svgs.forEach(({ at }, index) => context.drawImage(pictures[index], at.x - box.x, at.y - box.y, at.width, at.height));
  const origin = figure.getBoundingClientRect();
  const texts = document.createTreeWalker(figure, NodeFilter.SHOW_TEXT);
  const range = document.createRange();
  while (texts.nextNode()) {
    const { parentElement: parent, textContent } = texts.currentNode;
    if (!parent || !textContent || !isWanted(parent)) continue;
    range.selectNodeContents(texts.currentNode);
    const at = range.getBoundingClientRect();
    const style = getComputedStyle(parent);
    context.font = `${style.fontWeight} ${style.fontSize} ${style.fontFamily}`;
    context.fillStyle = parent instanceof SVGElement ? style.fill : style.color;
    context.textBaseline = 'middle';
    const room =
      parent instanceof SVGElement
        ? undefined
        : parent.matches('.note')
          ? origin.right - at.x - 8
          : parent.clientWidth + 2;
    context.fillText(textContent, at.x - origin.x, at.y - origin.y + at.height / 2 + 0.5, room);
  }
  return canvas.convertToBlob();
}
